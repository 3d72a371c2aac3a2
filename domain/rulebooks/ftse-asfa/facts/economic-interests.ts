import type { MarketDate } from '../../../calendar/market-date';
import { Decimal, type DecimalText } from '../../../decimal';
import { eventType } from '../../../event';
import { CODE, DATE } from '../../../market/column';
import {
  badCell,
  type Entry,
  type FactKind,
  positive,
  securityOf,
  within,
} from '../../../market/facts/fact-kind';
import { bySecurity, type Named, type SecurityId } from '../../../market/security';
import type { MarketRecord } from '../../../market/market-record';

/** A tracking stock follows one business unit of its issuer, who keeps the rest of that unit. */
export interface EconomicInterest extends Named {
  /** How much of the unit all the tracking shares stand for. */
  readonly percent: DecimalText;
}

export const economicInterestReported = eventType(
  'economic-interest-reported',
).of<EconomicInterest>({
  kind: 'fact',
  meaning: 'The part of its business unit that a tracking stock stands for.',
  key: bySecurity,
  describe: ({ code, percent }) => `${code} stands for ${percent}% of its business unit`,
});

export const economicInterests: FactKind = {
  name: 'economic-interests',
  selective: { type: economicInterestReported, isForOneFamily: true },
  columns: [DATE, CODE, { name: 'percent', type: 'percent', aliases: ['economic interest'] }],
  reader:
    (record) =>
    (cells): Entry<EconomicInterest> => {
      const named = securityOf(record, cells);
      if (record.securities.get(named.security).type !== 'tracking')
        throw badCell(`${named.code} is no tracking stock.`, 'Give it the type tracking.');
      positive(cells, 'percent');
      const data = { ...named, percent: within(cells, 'percent', 0, 100) };
      return { type: economicInterestReported, date: cells.date!, data };
    },
};

/** As a fraction. Only a tracking stock has one. */
export function economicInterestOf(
  record: MarketRecord,
  security: SecurityId,
  date: MarketDate,
): Decimal | undefined {
  if (record.securities.get(security).type !== 'tracking') return undefined;
  const latest = record.table(economicInterestReported).of(security, date).at(-1);
  return latest && new Decimal(latest.data.percent).div(100);
}

/** Appendix A: a tracking stock counts with the shares that its whole business unit would have. */
export function imputedShares(
  record: MarketRecord,
  security: SecurityId,
  date: MarketDate,
  quoted: bigint,
): bigint {
  const interest = economicInterestOf(record, security, date);
  return interest ? BigInt(new Decimal(quoted.toString()).div(interest).toFixed(0)) : quoted;
}
