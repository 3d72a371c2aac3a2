import type { MarketDate } from '../../calendar/market-date';
import { Decimal, type DecimalText, sum } from '../../decimal';
import { eventType, type Recorded } from '../../event';
import type { MarketRecord } from '../market-record';
import { dateIn, CODE, DATE } from '../column';
import type { Action } from '../corporate-action';
import { IN_DOLLARS, IN_UNITS } from '../guard-columns';
import type { Named, SecurityId } from '../security';
import { badCell, type Entry, type FactKind, securityOf, within } from './fact-kind';

/** An instalment that the holder of a partly-paid share must pay on a known date. */
export interface Call extends Named {
  /** The first day on which the share trades with this call paid. */
  readonly due: MarketDate;
  /** A share. A later row for the same `due` replaces it, and 0 cancels it. */
  readonly amount: DecimalText;
}

export const callReported = eventType('call-reported').of<Call>({
  kind: 'fact',
  meaning: 'A call on partly paid shares. Dated on the day from which it is known.',
  key: ({ security, due }) => `${security} ${due}`,
  describe: ({ code, amount, due }) => `${code} has a call of ${amount} due on ${due}`,
});

export const calls: FactKind = {
  name: 'calls',
  columns: [
    DATE,
    CODE,
    { name: 'due', type: 'date', aliases: ['due date', 'call date', 'payable'] },
    { name: 'amount', type: 'decimal', money: true, aliases: ['call', 'instalment'] },
    IN_DOLLARS,
    IN_UNITS,
  ],
  reader:
    (record) =>
    (cells): Entry<Call> => {
      const [date, due] = [cells.date!, dateIn(cells, 'due')!];
      if (due <= date) throw badCell(`The call is due on ${due}, which is not after ${date}.`);
      const named = securityOf(record, cells);
      const { type } = record.securities.get(named.security);
      if (type !== 'partly-paid') {
        throw badCell(
          `${named.code} is listed as ${type}, and so has no calls.`,
          'Give it the type partly-paid.',
        );
      }
      const amount = within(cells, 'amount', 0);
      return { type: callReported, date, data: { ...named, due, amount } };
    },
};

/** What is still to be paid on a share after a day, by the calls reported up to `known`. */
export function unpaidCalls(
  record: MarketRecord,
  security: SecurityId,
  day: MarketDate,
  known: MarketDate = day,
): Decimal {
  const reported = record.table(callReported).of(security, known);
  const latest = new Map(reported.map(({ data }) => [data.due, data.amount]));
  return sum([...latest].filter(([due]) => due > day).map(([, amount]) => new Decimal(amount)));
}

/** Of some calls, oldest first, those that fall due in a range. Each raises the previous close. */
export function callsDue(
  reported: readonly Recorded<Call>[],
  after: MarketDate,
  through: MarketDate,
): Action[] {
  const due = reported.filter(({ data }) => after < data.due && data.due <= through);
  const latest = new Map(due.map((event) => [callReported.key!(event.data), event]));
  return [...latest.values()].flatMap(({ position, data: { security, code, due, amount } }) =>
    amount === '0'
      ? []
      : {
          date: due,
          position,
          causes: [position],
          data: { security, code, action: 'call', amount },
        },
  );
}
