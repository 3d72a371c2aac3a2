import type { MarketDate } from '../../../domain/calendar/market-date';
import { describeAsCounted } from '../../../domain/catalogue/describe';
import { isEvent, type Recorded } from '../../../domain/event';
import { type MembershipChange, ruleWaived } from '../../../domain/family/determinations';
import type { Family } from '../../../domain/family/family';
import { type Change, pointOf } from '../../../domain/maintenance/planned-changes';
import { plural } from '../../../domain/wording';
import type { Replanning } from './record-plan';

const CHANGES_LISTED = 20;

/** What a run changed, and the day that it planned from; or why there was no run. */
export type PlanOutcome = (Replanning & { readonly day: MarketDate }) | string;

/** The end of a heading, and a line for each change that is added, moved or removed. */
export function planInWords(
  family: Family,
  outcome: PlanOutcome,
  causes: readonly Recorded[],
): string[] {
  if (typeof outcome === 'string') return [` is unchanged: ${outcome}.`];
  const words = (change: Recorded<Change>): string => describeAsCounted(family.record, change);
  const added = new Set(outcome.added);
  const earlier = outcome.withdrawn.map((was) => {
    const is = [...added].find(
      (each) => pointOf(each) === pointOf(was) && wayOf(each) === wayOf(was),
    );
    if (!is) return `Removed from ${was.date}: ${words(was)}.`;
    added.delete(is);
    return `${is.date === was.date ? 'Changed for' : `Moved from ${was.date} to`} ${is.date}: ${words(is)}.`;
  });
  const lines = [
    ...earlier,
    ...[...added].map((each) => `Added for ${each.date}: ${words(each)}.`),
    ...outcome.raised.map(({ id, summary }) => `Proposed as ${id}: ${summary}.`),
    ...outcome.lapsed.map(({ id, summary }) => `No longer proposed, ${id}: ${summary}.`),
  ];
  if (lines.length === 0) return [` is unchanged: ${whyUnchanged(outcome, causes)}.`];
  const more = lines.length - CHANGES_LISTED;
  return [
    ' changes:',
    ...lines.slice(0, CHANGES_LISTED),
    ...(more > 0 ? [`And ${plural(more, 'more change')}.`] : []),
  ];
}

const wayOf = ({ data }: Recorded<Change>): unknown => (data as Partial<MembershipChange>).change;

function whyUnchanged(
  { day, planned }: Exclude<PlanOutcome, string>,
  causes: readonly Recorded[],
): string {
  const rules = causes.filter((each) => isEvent(each, ruleWaived)).map(({ data }) => data.rule);
  if (rules.length > 0)
    return `it alters no change that ${[...new Set(rules)].join(' or ')} calls for on the news through ${day}. Later cases, and reviews, will follow it`;
  const same = planned > 0 ? `the same ${plural(planned, 'change')}` : 'no change';
  const isAhead = causes.some(({ date }) => date > day);
  return `on the news through ${day} the rules call for ${same}${isAhead ? ', and they will read this again as its day comes' : ''}`;
}
