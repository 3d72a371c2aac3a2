import { countThrough, type MarketDate } from '../../../calendar/market-date';
import type { DecimalText } from '../../../decimal';
import { eventType, type Recorded } from '../../../event';
import { DATE } from '../../../market/column';
import { badCell, type Entry, type FactKind, positive } from '../../../market/facts/fact-kind';
import type { MarketRecord } from '../../../market/market-record';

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
    { name: 'rate', type: 'decimal', aliases: ['aud/usd', 'exchange rate', 'spot rate'] },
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

/** The latest US dollar rate on or before a date. */
export function usdRateOn(
  record: MarketRecord,
  date: MarketDate,
): Recorded<ExchangeRate> | undefined {
  const table = record.table(exchangeRateReported);
  for (let at = countThrough(table.dates, date) - 1; at >= 0; at--) {
    const usd = table.on(table.dates[at]!).find(({ data }) => data.currency === 'USD');
    if (usd) return usd;
  }
  return undefined;
}
