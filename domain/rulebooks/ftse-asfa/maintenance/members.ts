import type { MarketState } from '../../../calculation/market-state';
import type { MarketDate } from '../../../calendar/market-date';
import { type Decimal, ZERO } from '../../../decimal';
import type { SecurityId } from '../../../market/security';
import { imputedShares } from '../facts/economic-interests';
import { indexId, type Stated } from '../indices';
import type { Rule } from '../rules';
import type { MaintenanceRun } from '../terms';

export function membersOf(
  { family, outlook }: MaintenanceRun,
  index: Stated,
  date: MarketDate,
): Set<SecurityId> {
  return outlook.membersOf(indexId(family, index), date);
}

/** Shares on issue at a day's open. A tracking stock's are imputed (Appendix A). */
export function sharesOn(
  { family, outlook }: MaintenanceRun,
  security: SecurityId,
  date: MarketDate,
): bigint | undefined {
  const quoted = outlook.quotedShares(security, date);
  return quoted && imputedShares(family.record, security, date, quoted);
}

export function fullCapOf(
  { family, day, outlook }: MaintenanceRun,
  market: MarketState,
  security: SecurityId,
): Decimal {
  const quoted = market.quotedShares(security);
  const shares = quoted
    ? imputedShares(family.record, security, market.date, quoted)
    : outlook.shares(security, day);
  return market.quotes.get(security)?.times(String(shares ?? 0)) ?? ZERO;
}

/** Whether an exception lets a company past a screen in each of some indices: by default, those that hold it. */
export function isSetAside(
  run: MaintenanceRun,
  rule: Rule,
  security: SecurityId,
  day: MarketDate,
  indices: readonly string[] = run.outlook.indicesHolding(security, day),
): boolean {
  return (
    indices.length > 0 && indices.every((index) => run.exceptionFor(rule, { security, index }, day))
  );
}
