import type { MarketDate } from '../../calendar/market-date';
import { type DecimalText, sum } from '../../decimal';
import { eventType, isEvent, type Recorded } from '../../event';
import type { MarketRecord } from '../market-record';
import { type Cells, dateIn, CODE, EX_DATE } from '../column';
import { CURRENCY, IN_UNITS } from '../guard-columns';
import { openingPrice } from '../price-history';
import type { Named } from '../security';
import { partOf } from './dividend-parts';
import { foreignCurrency, inDollars, staleRate } from './exchange-rates';
import { badCell, type Entry, type FactKind, securityOf, within } from './fact-kind';

export interface Dividend extends Named {
  /** Cash a share. */
  readonly amount: DecimalText;
  /** The percentage on which company tax has been paid, and which carries a credit. */
  readonly franking: DecimalText;
  readonly paid?: MarketDate | undefined;
  /** Tells it from another of the same ex-date, such as a stapled trust's from its company's. */
  readonly part?: string | undefined;
  /** Of the amount, unless that is in Australian dollars. */
  readonly currency?: string | undefined;
}

export const dividendReported = eventType('dividend-reported').of<Dividend>({
  kind: 'fact',
  meaning: 'An ordinary dividend and its franking. Dated on the ex-date.',
  key: ({ security, part }) => (part ? `${security} ${part}` : String(security)),
  describe: ({ code, amount, franking, paid, part, currency }) =>
    `${code} went ex a dividend${part ? ` (${part})` : ''} of ${amount}${currency ? ` ${currency}` : ''}, ${franking}% franked${paid ? `, paid on ${paid}` : ''}`,
});

export const dividends: FactKind = {
  name: 'dividends',
  columns: [
    EX_DATE,
    CODE,
    {
      name: 'amount',
      type: 'decimal',
      money: true,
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
    { name: 'part', type: 'word', optional: true, aliases: ['component'] },
    {
      name: 'type',
      type: 'word',
      optional: true,
      aliases: ['dividend type', 'div type', 'distribution type', 'payment type'],
    },
    CURRENCY,
    IN_UNITS,
  ],

  reader(record, rows) {
    const placeOf = ({ date, code }: Cells): string => `${date} ${code}`;
    const together = new Map<string, Cells[]>();
    for (const row of rows)
      together.set(placeOf(row), [...(together.get(placeOf(row)) ?? []), row]);

    return (cells): Entry<Dividend> => {
      const [date, paid] = [cells.date!, dateIn(cells, 'paid')];
      if (paid && paid < date)
        throw badCell(`It is paid on ${paid}, before its ex-date of ${date}.`);
      const named = securityOf(record, cells);
      const standing = dividendsOf(record, named, date).map(({ data }) => data);
      const data = {
        ...named,
        amount: within(cells, 'amount', 0),
        franking: cells.franking ? within(cells, 'franking', 0, 100) : '0',
        paid,
        part: partOf(cells, together.get(placeOf(cells))!, standing),
        currency: foreignCurrency(cells),
      };
      const ifBothStand = 'If both are paid, give each a `part`, or give their sum in one row.';
      return { type: dividendReported, date, data, ifBothStand };
    };
  },

  check(event, record) {
    if (!isEvent(event, dividendReported)) return;
    checkDividend(event, record);
    return staleRate(record, event) ?? besideUnlabelled(event, record);
  },
};

function dividendsOf(
  record: MarketRecord,
  { security }: Named,
  date: MarketDate,
): Recorded<Dividend>[] {
  return record
    .table(dividendReported)
    .on(date)
    .filter(({ data }) => data.security === security);
}

/** A row with no part may be the sum of the parts, or one of them again. */
function besideUnlabelled(event: Recorded<Dividend>, record: MarketRecord): string | undefined {
  const { date, data, cause } = event;
  const earlier = dividendsOf(record, data, date).find(
    (each) => each.position < cause.first && !(each.data.part && data.part),
  );
  return (
    earlier &&
    `It counts beside the dividend of ${earlier.data.amount} that ${data.code} already has on ${date}. If it replaces that, withdraw event ${earlier.position}.`
  );
}

export function checkDividend({ date, data }: Recorded<Dividend>, record: MarketRecord): void {
  const all = dividendsOf(record, data, date);
  const cash = sum(all.map((each) => inDollars(record, each).cash));
  const { price } = openingPrice(record, data.security, date);
  if (price?.lte(cash)) {
    throw badCell(
      `The dividend of ${data.code} on ${date} is ${cash.toSignificantDigits(12)}${all.length > 1 ? ' in all' : ''}, at or above the previous close of ${price}.`,
      'Amounts are in dollars a share.',
    );
  }
}
