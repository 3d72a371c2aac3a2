import type { MarketDate } from '../../calendar/market-date';
import { ruleWaived } from '../../family/determinations';
import type { Family } from '../../family/family';
import type { SecurityId } from '../../market/security';
import type { Rule } from './rules';

/**
 * 8.1: whether an exception sets aside a rule that holds for the whole family. One that names a
 * security counts whichever index it also names; one that names only an index counts for `indices`.
 */
export function isExcepted(
  family: Family,
  rule: Rule,
  security: SecurityId,
  indices: readonly string[],
  date: MarketDate,
): boolean {
  if (family.table(ruleWaived).revision === 0) return false;
  const named = family
    .table(ruleWaived)
    .between('', date)
    .filter(({ data }) => data.scope.security === security)
    .map(({ data }) => data.scope.index);
  return [undefined, ...indices, ...named].some((index) =>
    family.waiver(rule, { security, index }, date),
  );
}
