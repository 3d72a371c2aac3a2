import { addDays, addMonths, type MarketDate, NO_DATE } from '../../../domain/calendar/market-date';
import { type Draft, isDraft, isEvent, type Position, type Recorded } from '../../../domain/event';
import { membershipChanged, parameterAmended } from '../../../domain/family/determinations';
import type { Family } from '../../../domain/family/family';
import {
  type Change,
  effectOf,
  pointOf,
  standingFor,
} from '../../../domain/maintenance/planned-changes';
import { isRuling, revisionOf } from '../../../domain/maintenance/review-revision';
import { closesReported } from '../../../domain/market/closes';
import { correctsPassingCloses } from '../../../domain/market/passing-closes';
import { recordWithdrawn } from '../../../domain/record/withdrawal';
import { type ConcludedReview, reviewConcluded } from '../../../domain/review/review';
import { subjectOf } from '../../../domain/review/review-determinations';
import { monthsOfPrices } from '../../../domain/review/price-window';
import { RULES_VERSION } from '../../../domain/review/rules-version';
import { standingProposals } from '../../../domain/review/standing-proposals';
import { rulebookNamed } from '../../../domain/rulebooks/registry';
import { bearsOn } from '../../change-horizon';
import { disposals } from '../../governance';
import { isRepair } from '../../hindsight/corrected-past';
import { reviewChanges } from '../../hindsight/review-changes';
import type { View } from '../../view';
import { runAsApproved } from '../publication/conclude-review';
import { asRemedy, proposalStem, type SecondThoughts } from './second-thoughts';

/**
 * Runs each approved review again where a fact that it read was later put right, or where the rules
 * were amended before it took effect. `isAsked` picks among them.
 */
export function* reviewsInHindsight(
  view: View,
  family: Family,
  from: MarketDate,
  through: MarketDate,
  isAsked: (grounds: readonly Recorded[]) => boolean = () => true,
): Iterable<SecondThoughts> {
  const { reviews } = rulebookNamed(family.definition.rulebook);
  const conclusions = family.table(reviewConcluded).between(addDays(from, -1), through);
  for (const conclusion of conclusions) {
    const { position, date, data: review } = conclusion;
    const repairs = view.book.events
      .slice(review.evidenceAt)
      .filter((event) => reaches(event, family, review));
    const { dates, departures, decision } = review;
    const pricesFrom = reviews?.pricesFrom?.(family, dates) ?? NO_DATE;
    const telling = repairs.filter(
      (each) => each.date >= pricesFrom || !correctsPassingCloses(view.book, each),
    );
    if (telling.length === 0 || !isAsked([conclusion, ...telling])) continue;
    const under = `review ${dates.period}`;
    const adopted = lastAdopted(view, family, proposalStem({ under, date }));
    const followed = repairs.filter((each) => each.position < adopted);
    // What a mended rule gives otherwise is not the doing of these facts.
    const first =
      review.rulesVersion === RULES_VERSION && followed.length === 0
        ? review.result
        : runAsApproved(view, family, review, followed).result;
    const second = runAsApproved(view, family, review, repairs).result;
    const disagreements = reviewChanges(first, second).map(
      ({ subject, before, after, ...change }) => {
        const departure = departures.find((each) => subjectOf(each) === subject);
        const decided = departure ? `${before}, set aside for ${departure.outcome}` : before;
        return { ...change, decided, hindsight: after, event: position, decision };
      },
    );
    const remedy = remedyOf(family, { ...review, result: first }, { ...review, result: second });
    yield { under, date, repairs, disagreements, remedy };
  }
}

/** Where the last remedy that the committee adopted was proposed. The review has followed the repairs before that. */
function lastAdopted({ book }: View, family: Family, stem: string): Position {
  const outcomeOf = (id: string): string | undefined =>
    book.project(disposals).get(`${family.id} ${id}`)?.outcome;
  const adopted = standingProposals(family).filter(
    ({ data: { id } }) => id.startsWith(stem) && outcomeOf(id) === 'adopted',
  );
  return Math.max(0, ...adopted.map(({ position }) => position));
}

/** Whether an event amends a parameter, or takes an amendment back. */
export const isAmendment = (event: Recorded): boolean =>
  (isEvent(event, recordWithdrawn) ? event.data.type : event.type) === parameterAmended.type;

function reaches(event: Recorded, family: Family, review: ConcludedReview): boolean {
  const { id } = family;
  const { dates, evidenceAt, revision } = review;
  if (event.date > dates.effective || !bearsOn(event, id)) return false;
  if (isAmendment(event)) return true;
  // A ruling that revised the review is in its result, and an appeal against that undoes the revision.
  if (isRuling(event)) {
    const ruling = isEvent(event, recordWithdrawn) ? event.data.position : event.position;
    return event.correction !== undefined && !revision?.rulings.includes(ruling);
  }
  if (event.type === closesReported.type)
    return (
      event.date <= dates.dataThrough &&
      event.date > addMonths(dates.dataThrough, -monthsOfPrices(family))
    );
  return (
    isRepair(event, id, dates.dataThrough) ||
    !!event.correction?.replaces?.some((each) => each <= evidenceAt)
  );
}

/** Where the plan has already followed a corrected figure, nothing is left to do about it. */
function remedyOf(
  family: Family,
  first: ConcludedReview,
  second: ConcludedReview,
): Draft<Change>[] {
  const { added, dropped } = revisionOf(family, first, second);
  const made = new Set(added.map(pointOf));
  const undone = dropped
    .filter((each) => isDraft(each, membershipChanged))
    .filter((each) => !made.has(pointOf(each)))
    .map((each) =>
      asRemedy(each, { change: each.data.change === 'add' ? 'remove' : 'add', portion: undefined }),
    );
  return [...undone, ...added.map((each) => asRemedy(each))].filter((change) => {
    const standing = standingFor(family, change);
    return !standing || effectOf(family, standing) !== effectOf(family, change);
  });
}
