import {
  addMonths,
  earlier,
  END,
  later,
  type MarketDate,
  NO_DATE,
} from '../../../domain/calendar/market-date';
import { type Draft, isEvent, type Position, type Recorded } from '../../../domain/event';
import type { Family } from '../../../domain/family/family';
import { CORRECTION_CLAUSE } from '../../../domain/maintenance/cases';
import { type Change, effectOf } from '../../../domain/maintenance/planned-changes';
import { closesReported } from '../../../domain/market/closes';
import { levelsPublished } from '../../../domain/publication/publication';
import { publicationsOn, publishedThrough } from '../../../domain/publication/published-levels';
import { recordWithdrawn } from '../../../domain/record/withdrawal';
import { orRefusal, Refusal } from '../../../domain/refusal';
import {
  type Proposal,
  proposalLapsed,
  reviewConcluded,
  reviewPostponed,
} from '../../../domain/review/review';
import { monthsOfPrices } from '../../../domain/review/price-window';
import { standingProposals } from '../../../domain/review/standing-proposals';
import { rulebookNamed } from '../../../domain/rulebooks/registry';
import { bearsOn } from '../../change-horizon';
import { lateEvents } from '../../hindsight/corrected-past';
import { redatings } from '../../hindsight/redated-facts';
import type { View } from '../../view';
import { isProposalSettled, raiseProposals } from '../plans/record-plan';
import type { Transaction } from '../transaction';
import { isAmendment, reviewsInHindsight } from './reviews-in-hindsight';
import { runsInHindsight } from './runs-in-hindsight';
import { CORRECTIONS_LISTED, proposalStem, type SecondThoughts } from './second-thoughts';

const POINTS_NAMED = 6;
/** A review takes effect within this long of the end of its data. */
const MONTHS_TO_EFFECT = 2;

/**
 * A correction rewrites no approved review and no published day, and a decision that reaches back
 * rewrites only what it names. What either would have had the rules decide otherwise goes on the docket
 * as a proposal, and leaves it again if a later correction takes the ground away.
 */
export function flagHindsight(transaction: Transaction): void {
  const { book, start } = transaction;
  for (const family of book.families()) {
    if (family.defined.position > start || !rulebookNamed(family.definition.rulebook).maintenance)
      continue;
    const horizon = later(
      publishedBefore(family, start),
      family.table(reviewConcluded).dates.at(-1) ?? NO_DATE,
    );
    const causes = [...transaction.emitted, ...withdrawalsReopened(transaction)].filter(
      (event) => event.date <= horizon && isCause(event, family),
    );
    if (causes.length === 0) continue;
    const failure = orRefusal(() => {
      for (const thoughts of [...rethink(transaction, family, causes)])
        flag(transaction, family, thoughts);
    });
    if (failure instanceof Refusal)
      transaction.warn(
        `${family.id}: what this would have decided otherwise cannot be worked out. ${failure.message}`,
      );
  }
}

/** The revision of a review is among them, as it outdates a remedy that was worked out before it. */
function isCause(event: Recorded, { id }: Family): boolean {
  if (event.family === undefined) return event.kind === 'fact';
  if (isEvent(event, reviewConcluded)) return event.family === id && !!event.data.revision;
  return bearsOn(event, id) && (isAmendment(event) || event.correction !== undefined);
}

/** A withdrawn fact reads otherwise once a command has given it another date, or has taken that away again. */
function withdrawalsReopened({ book, start, emitted }: Transaction): Recorded[] {
  if (!emitted.some(({ kind, family }) => kind === 'fact' && family === undefined)) return [];
  const withdrawn = emitted.flatMap((each) =>
    isEvent(each, recordWithdrawn) ? each.data.position : [],
  );
  return redatings(book)
    .filter(({ right }) => right.position > start || withdrawn.includes(right.position))
    .map(({ withdrawal }) => withdrawal);
}

/** What the corrected facts would have decided otherwise, and the committee has yet to settle. */
export function openHindsight(view: View, family: Family): Proposal[] {
  return standingProposals(family)
    .map(({ data }) => data)
    .filter(({ id, origin }) => origin === 'hindsight' && !isProposalSettled(view, family, id));
}

