import { type Draft, isEvent, type Recorded } from '../../event';
import { publicationWithheld } from '../../publication/publication';
import { recordWithdrawn } from '../../record/withdrawal';
import { reviewConcluded } from '../../review/review';
import { type Enactment, redetermined, stands, withdrawal } from './enactment';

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
      (event.kind === 'determination' && event.type !== reviewConcluded.type);
    return counts && stands(enactment, event) ? [withdrawal(event)] : [];
  });
}
