import { type Draft, isEvent, type Recorded } from '../../event';
import { publicationWithheld } from '../../publication/publication';
import { recordWithdrawn } from '../../record/withdrawal';
import { reviewConcluded, reviewPostponed } from '../../review/review';
import { conclusionOf } from '../../review/review-status';
import { rulebookNamed } from '../../rulebooks/registry';
import { type Enactment, publishedThrough, redetermined, stands, withdrawal } from './enactment';

/** Takes a decision's effects out of the calculation, and puts back what it had taken out. */
export function undo(enactment: Enactment, effects: readonly Recorded[]): Draft[] {
  const { record } = enactment;
  return effects.flatMap((event): Draft[] => {
    if (isEvent(event, recordWithdrawn)) {
      const original = record.events[event.data.position - 1]!;
      return original.kind === 'determination'
        ? [redetermined(enactment, original, original.date)]
        : [];
    }
    const counts =
      event.type === publicationWithheld.type ||
      canBeHeldAfterAll(enactment, event) ||
      (event.kind === 'determination' && event.type !== reviewConcluded.type);
    return counts && stands(enactment, event) ? [withdrawal(event)] : [];
  });
}

/** A postponement is undone only while the review can still take effect on its first day. */
function canBeHeldAfterAll({ family }: Enactment, event: Recorded): boolean {
  if (!isEvent(event, reviewPostponed)) return false;
  const { period } = event.data;
  const dates = rulebookNamed(family.definition.rulebook).reviews!.dates(family, period)!;
  return dates.effective > publishedThrough(family) && !conclusionOf(family, period);
}
