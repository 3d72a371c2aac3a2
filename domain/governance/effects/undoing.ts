import { type Draft, isEvent, type Recorded } from '../../event';
import type { Determined } from '../../family/determinations';
import type { Named } from '../../market/security';
import { publicationWithheld } from '../../publication/publication';
import { publishedThrough } from '../../publication/published-levels';
import { recordWithdrawn } from '../../record/withdrawal';
import { reviewConcluded, reviewPostponed } from '../../review/review';
import { conclusionOf } from '../../review/review-status';
import { rulebookNamed } from '../../rulebooks/registry';
import { type Enactment, redetermined, withdrawal } from './enactment';

/** Takes a decision's standing effects out of the calculation, and puts back what it had taken out. */
export function undo(enactment: Enactment, effects: readonly Recorded[]): Draft[] {
  const { record } = enactment;
  return effects.flatMap((event): Draft[] => {
    if (isEvent(event, recordWithdrawn)) {
      const original = record.events[event.data.position - 1]!;
      return original.kind === 'determination' && !hasFallen(enactment, original)
        ? [redetermined(enactment, original, original.date)]
        : [];
    }
    const counts =
      event.type === publicationWithheld.type ||
      canBeHeldAfterAll(enactment, event) ||
      (event.kind === 'determination' && event.type !== reviewConcluded.type);
    return counts ? [withdrawal(event)] : [];
  });
}

/** A postponement is undone only while the review can still take effect on its first day. */
function canBeHeldAfterAll({ family }: Enactment, event: Recorded): boolean {
  if (!isEvent(event, reviewPostponed)) return false;
  const { period } = event.data;
  const dates = rulebookNamed(family.definition.rulebook).reviews!.dates(family, period)!;
  return dates.effective > publishedThrough(family) && !conclusionOf(family, period);
}

/** What has itself been overturned on appeal is not put back. */
function hasFallen({ register }: Enactment, { data }: Recorded): boolean {
  const { basis, code = '' } = data as Partial<Determined & Named>;
  const verdicts = register.decisions.get(basis?.decision ?? '')?.supersededBy ?? [];
  return verdicts.some(({ codes }) => codes?.includes(code) ?? true);
}
