import { isOn } from '../../../../../domain/access/controls';
import { addDays, later, type MarketDate } from '../../../../../domain/calendar/market-date';
import { eventTypeOf } from '../../../../../domain/catalogue/event-types';
import type { Draft, Recorded } from '../../../../../domain/event';
import type { Family } from '../../../../../domain/family/family';
import {
  type Publication,
  publicationWithheld,
} from '../../../../../domain/publication/publication';
import {
  PublishedLevels,
  publishedThrough,
} from '../../../../../domain/publication/published-levels';
import { unlessRefused } from '../../../../../domain/refusal';
import { openReviews } from '../../../../../domain/review/review-status';
import { rulebookNamed } from '../../../../../domain/rulebooks/registry';
import { isRepeatable } from '../../../../../migrations/repeatable';
import { draftsOf, planOn } from '../../../../../projections/recording/plans/record-plan';
import { draftDifference } from './draft-difference';
import { type Reading, unauthorised } from './reading';

interface Run {
  readonly day: MarketDate;
  readonly isPublishing: boolean;
}

/** Runs each family's rules again where the log says that they ran, and before each day's levels. */
export class RunCheck {
  readonly counts = { runs: 0, uncheckedRuns: 0 };
  /** For each family, the command and the day of its last run before a publication. */
  private readonly prepared = new Map<string, string>();

  constructor(private readonly reading: Reading) {}

  /** Reads the events of the run that begins with one. */
  read(family: Family, first: Recorded): void {
    const { reading } = this;
    const { last } = first.cause;
    const following = (count: number): Recorded[] =>
      reading.events.slice(first.position - 1, Math.min(first.position - 1 + count, last));
    let closest = { matched: 0, difference: 'they call for nothing' };
    for (const run of this.possibleRuns(family, first)) {
      const drafts = unlessRefused(() => this.draftsOf(family, run)) ?? [];
      if (drafts.length === 0) continue;
      const events = following(drafts.length);
      const matched = drafts.findIndex((draft, at) => draftDifference(events[at], draft));
      if (matched < 0) {
        for (const event of events) reading.accept(event);
        if (run.isPublishing) this.prepared.set(family.id, `${first.cause.first} ${run.day}`);
        this.counts.runs++;
        return;
      }
      if (matched >= closest.matched)
        closest = { matched, difference: draftDifference(events[matched], drafts[matched]!)! };
    }
    const event = following(closest.matched + 1).at(-1)!;
    throw unauthorised(
      event,
      `has no decision, and is not what the rules of ${family.id} give: ${closest.difference}`,
    );
  }

  /** Nothing that the rules, a decision or a control asked for may have been passed over. */
  checkPublication(family: Family, event: Recorded<Publication>): void {
    const { reviews, maintenance } = rulebookNamed(family.definition.rulebook);
    const { date: day, data } = event;
    const through = publishedThrough(family);
    if (family.table(publicationWithheld).on(day).length > 0) {
      const official = new PublishedLevels(family);
      const withheld = Object.keys(data.levels).find((index) => official.isWithheld(index, day));
      if (withheld) throw unauthorised(event, `publishes ${withheld}, which a decision withheld`);
    }
    if (data.openFindings && isOn(family.record, 'hold'))
      throw unauthorised(event, 'publishes a day with an open finding under the hold control');
    if (!maintenance || day <= through) return;
    if (!isRepeatable(event)) return void this.counts.uncheckedRuns++;
    if (this.prepared.get(family.id) === `${event.cause.first} ${day}`) return;

    const [owed] = this.draftsOf(family, { day, isPublishing: true });
    if (owed)
      throw unauthorised(
        event,
        `passes over what the rules call for: ${eventTypeOf(owed).describe(owed.data)}`,
      );
    const [open] = through ? openReviews(family, reviews, through, day) : [];
    if (open && !this.isEmpty(family, day))
      throw unauthorised(
        event,
        `passes the ${open.period} review, which is neither approved nor postponed`,
      );
    this.counts.runs++;
  }

  /** The log does not say which run it was, as a day that is held or withheld has no publication. */
  private *possibleRuns(family: Family, { cause }: Recorded): Iterable<Run> {
    const through = publishedThrough(family);
    const days = family.pricedDays(later(through, addDays(family.baseDate, -1)));
    for (const day of cause.command === 'publish' ? days : []) {
      yield { day, isPublishing: true };
      if (family.table(publicationWithheld).on(day).length === 0) break;
    }
    if (through) yield { day: days[0] ?? family.calendar.next(through), isPublishing: false };
  }

  private draftsOf(family: Family, run: Run): Draft[] {
    const { replay } = this.reading;
    const { day } = run;
    const isOpening = day === family.baseDate;
    if (isOpening && !rulebookNamed(family.definition.rulebook).maintenance?.open) return [];
    const previous = isOpening
      ? replay.view.replay.calculationAt(family, day)
      : replay.calculationBefore(family, day);
    const hasMembers = family.indices().some(({ id }) => previous.members(id).size > 0);
    if (!hasMembers && run.isPublishing) return [];
    const difference = planOn(replay.view, family, { ...run, previous });
    return difference ? draftsOf(family, day, difference) : [];
  }

  private isEmpty(family: Family, day: MarketDate): boolean {
    const previous = this.reading.replay.calculationBefore(family, day);
    return family.indices().every(({ id }) => previous.members(id).size === 0);
  }
}
