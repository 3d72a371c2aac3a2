import { addDays, countThrough, END, type MarketDate } from '../../../domain/calendar/market-date';
import { isEvent, type Position, type Recorded } from '../../../domain/event';
import { type Closes, closesReported, toRows } from '../../../domain/market/closes';
import { corporateActionReported } from '../../../domain/market/corporate-action';
import { checkDistribution } from '../../../domain/market/facts/actions';
import { checkDividend, dividendReported } from '../../../domain/market/facts/dividends';
import type { Named } from '../../../domain/market/security';
import { orRefusal, Refusal } from '../../../domain/refusal';
import type { Origin, PriceDay } from './reported-rows';
import { findIntrusion, type Intrusion } from '../published-days';
import type { Transaction } from '../transaction';
import type { Importing, RecordedRow } from './record-rows';
import { warnOfUnreadFacts } from './unread-facts';
import { dayNotCome } from './faults';
import { lastTradeReported } from '../../../domain/market/facts/last-trades';

/** What an import has emitted, and where each event came from. */
export interface Imported {
  readonly rows: readonly RecordedRow[];
  readonly days: ReadonlyMap<Position, PriceDay>;
}

/** The checks that need every file to be in, so that the order of files and rows changes nothing. */
export function checkImport(importing: Importing, { rows, days }: Imported): void {
  const { transaction, faults } = importing;
  for (const { event, origin, kind } of rows) {
    const warning = faults.attempt(origin, () => kind.check?.(event, transaction.book));
    if (warning) transaction.warn(`${origin.file}, row ${origin.row}: ${warning}`);
    if (isEvent(event, lastTradeReported) && !transaction.hasCome(event.date))
      faults.add(origin, dayNotCome(event.date, transaction.today, 'a last trade'));
  }
  warnOfUnreadFacts(
    transaction,
    rows.map(({ event }) => event),
  );
  if (days.size > 0)
    checkAgainstNewPrices(importing, [...days.values()], rows[0]?.event.position ?? Infinity);
}

/** Payouts that were recorded earlier must also fit the closes that have now come. */
function checkAgainstNewPrices(
  { transaction, faults }: Importing,
  days: readonly PriceDay[],
  firstNew: Position,
): void {
  const { book } = transaction;
  const [from, last] = [days[0]!.date, days.at(-1)!.date];
  const { dates } = book.prices;
  const through = dates[countThrough(dates, last)] ?? book.calendar('asx').next(last);
  const byDate = new Map(days.map((day) => [day.date, day]));
  const recheck = <Data extends Named>(
    event: Recorded<Data>,
    check: (event: Recorded<Data>, record: typeof book) => void,
  ): void => {
    const previous = book.prices.lastClose(event.data.security, addDays(event.date, -1));
    const day = previous && byDate.get(previous.date);
    if (day)
      faults.attempt(day.origin(book.securities.on(event.data.security, day.date).code), () =>
        check(event, book),
      );
  };
  const earlier = <Data>(events: Recorded<Data>[]): Recorded<Data>[] =>
    events.filter(({ position }) => position < firstNew);

  for (const event of earlier(book.table(dividendReported).between(from, through)))
    recheck(event, checkDividend);
  for (const event of earlier(
    book.table(corporateActionReported).between(addDays(from, -1), through),
  )) {
    recheck(event, checkDistribution);
  }
}

/** Refuses, row by row, whatever would change a published day without being a correction. */
export function checkPublishedDays(
  { transaction, faults }: Importing,
  { rows, days }: Imported,
): void {
  const intrusion = findIntrusion(transaction);
  if (!intrusion) return;
  const origins = new Map(rows.map(({ event, origin }) => [event.position, origin]));
  const members = membersInQuestion(transaction, intrusion);
  const blamed = (onlyMembers: boolean): [Origin, MarketDate][] =>
    intrusion.suspects.flatMap((event): [Origin, MarketDate][] => {
      const matters = (security: number | undefined): boolean =>
        !onlyMembers || members.has(security!);
      if (!isEvent(event, closesReported)) {
        const origin = origins.get(event.position);
        return origin && matters((event.data as Partial<Named>).security)
          ? [[origin, event.date]]
          : [];
      }
      const codes = toRows(event.data as Closes).map(({ code }) => code);
      const held = codes.filter((code) =>
        matters(transaction.book.securities.holderOn(code, event.date)),
      );
      return held.map((code) => [days.get(event.position)!.origin(code), event.date]);
    });
  const likely = blamed(true);
  for (const [origin, date] of likely.length > 0 ? likely : blamed(false)) {
    const message = `It counts from ${date}, and would change ${intrusion.index}, which is published for ${intrusion.date}.`;
    faults.add(
      origin,
      new Refusal('published-day', message, {
        remedy: 'To add it, use --correct REASON --note TEXT.',
      }),
    );
  }
}

/** The members of the changed index, from the change to the end of the record. */
function membersInQuestion(transaction: Transaction, { index, date }: Intrusion): Set<number> {
  const family = transaction.book.familyOf(index);
  return new Set(
    [addDays(date, -1), date, END].flatMap((day) => {
      const calculation = orRefusal(() => transaction.replay.calculationAt(family, day));
      return calculation instanceof Refusal ? [] : [...calculation.members(index).keys()];
    }),
  );
}
