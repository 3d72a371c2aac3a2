import { addDays, type MarketDate } from '../../../domain/calendar/market-date';
import type { Recorded } from '../../../domain/event';
import type { Family } from '../../../domain/family/family';
import { changeProposed, reviewConcluded } from '../../../domain/review/review';
import { subjectOf } from '../../../domain/review/review-determinations';
import { rulebookNamed } from '../../../domain/rulebooks/registry';
import type { FamilyRun } from '../../../projections/family-run';
import { eventTypeOf } from '../../../domain/catalogue/event-types';
import { basisOf } from '../../../projections/explanation/citation';
import { runReview } from '../../../projections/recording/publication/conclude-review';
import type { View } from '../../../projections/view';
import { CorrectedPast, type Occasion } from '../../../projections/hindsight/corrected-past';
import { disagreements, partsOf } from '../../../projections/hindsight/disagreements';
import { reviewChanges } from '../../../projections/hindsight/review-changes';
import { is } from '../../../projections/shape';
import { defineTable, type RowOf } from '../../../projections/table';
import { publicationsOn, publishedDates } from '../../../domain/publication/published-levels';

const CORRECTIONS_LISTED = 50;

export const FINDINGS = defineTable('HindsightFinding', {
  columns: {
    date: is.date('The day from which it counted'),
    family: is.text("The family's id"),
    under: is.text('The review, or routine for a daily change'),
    index: is.text("The index's id").optional(),
    code: is.text("The security's code").optional(),
    decided: is.text('What was determined').optional(),
    hindsight: is.text('What the corrected facts give').optional(),
    clause: is.text('The clause').optional(),
    reason: is.text('The figures that would have been tested').optional(),
    event: is.integer('The event that determined it').optional(),
    decision: is.text('The decision behind that').optional(),
    corrections: is.text('The positions of the corrections, with spaces between'),
  },
});

export type Finding = RowOf<typeof FINDINGS>;

/**
 * Runs a family's rules again on corrected facts, wherever a correction came after them. Each
 * occasion starts from the members that the index really had, so findings do not compound.
 */
export class Hindsight {
  private readonly past: CorrectedPast;

  constructor(
    private readonly view: View,
    private readonly family: Family,
    private readonly isAsked: (date: MarketDate) => boolean,
  ) {
    this.past = new CorrectedPast(view, family.id);
  }

  *reviews(): Iterable<Finding> {
    const { family, past } = this;
    for (const { position, date, data } of family.table(reviewConcluded).all()) {
      const { dates, result, departures, decision, evidenceAt } = data;
      const occasion = { position: evidenceAt, through: dates.dataThrough };
      if (!this.isAsked(date) || past.repairsSince(occasion).length === 0) continue;
      const then = past.viewAt(occasion);
      const again = runReview(then, then.book.family(family.id), dates.period).result;
      for (const { subject, before, after, ...change } of reviewChanges(result, again)) {
        const departure = departures.find((each) => subjectOf(each) === subject);
        yield {
          ...this.about(date, `review ${dates.period}`, occasion),
          ...change,
          decided: departure ? `${before}, set aside for ${departure.outcome}` : before,
          hindsight: after,
          event: position,
          decision,
        };
      }
    }
  }

  /** The daily changes that `publish` recorded, and the proposals that it raised. */
  *routineChanges(): Iterable<Finding> {
    const { view, family, past } = this;
    const rulebook = rulebookNamed(family.definition.rulebook);
    if (!rulebook.maintain) return;
    const dates = publishedDates(family);
    const days = dates.filter((day) => day > family.baseDate && this.isAsked(day));
    const reported = new Set<string>();
    let run: FamilyRun | undefined;
    for (const [done, day] of days.entries()) {
      const { recorded, occasion } = this.runOf(publicationsOn(family, day)[0]!);
      if (past.repairsSince(occasion).length === 0) continue;
      view.progress(`Re-running ${family.id}`, done, days.length);
      // Up to the close before, the corrected past is the present.
      run ??= view.replay.runThrough(family, addDays(day, -1));
      for (const each of family.pricedDays(run.date, addDays(day, -1))) run.step(each);
      const then = past.viewAt(occasion);
      const own = then.book.family(family.id);
      const { determinations, proposals = [] } = rulebook.maintain(
        then.contextFor(own),
        day,
        run.calculation,
      );
      const wanted = [
        ...determinations.filter(({ kind }) => kind === 'determination'),
        ...proposals.map((p) => own.draft(changeProposed, day, p)),
      ];
      for (const [was, is] of disagreements(recorded, wanted, then.book.events)) {
        const { matter, index, code, clause, reason } = partsOf((is ?? was)!);
        // A change that was never made is called for again every day. Once is enough to say so.
        if (!was && reported.has(matter)) continue;
        reported.add(matter);
        yield {
          ...this.about((was ?? is)!.date, 'routine', occasion),
          ...{ index: index ?? family.id, code, clause, reason },
          decided: was ? eventTypeOf(was).describe(was.data) : 'No change',
          hindsight: is ? eventTypeOf(is).describe(is.data) : 'No change',
          event: was?.position,
        };
      }
    }
  }

  /** What the rules recorded just before a day's levels, after any review in the same run. */
  private runOf(publication: Recorded): { recorded: Recorded[]; occasion: Occasion } {
    const { events } = this.view.book;
    const { family, cause, position } = publication;
    const isRoutine = (event: Recorded): boolean =>
      event.family === family &&
      event.cause.command === cause.command &&
      (event.type === changeProposed.type ||
        (event.kind === 'determination' && isByRuleAlone(event)));
    let start = position - 1;
    while (start >= cause.first && isRoutine(events[start - 1]!)) start--;
    // A review's own proposals follow its determinations, and are not the day's.
    const followsReview = start >= cause.first && events[start - 1]!.kind === 'determination';
    while (followsReview && events[start]!.type === changeProposed.type) start++;
    return {
      recorded: events.slice(start, position - 1),
      occasion: { position: start, through: publication.date },
    };
  }

  private about(date: MarketDate, under: string, occasion: Occasion): Finding {
    const repairs = this.past.repairsSince(occasion).slice(0, CORRECTIONS_LISTED);
    const corrections = repairs.map(({ position }) => position).join(' ');
    return { date, family: this.family.id, under, corrections };
  }
}

function isByRuleAlone(event: Recorded): boolean {
  const { decision, review } = basisOf(event);
  return decision === undefined && review === undefined;
}
