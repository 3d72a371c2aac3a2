import { dayInWords } from '../../../domain/calendar/date-words';
import type { MarketDate } from '../../../domain/calendar/market-date';
import type { Draft, Recorded } from '../../../domain/event';
import { parameterAmended } from '../../../domain/family/determinations';
import type { Family } from '../../../domain/family/family';
import { type Change, pointOf } from '../../../domain/maintenance/planned-changes';
import { publishedThrough } from '../../../domain/publication/published-levels';
import { unlessRefused } from '../../../domain/refusal';
import { openReviews } from '../../../domain/review/review-status';
import { rulebookNamed } from '../../../domain/rulebooks/registry';
import type { View } from '../../view';
import { changeInWords, firstOf, type PlanOutcome } from './plan-in-words';
import { planOn } from './record-plan';

/**
 * What an amendment will do to the cases under way when its day comes, if there is no more news. The
 * plan holds such changes only from that day, so it is worked out ahead, with the amendment and without.
 */
export function foreseeAmendment(
  view: View,
  family: Family,
  outcome: PlanOutcome,
  causes: readonly Recorded[],
): string[] {
  const amended = causes.filter(({ type }) => type === parameterAmended.type);
  const day = amended.at(-1)?.date;
  if (day === undefined || typeof outcome === 'string' || day <= outcome.day) return [];
  const published = publishedThrough(family);
  const { reviews } = rulebookNamed(family.definition.rulebook);
  if (openReviews(family, reviews, published, day).length > 0) return [];

  const unamended = view.without(new Set(amended.map(({ position }) => position)));
  const [without, within] = [unamended, view].map((each) =>
    plannedOn(each, each.book.family(family.id), published, day),
  );
  if (!without || !within) return [];
  const told = [...outcome.added, ...outcome.withdrawn, ...outcome.foreseen];
  const only = (some: Draft<Change>[], others: Draft<Change>[]): Draft<Change>[] => {
    const known = new Set([...others, ...told].map(pointOf));
    return some.filter((each) => !known.has(pointOf(each)));
  };
  const line =
    (lead: string) =>
    (change: Draft<Change>): string =>
      `${lead} for ${dayInWords(change.date)}, once the amendment counts: ${changeInWords(family, change)}.`;
  return firstOf([
    ...only(within, without).map(line('Expected')),
    ...only(without, within).map(line('No longer expected')),
  ]);
}

function plannedOn(
  view: View,
  family: Family,
  published: MarketDate,
  day: MarketDate,
): Draft<Change>[] | undefined {
  return unlessRefused(() => {
    const previous = view.replay.skeletonAt(family, published);
    return planOn(view, family, { day, previous, afresh: true })?.outlook.drafts as Draft<Change>[];
  });
}
