import { addDays, BEGINNING, countThrough, type MarketDate } from '../calendar/market-date';
import { Decimal, type DecimalText, scaleShares, sum } from '../decimal';
import type { Recorded } from '../event';
import type { Action } from './corporate-action';
import { sharesReported } from './facts/shares';
import type { MarketRecord } from './market-record';
import { type Delisting, type SecurityId, type Succession } from './security';

// What follows when a security is acquired, converted or stapled: it leaves after its last close, and
// its successor issues shares for it at the next open.

/** Delistings in a range, with those that a scheme or the acquisition of a main line implies. */
export const delistingsBetween = (
  { securities }: MarketRecord,
  after: MarketDate,
  through: MarketDate,
): Recorded<Delisting>[] => securities.delistingsBetween(after, through);

/** What one share is given up for. Unknown if the terms are, or the successor's price that they need. */
export function termsValue(
  { shares, cash }: Succession,
  priceOf: (security: SecurityId) => Decimal | undefined,
): Decimal | undefined {
  if (!shares) return cash === undefined ? undefined : new Decimal(cash);
  return priceOf(shares.security)
    ?.times(shares.new)
    .div(shares.old)
    .plus(cash ?? 0);
}

/** The close after which it leaves. On a day with no prices, that is the next one. */
function closingDay({ prices: { dates } }: MarketRecord, lastDay: MarketDate): MarketDate {
  return dates[countThrough(dates, addDays(lastDay, -1))] ?? lastDay;
}

/** The securities that may issue shares for others at the opens of a range. */
export function successorsBetween(
  record: MarketRecord,
  after: MarketDate,
  through: MarketDate,
): Set<SecurityId> {
  const { dates } = record.prices;
  const from = dates[countThrough(dates, after) - 2] ?? BEGINNING;
  const delistings = delistingsBetween(record, from, through);
  return new Set(delistings.flatMap(({ data }) => data.succession?.shares?.security ?? []));
}

/** A security at a close. */
export type Standing = (
  security: SecurityId,
  day: MarketDate,
) => { readonly shares: bigint | undefined; readonly close: Decimal | undefined };

/** The shares that a security issues for others within a range, or the counts stated in their place. */
export function issuesBy(
  record: MarketRecord,
  security: SecurityId,
  range: { readonly after: MarketDate; readonly through: MarketDate },
  standing: Standing,
): Action[] {
  const inRange = (date: MarketDate): boolean => range.after < date && date <= range.through;
  const absorbed = record.securities.absorbedBy(security);
  const dayOf = ({ date }: Recorded): MarketDate => closingDay(record, date);
  return [...new Set(absorbed.map(dayOf))].flatMap((close) => {
    const events = absorbed.filter((event) => dayOf(event) === close);
    const [date, nextOpen] = [addDays(close, 1), record.calendar('asx').next(close)];
    const counts = record.table(sharesReported).of(security, nextOpen);
    const stated = counts.filter((each) => each.date >= close);
    const about = { position: events[0]!.position, causes: events.map((each) => each.position) };
    const actions = stated
      .filter((each) => each.date > close && inRange(each.date))
      .map(({ date, data: { code, shares } }): Action => ({
        ...about,
        date,
        data: { security, code, action: 'recount', shares },
      }));
    if (!inRange(date)) return actions;

    const { shares, price } = issueFor(events, close, standing, stated.at(-1)?.data.shares);
    const named = record.securities.named(security, date);
    // An acquirer with no count has shares that the ledger does not know of. A new security has none.
    const isNew =
      events.some(({ data }) => data.succession!.by !== 'acquisition') ||
      !record.securities.isListed(security, addDays(close, -1));
    const total = stated[0]?.date === close ? stated[0].data.shares : undefined;
    return [
      { ...about, date, data: { ...named, action: 'issue', shares, total, price, isNew } },
      ...actions,
    ];
  });
}

/** The shares given for some securities, and the price at which they are worth what they replace. */
function issueFor(
  events: readonly Recorded<Delisting>[],
  day: MarketDate,
  standing: Standing,
  stated: DecimalText | undefined,
): Record<'shares' | 'price', DecimalText | undefined> {
  const parts = events.map(({ data }) => {
    const { shares, close } = standing(data.security, day);
    const { shares: terms, cash = '0' } = data.succession!;
    const ratio = { numerator: BigInt(terms!.new), denominator: BigInt(terms!.old) };
    const last = data.price === undefined ? close : new Decimal(data.price);
    return {
      isJoined: data.succession!.by === 'stapling' && ratio.numerator === ratio.denominator,
      issued: shares === undefined ? 0n : scaleShares(shares, ratio),
      price: last?.minus(cash).times(terms!.old).div(terms!.new),
    };
  });
  const issued = parts.reduce((total, part) => total + part.issued, 0n);
  const priced = parts.flatMap(({ issued, price }) =>
    price?.gt(0) ? { weight: new Decimal(String(issued || 1n)), price } : [],
  );
  const value = sum(priced.map(({ weight, price }) => weight.times(price)));
  // Parts that are stapled one to one may be joined and not exchanged. Only a stated count tells.
  const isPairing = priced.length > 1 && parts.every((part) => part.isJoined && part.issued > 0n);
  if (isPairing && stated) return { shares: stated, price: value.div(stated).toString() };
  const mean =
    priced.length > 1 ? value.div(sum(priced.map(({ weight }) => weight))) : priced[0]?.price;
  return { shares: issued > 0n ? String(issued) : undefined, price: mean?.toString() };
}
