import { addDays, addMonths, END, type MarketDate } from '../../../domain/calendar/market-date';
import { describeAsCounted } from '../../../domain/catalogue/describe';
import { type Draft, isEvent, type Recorded } from '../../../domain/event';
import {
  eligibilityDecided,
  indexSharesSet,
  type MembershipChange,
  parameterAmended,
  priceSet,
  type RuleException,
  ruleWaived,
} from '../../../domain/family/determinations';
import { priceThatCounts } from '../../../domain/family/carried-price';
import { sharesThatCount } from '../../../domain/family/carried-shares';
import type { Family } from '../../../domain/family/family';
import {
  type Change,
  pointOf,
  SECURITY_CHANGES,
} from '../../../domain/maintenance/planned-changes';
import { corporateActionReported } from '../../../domain/market/corporate-action';
import { buyBackReported } from '../../../domain/market/facts/buy-backs';
import type { Named } from '../../../domain/market/security';
import { publishedThrough } from '../../../domain/publication/published-levels';
import { recordWithdrawn } from '../../../domain/record/withdrawal';
import { reviewConcluded } from '../../../domain/review/review';
import { plural } from '../../../domain/wording';
import type { Replanning } from './record-plan';
import { marketNames } from '../../../domain/family/market-names';
import { dayInWords } from '../../../domain/calendar/date-words';

const CHANGES_LISTED = 20;

/** What a run changed, and the day that it planned from; or why there was no run. */
export type PlanOutcome = (Replanning & { readonly day: MarketDate }) | string;

/** The end of a heading, and a line for each change that is added, moved or removed. */
export function planInWords(
  family: Family,
  outcome: PlanOutcome,
  causes: readonly Recorded[],
): string[] {
  if (typeof outcome === 'string') {
    const amended = causes.findLast((each) => isEvent(each, parameterAmended));
    const from = amended ? ` The amendment counts from ${dayInWords(amended.date)}.` : '';
    return [` is unchanged: ${outcome}.${from}`];
  }
  const words = (change: Draft<Change>): string => changeInWords(family, change);
  const added = new Set(outcome.added);
  const earlier = outcome.withdrawn.map((was) => {
    const is = [...added].find(
      (each) => pointOf(each) === pointOf(was) && wayOf(each) === wayOf(was),
    );
    if (!is) return `Removed from ${dayInWords(was.date)}: ${words(was)}.`;
    added.delete(is);
    return `${is.date === was.date ? 'Changed for' : `Moved from ${dayInWords(was.date)} to`} ${dayInWords(is.date)}: ${words(is)}.`;
  });
  const lines = [
    ...earlier,
    ...[...added].map((each) => `Added for ${dayInWords(each.date)}: ${words(each)}.`),
    ...outcome.raised.map(({ id, summary }) => `Proposed as ${id}: ${summary}.`),
    ...outcome.lapsed.map(({ id, summary }) => `No longer proposed, ${id}: ${summary}.`),
  ];
  const foreseen = outcome.foreseen.map(
    (each) =>
      `Expected for ${dayInWords(each.date)}, and settled when its notice is due: ${words(each)}.`,
  );
  if (lines.length === 0)
    return [` is unchanged: ${whyUnchanged(family, outcome, causes)}.`, ...foreseen];
  return [' changes:', ...firstOf(lines), ...foreseen];
}

/** As many changes as a receipt lists, and a count of the rest. */
export function firstOf(lines: readonly string[]): string[] {
  const more = lines.length - CHANGES_LISTED;
  return [
    ...lines.slice(0, CHANGES_LISTED),
    ...(more > 0 ? [`And ${plural(more, 'more change')}.`] : []),
  ];
}

/** The coming numbers of shares and prices that are carried through an action or a buy-back that is new, corrected or withdrawn. */
export function recountedInWords(family: Family, fresh: readonly Recorded[]): string[] {
  const actions = fresh
    .map((each) =>
      isEvent(each, recordWithdrawn) ? family.record.events[each.data.position - 1]! : each,
    )
    .filter(
      (each): each is Recorded<Named> =>
        isEvent(each, corporateActionReported) ||
        (!!family.plan.buyBacks && isEvent(each, buyBackReported)),
    );
  if (actions.length === 0) return [];
  const published = publishedThrough(family);
  return [
    ...family.table(indexSharesSet).between(published, END),
    ...family.table(priceSet).between(published, END),
  ]
    .filter((change) => {
      const { security, countedOn } = change.data;
      const isAltered = isEvent(change, priceSet)
        ? priceThatCounts(family.record, change) !== change.data.price
        : sharesThatCount(family, change) !== BigInt(change.data.shares);
      return (
        !fresh.includes(change) &&
        actions.some(
          (action) =>
            action.data.security === security &&
            (countedOn ?? change.date) < action.date &&
            action.date <= change.date &&
            (isAltered || action.correction || !fresh.includes(action)),
        )
      );
    })
    .map(
      (change) =>
        `In ${family.id} from ${dayInWords(change.date)}, after its actions: ${changeInWords(family, change)}.`,
    );
}

export const changeInWords = ({ record }: Family, change: Draft): string =>
  describeAsCounted(record, change, marketNames(record, change.date));

const wayOf = ({ data }: Recorded<Change>): unknown => (data as Partial<MembershipChange>).change;

function whyUnchanged(
  family: Family,
  outcome: Exclude<PlanOutcome, string>,
  causes: readonly Recorded[],
): string {
  const { day, planned } = outcome;
  const exception = causes.findLast((each) => isEvent(each, ruleWaived));
  const first = causes[0]?.position ?? Infinity;
  const isRevision = family.record
    .eventsOf(reviewConcluded)
    .some((each) => each.position > first && each.family === family.id && each.data.revision);
  if (exception && !isRevision) return whyNotReached(family, outcome, exception);
  const same = planned.length > 0 ? `the same ${plural(planned.length, 'change')}` : 'no change';
  const found = `on the news through ${dayInWords(day)} the rules call for ${same}`;
  if (isRevision) return `beyond the review's new outcomes, ${found}`;
  if (causes.some(({ type }) => type === eligibilityDecided.type))
    return `${found}. A ruling moves no member before a review; include or exclude acts sooner`;
  const amended = causes.findLast((each) => isEvent(each, parameterAmended));
  if (amended)
    return `${found}. From ${dayInWords(amended.date)}, the amendment counts for reviews and for all cases, also those under way`;
  return causes.some(({ date }) => date > day)
    ? `${found}, and they will read this again as its day comes`
    : found;
}

function whyNotReached(
  family: Family,
  { day, planned }: Exclude<PlanOutcome, string>,
  { date: from, data: { rule, scope, expires } }: Recorded<RuleException>,
): string {
  const isOwn = ({ data }: Draft<Change>): boolean =>
    data.basis.clause.startsWith(rule) && data.security === scope.security;
  const missed = planned.find((each) => isOwn(each) && (each.date < from || each.date > expires));
  if (missed && from <= expires)
    return `${missed.data.code}'s change under ${rule} counts from ${dayInWords(missed.date)}, when the exception is not in force`;
  const made = SECURITY_CHANGES.flatMap((type) =>
    family.table(type).between(addMonths(day, -1), addDays(day, -1)),
  ).find(isOwn);
  if (made && from <= expires)
    return `${made.data.code}'s change under ${rule} counted on ${dayInWords(made.date)}, which is published. Only a decision reverses it`;
  return `it alters no change that ${rule} calls for on the news through ${dayInWords(day)}. Later cases, and reviews, will follow it`;
}
