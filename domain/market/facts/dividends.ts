import type { MarketDate } from '../../calendar/market-date';
import type { DecimalText } from '../../decimal';
import { eventType, isEvent, type Recorded } from '../../event';
import type { MarketRecord } from '../market-record';
import { dateIn, CODE, EX_DATE } from '../column';
import { openingPrice } from '../price-history';
import { bySecurity, type Named } from '../security';
import { badCell, type Entry, type FactKind, securityOf, within } from './fact-kind';

export interface Dividend extends Named {
  /** Cash a share. */
  readonly amount: DecimalText;
  /** The percentage on which company tax has been paid, and which carries a credit. */
  readonly franking: DecimalText;
  readonly paid?: MarketDate | undefined;
}

export const dividendReported = eventType('dividend-reported').of<Dividend>({
  kind: 'fact',
  meaning: 'An ordinary dividend and its franking. Dated on the ex-date.',
  key: bySecurity,
  describe: ({ code, amount, franking, paid }) =>
    `${code} went ex a dividend of ${amount}, ${franking}% franked${paid ? `, paid on ${paid}` : ''}`,
});

export const dividends: FactKind = {
  name: 'dividends',
  columns: [
    EX_DATE,
    CODE,
    {
      name: 'amount',
      type: 'decimal',
      aliases: [
        'dividend',
        'dividends',
        'dividend amount',
        'cash amount',
        'dividend per share',
        'dps',
      ],
    },
    {
      name: 'franking',
      type: 'percent',
      optional: true,
      aliases: [
        'franked',
        'percent franked',
        'franking percent',
        'franking percentage',
        'franking level',
      ],
      resembles: ['imput'],
    },
    {
      name: 'paid',
      type: 'date',
      optional: true,
      aliases: [
        'date payable',
        'payment date',
        'pay date',
        'payable',
        'payable date',
        'date paid',
        'paid date',
      ],
    },
  ],

  reader:
    (record) =>
    (cells): Entry<Dividend> => {
      const [date, paid] = [cells.date, dateIn(cells, 'paid')];
      if (paid && paid < date!)
        throw badCell(`It is paid on ${paid}, before its ex-date of ${date}.`);
      const franking = cells.franking ? within(cells, 'franking', 0, 100) : '0';
      const data = {
        ...securityOf(record, cells),
        amount: within(cells, 'amount', 0),
        franking,
        paid,
      };
      return { type: dividendReported, date: date!, data };
    },

  check(event, record) {
    if (isEvent(event, dividendReported)) checkDividend(event, record);
  },
};

export function checkDividend({ date, data }: Recorded<Dividend>, record: MarketRecord): void {
  const { price } = openingPrice(record, data.security, date);
  if (price?.lte(data.amount)) {
    throw badCell(
      `The dividend of ${data.code} on ${date} is ${data.amount}, at or above the previous close of ${price}.`,
      'Amounts are in dollars a share.',
    );
  }
}
