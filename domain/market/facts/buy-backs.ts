import { addDays, type MarketDate } from '../../calendar/market-date';
import { Decimal, type DecimalText } from '../../decimal';
import { eventType, isEvent, type Recorded } from '../../event';
import { dateIn, CODE, DATE } from '../column';
import { IN_DOLLARS, IN_UNITS } from '../guard-columns';
import type { MarketRecord } from '../market-record';
import { sharesOnIssue } from '../price-history';
import { bySecurity, type Named } from '../security';
import {
  badCell,
  type Entry,
  type FactKind,
  positive,
  securityOf,
  wholeNumber,
  within,
} from './fact-kind';
import { sharesReported } from './shares';

/** A company buys its shares by tender, below the market, and pays most of the price as a dividend. */
export interface BuyBack extends Named {
  /** How many it buys. The other amounts are for one share. */
  readonly shares: DecimalText;
  readonly price: DecimalText;
  readonly capital: DecimalText;
  readonly dividend: DecimalText;
  /** Percent of the dividend part. */
  readonly franking: DecimalText;
  /** The market value that the tax office deems. Less the dividend part, it is the capital proceeds. */
  readonly taxValue: DecimalText;
  /** When the buy-back was first announced, which is usually weeks before its terms are. */
  readonly announced: MarketDate;
}

export const buyBackReported = eventType('buy-back-reported').of<BuyBack>({
  kind: 'fact',
  meaning:
    'An off-market buy-back. Dated on the day after its terms are announced, to count from that open.',
  key: bySecurity,
  describe: ({ code, shares, price, capital, dividend }) =>
    `${code} bought back ${shares} shares off the market at ${price}: ${capital} capital and ${dividend} dividend`,
});

export const buyBacks: FactKind = {
  name: 'buy-backs',
  selective: { type: buyBackReported },
  columns: [
    DATE,
    CODE,
    { name: 'shares', type: 'decimal' },
    { name: 'price', type: 'decimal', money: true },
    { name: 'capital', type: 'decimal' },
    { name: 'dividend', type: 'decimal' },
    { name: 'tax-value', type: 'decimal' },
    { name: 'franking', type: 'percent', optional: true },
    { name: 'announced', type: 'date', optional: true },
    IN_DOLLARS,
    IN_UNITS,
  ],

  reader:
    (record) =>
    (cells): Entry<BuyBack> => {
      const date = cells.date!;
      const data = {
        ...securityOf(record, cells),
        shares: wholeNumber(cells, 'shares'),
        price: positive(cells, 'price'),
        capital: within(cells, 'capital', 0),
        dividend: within(cells, 'dividend', 0),
        franking: cells.franking ? within(cells, 'franking', 0, 100) : '100',
        taxValue: positive(cells, 'tax-value'),
        announced: dateIn(cells, 'announced') ?? date,
      };
      const parts = new Decimal(data.capital).plus(data.dividend);
      if (!parts.eq(data.price)) {
        throw badCell(
          `Its capital of ${data.capital} and dividend of ${data.dividend} add up to ${parts}, not to its price of ${data.price}.`,
        );
      }
      if (new Decimal(data.taxValue).lt(data.dividend)) {
        throw badCell(
          `Its tax value of ${data.taxValue} is below its dividend part of ${data.dividend}.`,
        );
      }
      if (data.announced > date)
        throw badCell(`It is announced on ${data.announced}, after its terms on ${date}.`);
      return { type: buyBackReported, date: addDays(date, 1), data };
    },

  check(event, record) {
    if (!isEvent(event, buyBackReported)) return;
    const { security, code, shares } = event.data;
    const onIssue = sharesOnIssue(record, security, addDays(event.date, -1));
    if (onIssue !== undefined && BigInt(shares) >= onIssue && !countAfterBuyBack(record, event))
      throw badCell(`${code} cannot buy back ${shares} of its ${onIssue} shares.`);
  },
};

/**
 * The count that is stated for the day of a buy-back's terms, if the shares are already off it: its
 * reason says so, or it is nearer to the count after the buy-back than to the one before.
 */
export function countAfterBuyBack(
  record: MarketRecord,
  { date, data }: Recorded<BuyBack>,
): bigint | undefined {
  const day = addDays(date, -1);
  const stated = record.table(sharesReported).of(data.security, day).at(-1);
  if (stated?.date !== day) return undefined;
  const count = BigInt(stated.data.shares);
  const before = sharesOnIssue(record, data.security, addDays(day, -1)) ?? count;
  return stated.data.reason === 'buy-back' || 2n * (before - count) > BigInt(data.shares)
    ? count
    : undefined;
}
