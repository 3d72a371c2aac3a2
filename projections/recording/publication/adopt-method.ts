import { addDays, BEGINNING, END, type MarketDate } from '../../../domain/calendar/market-date';
import type { Family } from '../../../domain/family/family';
import { METHOD_VERSION, methodAdopted } from '../../../domain/family/method-version';
import { publishedThrough } from '../../../domain/publication/published-levels';
import type { Discrepancy } from '../../../domain/publication/recalculation-policy';
import { plural } from '../../../domain/wording';
import { findDiscrepancies } from '../../discrepancies';
import { adoptionThroughout, levelsIn, mendedDifferences } from '../../mended-levels';
import type { Transaction } from '../transaction';

/** Before a family's first publication by this release: its unpublished days take the present method. */
export function adoptForNewDays(
  transaction: Transaction,
  family: Family,
  through: MarketDate,
): void {
  if (family.methodVersionOn(END) === METHOD_VERSION) return;
  const last = publishedThrough(family);
  const canPublish =
    family.pricedDays(last, through).length > 0 &&
    findDiscrepancies(transaction, family).length === 0;
  if (!canPublish) return;
  const differing = levelsIn(mendedDifferences(transaction, family));
  const from = last ? addDays(last, 1) : BEGINNING;
  transaction.emit(family.draft(methodAdopted, from, { version: METHOD_VERSION, differing }));
  if (differing > 0) transaction.warn(standingMeanwhile(family, differing));
}

export const standingMeanwhile = ({ id }: Family, differing: number): string =>
  `${id}: the mended method gives ${plural(differing, 'published level')} otherwise. They stand until they are settled: see \`index-ledger docket --kind method\`.`;

/** Recalculates the published days too, and returns the differences, which are then like any others. */
export function adoptForAllDays(
  transaction: Transaction,
  family: Family,
  mended: readonly Discrepancy[],
): Discrepancy[] {
  transaction.emit(adoptionThroughout(family, levelsIn(mended)));
  return findDiscrepancies(transaction, family);
}

/** What a decision on some indices' levels settles: their corrections, or else the mended method's. */
export function differencesToDecide(
  transaction: Transaction,
  family: Family,
  indices: readonly string[] | undefined,
): Discrepancy[] {
  const isNamed = ({ index }: Discrepancy): boolean => indices?.includes(index) ?? true;
  const corrected = findDiscrepancies(transaction, family);
  if (corrected.length > 0) return corrected.filter(isNamed);
  const mended = mendedDifferences(transaction, family);
  return mended.some(isNamed) ? adoptForAllDays(transaction, family, mended).filter(isNamed) : [];
}
