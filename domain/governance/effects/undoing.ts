import { type Draft, isEvent, type Recorded } from '../../event';
import { correctionCarriedForward, type Determined } from '../../family/determinations';
import { methodAdopted } from '../../family/method-version';
import type { Named } from '../../market/security';
import { publicationWithheld, restatementAuthorised } from '../../publication/publication';
import { publishedThrough } from '../../publication/published-levels';
import { recordWithdrawn } from '../../record/withdrawal';
import { reviewConcluded, reviewPostponed } from '../../review/review';
import { conclusionOf } from '../../review/review-status';
import { rulebookNamed } from '../../rulebooks/registry';
import { changesApproved } from '../events/matters';
import { type Enactment, redetermined, withdrawal } from './enactment';

/** A review stays on record without its changes. A mended method stays whoever settles its levels. */
const LASTING: readonly string[] = [reviewConcluded.type, methodAdopted.type];

/** Takes a decision's standing effects out of the calculation, and puts back what it had taken out. */
export function undo(enactment: Enactment, effects: readonly Recorded[]): Draft[] {
  const { record } = enactment;
  return effects.flatMap((event): Draft[] => {
    if (isEvent(event, recordWithdrawn)) {
      const original = record.events[event.data.position - 1]!;
      // Levels that stood before a restatement are let stand afresh when that is reversed.
      const returns =
        original.kind === 'determination' && !isEvent(original, correctionCarriedForward);
      return returns && !hasFallen(enactment, original)
        ? [redetermined(enactment, original, original.date)]
        : [];
    }
    const counts =
      event.type === publicationWithheld.type ||
      event.type === restatementAuthorised.type ||
      event.type === changesApproved.type ||
      canBeHeldAfterAll(enactment, event) ||
      (event.kind === 'determination' && !LASTING.includes(event.type));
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