const publishedBefore = ({ record, id }: Family, position: Position): MarketDate =>
  record
    .eventsOf(levelsPublished)
    .filter((each) => each.family === id && each.position <= position)
    .map(({ date }) => date)
    .reduce(later, NO_DATE);

function* rethink(
  transaction: Transaction,
  family: Family,
  causes: readonly Recorded[],
): Iterable<SecondThoughts> {
  const from = causes.map(({ date }) => date).reduce(earlier);
  const isFresh = (event: Recorded): boolean =>
    event.position > transaction.start || causes.includes(event);
  const through = lastReviewReached(family, causes);
  yield* reviewsInHindsight(transaction, family, from, through, (grounds) => grounds.some(isFresh));

  const published = publicationsOn(
    family,
    family.calendar.onOrAfter(later(from, family.baseDate)),
  )[0];
  if (from > publishedBefore(family, transaction.start)) return;
  // Earlier repairs that those days did not see either are followed from their own dates.
  const unseen = lateEvents(transaction.book, family.id).filter(
    ({ position }) => position > (published?.position ?? 0),
  );
  const first = unseen.map(({ date }) => date).reduce(earlier, from);
  for (const thoughts of runsInHindsight(transaction, family, first, END))
    if (thoughts.repairs.some(isFresh)) yield thoughts;
}

/** A review's record is long, and is not read for closes that are too old for it, unless it was postponed. */
function lastReviewReached(family: Family, causes: readonly Recorded[]): MarketDate {
  const areCloses = causes.every((each) => isEvent(each, closesReported));
  if (!areCloses || family.table(reviewPostponed).revision > 0) return END;
  const last = causes.map(({ date }) => date).reduce(later);
  return addMonths(last, monthsOfPrices(family) + MONTHS_TO_EFFECT);
}

function flag(
  transaction: Transaction,
  family: Family,
  { under, date, repairs, disagreements, remedy, redated }: SecondThoughts,
): void {
  const stem = proposalStem({ under, date });
  const isPublished = date <= publishedThrough(family);
  const stated = disagreements.filter(
    ({ index }) => index === family.id || !family.index(index).members,
  );
  const points = stated.map(({ index, code, decided, hindsight }) =>
    under === 'routine'
      ? `${hindsight === 'No change' ? `not: ${decided}` : hindsight}`
      : `${code} in ${index}: ${hindsight}, not ${decided}`,
  );
  const more = points.length - POINTS_NAMED;
  const summary =
    `In hindsight, the ${under === 'routine' ? `rules for ${date}` : under} would have given: ` +
    `${points.slice(0, POINTS_NAMED).join('; ')}${more > 0 ? `; and ${more} more` : ''}` +
    (redated
      ? `. What rests on event ${redated.position} only had the wrong day, and is not undone`
      : '');

  const earlier = standingProposals(family)
    .map(({ data }) => data)
    .filter(({ id }) => id.startsWith(stem));
  const isNeeded = isPublished ? points.length > 0 : remedy.length > 0;
  const id = `${stem}${repairs.at(-1)!.position}`;
  // A summary names only the first few points, so an open proposal must also have the same remedy.
  const effects = (changes: readonly Draft[]): string =>
    changes.map((each) => effectOf(family, each as Draft<Change>)).join();
  const same = earlier.find(
    (each) =>
      isNeeded &&
      each.summary === summary &&
      (isProposalSettled(transaction, family, each.id) ||
        effects(each.determinations) === effects(remedy)),
  );
  for (const { id: lapsed } of earlier.filter(
    (each) => each !== same && !isProposalSettled(transaction, family, each.id),
  )) {
    transaction.emit(family.draft(proposalLapsed, transaction.today, { proposal: lapsed }));
    if (!isNeeded || lapsed !== id)
      transaction.plans.push(`${lapsed} no longer follows from the record, and leaves the docket.`);
  }
  if (!isNeeded || same || isProposalSettled(transaction, family, id)) return;
  const facts = repairs.map(({ position }) => position);
  const due = isPublished ? transaction.today : family.calendar.previous(date);
  raiseProposals(transaction, family, transaction.today, [
    {
      id,
      summary,
      clause: CORRECTION_CLAUSE,
      due,
      determinations: remedy,
      origin: 'hindsight',
      facts: facts.slice(-CORRECTIONS_LISTED),
    },
  ]);
}
