import { addDays, earlier, later } from '../../../../domain/calendar/market-date';
import { canonicalJson } from '../../../../domain/canonical-json';
import { eventTypeOf } from '../../../../domain/catalogue/event-types';
import { type Draft, isEvent, type Position, type Recorded } from '../../../../domain/event';
import {
  type CarryForward,
  correctionCarriedForward,
  type LevelDifference,
} from '../../../../domain/family/determinations';
import type { Family } from '../../../../domain/family/family';
import { familyDefined } from '../../../../domain/family/plan';
import { type Change, standingFor } from '../../../../domain/maintenance/planned-changes';
import { isRuling, revisionOf } from '../../../../domain/maintenance/review-revision';
import type { MarketRecord } from '../../../../domain/market/market-record';
import { securityListed } from '../../../../domain/market/security';
import {
  asPublished,
  levelsPublished,
  levelsRestated,
  type Publication,
  type Restatement,
} from '../../../../domain/publication/publication';
import { PublishedLevels } from '../../../../domain/publication/published-levels';
import { Refusal } from '../../../../domain/refusal';
import { type ConcludedReview, reviewConcluded } from '../../../../domain/review/review';
import {
  isDiscretionary,
  reviewDeterminations,
} from '../../../../domain/review/review-determinations';
import { conclusionOf } from '../../../../domain/review/review-status';
import { RULES_VERSION } from '../../../../domain/review/rules-version';
import type { Book } from '../../../../projections/book';
import { governance } from '../../../../projections/governance';
import type { Progress } from '../../../../projections/progress';
import { runAsApproved } from '../../../../projections/recording/publication/conclude-review';
import { eventFails } from '../../store/proof/failures';
import { AuthorityCheck, type AuthorityCounts } from './authority/authority-check';
import type { Reading } from './authority/reading';
import { reviewDifference } from './review-substance';
import { RunningReplay } from './running-replay';

export const REPLAYING = 'Replaying events';

/**
 * Works out again everything that a log says it calculated, from the events known at the time, and
 * has the authority for each event checked on the way.
 */
export class ReplayCheck implements Reading {
  readonly replay = new RunningReplay();
  private readonly own = { levels: 0, restatedLevels: 0, reviews: 0, uncheckedReviews: 0 };
  private readonly authority: AuthorityCheck;
  /** The latest version of the rules that has run. No release goes back to an earlier one. */
  private newestRules = 1;
  /** The determinations that the current command's reviews call for. */
  private owed: { review: Recorded<ConcludedReview>; family: Family; drafts: Draft[] }[] = [];

  constructor(
    readonly events: readonly Recorded[],
    private readonly progress: Progress,
  ) {
    this.authority = new AuthorityCheck(this);
    try {
      while (this.book.head < events.length) {
        this.authority.readCommand();
        this.checkOwed();
      }
    } catch (error) {
      throw replayFailure(error, Math.min(this.book.head + 1, events.length));
    }
  }

  get counts(): ReplayCheck['own'] & AuthorityCounts {
    return { ...this.own, ...this.authority.counts };
  }

  accept(event: Recorded, again?: Draft): void {
    if (event.kind !== 'fact') this.progress(REPLAYING, event.position, this.events.length);
    try {
      this.check(event, again);
      this.replay.apply(event);
      if (event.kind === 'governance') this.book.project(governance);
    } catch (error) {
      throw replayFailure(error, event.position);
    }
  }

  get book(): Book {
    return this.replay.view.book;
  }

  private check(event: Recorded, again: Draft | undefined): void {
    const family = (): Family => this.book.family(event.family!);
    if (isEvent(event, levelsPublished)) this.checkPublication(family(), event);
    else if (isEvent(event, levelsRestated)) {
      if (event.data.reverses === undefined) this.checkDifferences(family(), event);
      else this.checkReversal(family(), event);
      this.own.restatedLevels += event.data.differences.length;
    } else if (isEvent(event, correctionCarriedForward)) this.checkCarry(family(), event);
    else if (isEvent(event, reviewConcluded))
      this.checkReview(family(), event, again?.data as ConcludedReview | undefined);
    else if (isEvent(event, familyDefined) && event.data.definition.id !== event.family)
      throw eventFails('event-malformed', event.position, 'defines another family than its own');
    // Identities are given in order. A far larger one would size every table of the calculation.
    else if (isEvent(event, securityListed) && !(event.data.security <= event.position))
      throw eventFails('event-malformed', event.position, 'gives a security an impossible number');
    // What cannot be put into words would break the audit trail of a ledger restored from it.
    else if (event.kind !== 'fact') eventTypeOf(event).describe(event.data);
  }

  private checkPublication(family: Family, event: Recorded<Publication>): void {
    this.newestRules = Math.max(this.newestRules, event.data.rulesVersion ?? 1);
    const closes = this.replay.closesOn(family, event.date);
    for (const [index, levels] of Object.entries(event.data.levels)) {
      for (const [variant, level] of Object.entries(levels)) {
        const exact = closes.get(index)?.levels[variant];
        expectLevel(event, `${index} (${variant}) on ${event.date}`, level, rounded(exact, family));
        this.own.levels++;
      }
    }
  }

  private checkDifferences(
    family: Family,
    event: Recorded<{ index: string; differences: readonly LevelDifference[] }>,
  ): void {
    const { index, differences } = event.data;
    const dates = differences.map(({ date }) => date);
    const { replay } = this.replay.view;
    const history = replay.levels(family, index, dates.reduce(earlier), dates.reduce(later));
    const levels = new Map(history.map((close) => [close.date, close.levels]));
    const official = new PublishedLevels(family);
    for (const { variant, date, published, corrected } of differences) {
      const what = `${index} (${variant}) on ${date}`;
      expectLevel(
        event,
        `the corrected ${what}`,
        corrected,
        rounded(levels.get(date)?.[variant], family),
      );
      const { level, restatement } = official.get(index, variant, date) ?? {};
      // An appeal can let a level stand after all that a restatement had taken away.
      const stood = level ?? figuresIn(restatement?.data, variant, date)?.published;
      expectLevel(event, `the published ${what}`, published, stood);
    }
  }

