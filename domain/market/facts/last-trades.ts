import type { DecimalText } from '../../decimal';
import { eventType, type Recorded } from '../../event';
import { CODE, DATE } from '../column';
import { IN_DOLLARS, IN_UNITS } from '../guard-columns';
import { bySecurity, type Named } from '../security';
import { badCell, type Entry, type FactKind, positive, securityOf } from './fact-kind';

export interface LastTrade extends Named {
  readonly price: DecimalText;
}

export const lastTradeReported = eventType('last-trade-reported').of<LastTrade>({
  kind: 'fact',
  meaning: 'The last regular trade before an early close. It counts only where there is no close.',
  key: bySecurity,
  describe: ({ code, price }) => `${code} last traded at ${price} before an early close`,
});

export const lastTrades: FactKind = {
  name: 'last-trades',
  columns: [
    DATE,
    CODE,
    {
      name: 'price',
      type: 'decimal',
      money: true,
      aliases: ['last', 'last price', 'last sale', 'last trade'],
    },
    IN_DOLLARS,
    IN_UNITS,
  ],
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
