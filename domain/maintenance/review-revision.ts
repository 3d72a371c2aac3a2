import { type Draft, isEvent, type Recorded } from '../event';
import { eligibilityDecided, ruleWaived } from '../family/determinations';
import type { Family } from '../family/family';
import { recordWithdrawn } from '../record/withdrawal';
import type { ConcludedReview } from '../review/review';
import { reviewDeterminations } from '../review/review-determinations';
import { type Change, effectOf } from './planned-changes';

/** Exceptions and rulings on eligibility, by which a later decision reaches an approved review. */
export function isRuling(event: Recorded): boolean {
  const type = isEvent(event, recordWithdrawn) ? event.data.type : event.type;
  return type === ruleWaived.type || type === eligibilityDecided.type;
}

/** The changes that a second run of a review makes and the first did not, and the reverse. */
export function revisionOf(
  family: Family,
  first: ConcludedReview,
  second: ConcludedReview,
): Record<'added' | 'dropped', Draft<Change>[]> {
  const [before, after] = [first, second].map(
    (review) =>
      new Map(
        (reviewDeterminations(family, review) as Draft<Change>[]).map((each) => [
          effectOf(family, each),
          each,
        ]),
      ),
  ) as [Map<string, Draft<Change>>, Map<string, Draft<Change>>];
  const onlyIn = (one: typeof before, other: typeof before): Draft<Change>[] =>
    [...one].filter(([effect]) => !other.has(effect)).map(([, change]) => change);
  return { added: onlyIn(after, before), dropped: onlyIn(before, after) };
}
