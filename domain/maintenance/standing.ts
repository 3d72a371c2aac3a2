import { earlier, END, later, type MarketDate, type Month, NO_DATE } from '../calendar/market-date';
import type { Draft, Recorded } from '../event';
import { type Basis, type MembershipChange, membershipChanged } from '../family/determinations';
import type { Family } from '../family/family';
import { type Listing, type SecurityId, securityListed } from '../market/security';
import { type ConcludedReview, reviewConcluded } from '../review/review';
import { isDiscretionary } from '../review/review-determinations';
import { conclusionOf } from '../review/review-status';
import { CORRECTION_CLAUSE } from './cases';
import type { MaintenanceRun } from './maintenance-run';

/** To adopt what the rules give on corrected facts is to choose no company: they go on as if they had given it. */
const isChosen = (basis: Basis): boolean =>
  isDiscretionary(basis) && basis.clause !== CORRECTION_CLAUSE;

/** The latest review to take effect by a day, or the latest of some of them. */
export function lastReview(
  family: Family,
  day: MarketDate,
  counts: (period: Month) => boolean = () => true,
): Recorded<ConcludedReview> | undefined {
  const reviews = family.table(reviewConcluded);
  for (const date of reviews.dates.filter((each) => each <= day).reverse()) {
    const review = reviews.on(date).at(-1);
    if (review && counts(review.data.dates.period)) return review;
  }
  return undefined;
}

/** Facts up to this date were for a review that has taken effect, or came before the family. */
export function reviewedThrough({ family, from }: MaintenanceRun): MarketDate {
  return later(lastReview(family, from)?.data.dates.dataThrough ?? NO_DATE, family.baseDate);
}

/** A security's changes of membership, past and planned, in order of effect. */
export function movesOf(
  { family, from, outlook }: MaintenanceRun,
  security: SecurityId,
  through: MarketDate = END,
): Draft<MembershipChange>[] {
  return [
    ...family.table(membershipChanged).of(security, from),
    ...outlook.pendingFor(membershipChanged, security, through),
  ];
}

/** The change by which a security last came into the family from outside, up to a day. */
export function entryOf(
  run: MaintenanceRun,
  security: SecurityId,
  through: MarketDate = END,
): Draft<MembershipChange> | undefined {
  const held = new Set<string>();
  let [entry, date, wasOutside]: [Draft<MembershipChange> | undefined, MarketDate, boolean] = [
    undefined,
    NO_DATE,
    true,
  ];
  for (const move of movesOf(run, security, through)) {
    if (move.date > date) [date, wasOutside] = [move.date, held.size === 0];
    held[move.data.change === 'add' ? 'add' : 'delete'](move.data.index);
    if (wasOutside && move.data.change === 'add') entry = move;
  }
  return entry;
}

/** The day on which the committee last chose to include a security by some day. It knew the news up to then. */
export function includedOn(
  run: MaintenanceRun,
  security: SecurityId,
  by: MarketDate = END,
): MarketDate {
  return movesOf(run, security, by)
    .filter(({ data }) => data.change === 'add' && isChosen(data.basis))
    .map(({ date, data }) => data.basis.decidedOn ?? run.family.calendar.previous(date))
    .reduce(later, NO_DATE);
}

/** A company came into the family in spite of its news up to this date, which does not remove it. */
export function admittedDespite(
  run: MaintenanceRun,
  security: SecurityId,
  by: MarketDate = END,
): MarketDate {
  const { review } = entryOf(run, security)?.data.basis ?? {};
  const reviewed = review && conclusionOf(run.family, review)?.data.dates.dataThrough;
  return later(reviewed ?? NO_DATE, includedOn(run, security, by));
}

/**
 * The securities that the committee has put into an index, or out of it, since a review was approved:
 * by a departure from that review, by a decision of its own, or by calling the opposite off.
 */
export function committeeChoices(
  run: MaintenanceRun,
  index: string,
  day: MarketDate,
  review: Recorded<ConcludedReview> | undefined,
): Record<'in' | 'out', Set<SecurityId>> {
  const { family } = run;
  const choices = new Map<SecurityId, boolean>();
  for (const each of review?.data.departures ?? [])
    if (each.index === index) choices.set(each.security, ['add', 'keep'].includes(each.outcome));

  const isSince = ({ date, position, data }: Recorded<MembershipChange>): boolean =>
    data.index === index &&
    date <= day &&
    (!review || date >= review.date || position > review.data.evidenceAt);
  // In the table, what the last run planned may lie over a decision.
  const after = review?.data.dates.dataThrough ?? family.baseDate;
  const decided = [
    ...family.table(membershipChanged).between(after, earlier(day, run.from)),
    ...run.outlook.recorded(membershipChanged),
  ].filter(({ date, data }) => date > after && isChosen(data.basis));
  const calledOff = run.calledOff.filter(
    (each): each is Recorded<MembershipChange> =>
      each.type === membershipChanged.type && !isDiscretionary(each.data.basis),
  );
  const acts = [...calledOff, ...decided].filter(isSince);
  for (const act of acts.sort((a, b) => a.date.localeCompare(b.date)))
    choices.set(act.data.security, (act.data.change === 'add') === decided.includes(act));

  const those = (isIn: boolean): Set<SecurityId> =>
    new Set([...choices.keys()].filter((security) => choices.get(security) === isIn));
  return { in: those(true), out: those(false) };
}

/** The companies that have begun to trade since the data of the last review ended. */
export function newListings(run: MaintenanceRun): Recorded<Listing>[] {
  const { record } = run.family;
  return record
    .table(securityListed)
    .between(reviewedThrough(run), run.day)
    .filter(({ date, data }) => record.securities.get(data.security).listed === date);
}
