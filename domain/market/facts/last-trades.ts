import type { DecimalText } from '../../decimal';
import type { EventType, Recorded } from '../../event';
import { CODE, DATE } from '../column';
import { bySecurity, type Named } from '../security';
import { badCell, type Entry, type FactKind, positive, securityOf } from './fact-kind';

export interface LastTrade extends Named {
  readonly price: DecimalText;
}

/** The last regular trade before an early close. It counts only where the exchange gives no close. */
export const lastTradeReported: EventType<LastTrade> = {
  type: 'last-trade-reported',
  kind: 'fact',
  key: bySecurity,
  describe: ({ code, price }) => `${code} last traded at ${price} before an early close`,
};

export const lastTrades: FactKind = {
  name: 'last-trades',
  columns: [
    DATE,
    CODE,
    { name: 'price', type: 'decimal', aliases: ['last', 'last price', 'last sale', 'last trade'] },
  ],
  events: [lastTradeReported],
  reader:
    (record) =>
    (cells): Entry<LastTrade> => ({
      type: lastTradeReported,
      date: cells.date!,
      data: { ...securityOf(record, cells), price: positive(cells, 'price') },
    }),
  check({ date }: Recorded, record) {
    const calendars = record.calendarsInUse();
    if (calendars.length > 0 && !calendars.some((calendar) => calendar.isTradingDay(date)))
      throw badCell(`No index of this ledger trades on ${date}.`, 'Check the date.');
  },
};