  /** It may only put back the figures that the restatement which it names replaced. */
  private checkReversal(family: Family, event: Recorded<Restatement>): void {
    const { index, differences, reverses } = event.data;
    const reversed = this.book.event(reverses!);
    const replaced = isEvent(reversed, levelsRestated) && reversed.data.index === index;
    const official = new PublishedLevels(family);
    for (const { variant, date, published, corrected } of differences) {
      const what = `${index} (${variant}) on ${date}`;
      const earlier = replaced ? figuresIn(reversed.data, variant, date)?.published : undefined;
      expectLevel(event, `the restored ${what}`, corrected, earlier ?? 'no earlier figure');
      expectLevel(
        event,
        `the published ${what}`,
        published,
        official.get(index, variant, date)?.level,
      );
    }
  }

  /** Its two figures move every later level, so each must be one that the record bears out. */
  private checkCarry(family: Family, event: Recorded<CarryForward>): void {
    this.checkDifferences(family, event);
    const { index, levels } = event.data;
    const date = addDays(event.date, -1);
    const [close] = this.replay.view.replay.levels(family, index, date, date);
    const published = new PublishedLevels(family);
    for (const [variant, { standing, corrected }] of Object.entries(levels)) {
      const what = `${index} (${variant}) on ${date}`;
      expectLevel(event, `the corrected ${what}`, corrected, close?.levels[variant]);
      const official = published.get(index, variant, date);
      if (official?.level && rounded(standing, family) !== official.tolerated?.corrected)
        expectLevel(event, `the standing ${what}`, rounded(standing, family), official.level);
    }
  }

  private checkReview(
    family: Family,
    event: Recorded<ConcludedReview>,
    rerun: ConcludedReview | undefined,
  ): void {
    const { dates, revision, rulesVersion = 1 } = event.data;
    const rulings = revision?.rulings.map((position) => this.book.event(position)) ?? [];
    if (!rulings.every(isRuling))
      throw eventFails(
        'review-differs',
        event.position,
        'revises a review on other events than rulings',
      );
    const again = rerun ?? runAsApproved(this.replay.view, family, event.data);
    const difference = reviewDifference(event.data, again);
    this.newestRules = Math.max(this.newestRules, rulesVersion);
    const mayBeMended = rulesVersion < RULES_VERSION && rulesVersion === this.newestRules;
    if (difference && !mayBeMended) {
      const how = `records another ${dates.period} review of ${family.id} than the rules give, where ${difference}`;
      throw eventFails('review-differs', event.position, how);
    }
    this.own[difference ? 'uncheckedReviews' : 'reviews']++;
    // One that was done again has its determinations compared as they come.
    if (rerun) return;
    const revised = revision && conclusionOf(family, dates.period)!.data;
    const drafts = revised
      ? revisionOf(family, revised, { ...event.data, decision: revision.decision }).added
      : reviewDeterminations(family, event.data);
    this.owed.push({ review: event, family, drafts });
  }

  private checkOwed(): void {
    for (const { review, family, drafts } of this.owed.splice(0)) {
      const isRecorded = recordedTest(this.book, family);
      const lacking = drafts.find(
        (each) => !isRecorded(each) && !(review.data.revision && isChosen(family, each)),
      );
      if (!lacking) continue;
      const what = eventTypeOf(lacking).describe(lacking.data);
      throw eventFails('review-differs', review.position, `was not carried out: ${what}`);
    }
  }
}

function replayFailure(error: unknown, position: Position): Refusal {
  if (error instanceof Refusal && ['damaged', 'unavailable'].includes(error.sort)) return error;
  const why = String((error as Error).message)
    .slice(0, 300)
    .replace(/\.$/, '');
  return eventFails('replay-failed', position, `cannot be replayed: ${why}`);
}

const figuresIn = (
  restatement: Restatement | undefined,
  variant: string,
  date: string,
): LevelDifference | undefined =>
  restatement?.differences.find((each) => each.variant === variant && each.date === date);

const rounded = (level: string | undefined, family: Family): string | undefined =>
  level && asPublished(level, family);

function expectLevel(event: Recorded, what: string, stated?: string, found?: string): void {
  if (stated === found) return;
  const how = `gives ${what} as ${stated ?? 'no level'}, but the events before it give ${found ?? 'no level'}`;
  throw eventFails('level-differs', event.position, how);
}

/** A revision leaves alone a point that the committee has decided for itself. */
function isChosen(family: Family, change: Draft): boolean {
  const standing = standingFor(family, change as Draft<Change>);
  return standing !== undefined && isDiscretionary(standing.data.basis);
}

/** Tells whether a determination was ever recorded. Each type and day is read once, when first asked. */
function recordedTest(record: MarketRecord, family: Family): (draft: Draft) => boolean {
  const recorded = new Map<string, Set<string>>();
  return (owed: Draft): boolean => {
    const place = `${owed.type} ${owed.date}`;
    if (!recorded.has(place)) {
      const sameDay = record
        .eventsOf(eventTypeOf(owed))
        .filter((event) => event.date === owed.date && event.family === family.id);
      recorded.set(place, new Set(sameDay.map((event) => canonicalJson(event.data))));
    }
    return recorded.get(place)!.has(canonicalJson(owed.data));
  };
}
