import { addDays, countThrough, daysBetween, type MarketDate } from '../../calendar/market-date';
import { Decimal, type DecimalText } from '../../decimal';
import { eventType, type Recorded } from '../../event';
import { Refusal } from '../../refusal';
import { type Cells, DATE } from '../column';
import { AUD, currencyNamed } from '../currency';
import { badCell, type Entry, type FactKind, positive } from './fact-kind';
import type { MarketRecord } from '../market-record';

export interface ExchangeRate {
  readonly currency: string;
  /** What one Australian dollar buys. */
  readonly rate: DecimalText;
}

export const exchangeRateReported = eventType('exchange-rate-reported').of<ExchangeRate>({
  kind: 'fact',
  meaning: 'What one Australian dollar bought of another currency.',
  key: ({ currency }) => currency,
  describe: ({ currency, rate }) => `One Australian dollar bought ${currency} ${rate}`,
});

export const exchangeRates: FactKind = {
  name: 'exchange-rates',
  columns: [
    DATE,
    { name: 'currency', type: 'text', optional: true },
    {
      name: 'rate',
      type: 'decimal',
      aliases: ['aud/usd', 'exchange rate', 'spot rate', 'fxrusd', 'a$1=usd'],
    },
  ],
  reader:
    () =>
    (cells): Entry<ExchangeRate> => {
      const currency = /^(?:AUD\/?)?([A-Z]{3})$/.exec(cells.currency?.toUpperCase() ?? 'USD')?.[1];
      if (!currency || currency === 'AUD') {
        throw badCell(
          `"${cells.currency}" is no foreign currency.`,
          'Give a code such as USD, and as the rate what one Australian dollar buys.',
        );
      }
      const data = { currency, rate: positive(cells, 'rate') };
      return { type: exchangeRateReported, date: cells.date!, data };
    },
};

/** The latest rate on or before a date. */
export function rateOn(
  record: MarketRecord,
  currency: string,
  date: MarketDate,
): Recorded<ExchangeRate> | undefined {
  const table = record.table(exchangeRateReported);
  for (let at = countThrough(table.dates, date) - 1; at >= 0; at--) {
    const rate = table.on(table.dates[at]!).find(({ data }) => data.currency === currency);
    if (rate) return rate;
  }
  return undefined;
}

export const usdRateOn = (
  record: MarketRecord,
  date: MarketDate,
): Recorded<ExchangeRate> | undefined => rateOn(record, 'USD', date);

/** Cash a share, in Australian dollars unless it says otherwise. */
export interface Declared {
  readonly code: string;
  readonly amount: DecimalText;
  readonly currency?: string | undefined;
}

type GoingEx = Pick<Recorded<Declared>, 'date' | 'data'>;

/** Cash in Australian dollars, at the latest rate dated before its ex-date. */
export function inDollars(
  record: MarketRecord,
  { date, data: { code, amount, currency } }: GoingEx,
): { cash: Decimal; rate?: Recorded<ExchangeRate> } {
  if (!currency) return { cash: new Decimal(amount) };
  const rate = rateOn(record, currency, addDays(date, -1));
  if (rate) return { cash: new Decimal(amount).div(rate.data.rate), rate };
  throw new Refusal(
    'missing-rate',
    `${code} goes ex ${amount} ${currency} on ${date}, and no ${currency} rate is dated before then.`,
    { remedy: 'Import it as exchange-rates, or give the amount in Australian dollars.' },
  );
}

const STALE_DAYS = 14;

/** A warning, if the rate that converts some cash is old. */
export function staleRate(record: MarketRecord, event: GoingEx): string | undefined {
  const { rate } = inDollars(record, event);
  if (!rate || daysBetween(rate.date, event.date) <= STALE_DAYS) return undefined;
  return `${event.data.code} goes ex on ${event.date}, and is converted at the ${rate.data.currency} rate of ${rate.date}, which is the latest before then.`;
}

/** A row's currency, unless it is the Australian dollar. */
export function foreignCurrency({ currency: text }: Cells): string | undefined {
  const currency = text === undefined ? AUD : currencyNamed(text);
  if (currency) return currency === AUD ? undefined : currency;
  throw badCell(
    `"${text}" is no currency.`,
    'Give a code such as USD, and the amount in its whole units.',
  );
}
