import { BEGINNING } from '../domain/calendar/market-date';
import type { Draft } from '../domain/event';
import type { Family } from '../domain/family/family';
import { type Adoption, METHOD_VERSION, methodAdopted } from '../domain/family/method-version';
import { publishedThrough } from '../domain/publication/published-levels';
import type { Discrepancy } from '../domain/publication/recalculation-policy';
import { Book } from './book';
import { earliestChange } from './change-horizon';
import { findDiscrepancies } from './discrepancies';
import { NO_SNAPSHOTS } from './snapshots';
import { View } from './view';

/** Puts all of a family's days under the present method. That corrects the published ones. */
export function adoptionThroughout(family: Family, differing: number): Draft<Adoption> {
  return {
    ...family.draft(methodAdopted, BEGINNING, { version: METHOD_VERSION, differing }),
    correction: {
      reason: 'misapplied',
      note: `Version ${METHOD_VERSION} of the calculation method mends an error in an earlier one`,
    },
  };
}

/**
 * The levels that an earlier method published, and that the present one would give otherwise. They
 * stand until they are settled, and hold up nothing. An index with a correction to settle waits for that.
 */
export function mendedDifferences(view: View, family: Family): Discrepancy[] {
  if (!mayDiffer(view, family)) return [];
  const { events, head } = view.book;
  const supposed = {
    ...adoptionThroughout(family, 0),
    position: head + 1,
    recordedAt: view.now,
    actor: { name: '', roles: [] },
    cause: { command: '', first: head + 1, last: head + 1 },
  };
  const mended = new View(new Book([...events, supposed]), {
    now: view.now,
    progress: view.progress,
    snapshotsFor: () => NO_SNAPSHOTS,
  });
  const corrected = findDiscrepancies(view, family).map(({ index }) => index);
  return findDiscrepancies(mended, mended.book.family(family.id))
    .filter(({ index }) => !corrected.includes(index))
    .map((discrepancy) => ({ ...discrepancy, family, corrections: [supposed] }));
}

export const levelsIn = (discrepancies: readonly Discrepancy[]): number =>
  discrepancies.reduce((count, { differences }) => count + differences.length, 0);

/** Spares a replay where none differed at the adoption, and nothing has since reached the days before. */
function mayDiffer({ book }: View, family: Family): boolean {
  if (family.methodVersionOn(BEGINNING) === METHOD_VERSION || !publishedThrough(family))
    return false;
  const adoption = family.table(methodAdopted).latest();
  return (
    adoption?.data.version !== METHOD_VERSION ||
    adoption.data.differing > 0 ||
    earliestChange(book.events, family.id, adoption.position, book.head) < adoption.date
  );
}
