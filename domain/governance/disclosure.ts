import { exchangeMoment } from '../calendar/exchange-time';
import { type MarketDate } from '../calendar/market-date';
import type { Moment } from '../calendar/moment';
import { actionsOf } from '../constitution/actions';
import { feedsCalculation, isEvent, type Recorded } from '../event';
import { type Determined, indexSharesSet, priceSet } from '../family/determinations';
import type { Family } from '../family/family';
import {
  type Change,
  isByRule,
  isReplanned,
  SECURITY_CHANGES,
} from '../maintenance/planned-changes';
import { publishedThrough } from '../publication/published-levels';
import { recordWithdrawn } from '../record/withdrawal';
import { reviewConcluded } from '../review/review';
import { backCalculationOn } from '../review/review-status';
import { isSuperseded } from './appeals';
import { defaultConstitution } from './bodies';
import { stands } from './effects/enactment';
import type { NoticeLine } from './events/announcements';
import { noticeLine } from './notice-lines';
import { type Body, clauseOf, type Decision, type GovernanceContext } from './register';
import { marketNames } from '../family/market-names';

/** When the index calculation ends for the day. */
const CLOSE = '16:15';

/** What there is to announce, and by when. */
export interface Disclosure {
  readonly family: Family;
  readonly events: readonly Recorded[];
  readonly lines: readonly NoticeLine[];
  /** The last day that gives full notice, where a change has a day of effect. */
  readonly deadline: MarketDate | undefined;
  /** It may not be released before this. */
  readonly embargo?: Moment | undefined;
  readonly clause: string;
}

type Announcer = Pick<Body, 'id' | 'constitution'>;

function announcerOf({ register }: GovernanceContext, { id, definition }: Family): Announcer {
  return (
    register.bodyOf(id, 'committee') ?? {
      id,
      constitution: defaultConstitution(definition.rulebook, 'committee'),
    }
  );
}

function noticeDays({ constitution }: Announcer, family: Family, effective: MarketDate): number {
  return constitution.noticeDays ?? family.parametersOn(effective).count('change-notice-days');
}

/** Announced and released, or in effect on a day that is published. */
export function isDisclosed(
  { register, record, now }: GovernanceContext,
  event: Recorded,
): boolean {
  const announcement = register.announced.get(event.position);
  if (announcement && announcement.data.releaseAt <= now) return true;
  if (event.family === undefined) return event.kind === 'fact';
  return feedsCalculation(event) && event.date <= publishedThrough(record.family(event.family));
}

/** The last day that gives full notice of all of some events. */
export function deadlineOf(
  context: GovernanceContext,
  family: Family,
  events: readonly Recorded[],
): MarketDate | undefined {
  const announcer = announcerOf(context, family);
  const deadlines = events.flatMap((event): MarketDate[] => {
    const line = noticeLine(context, event);
    const { basis } = event.data as Partial<Determined>;
    const ofReview =
      isEvent(event, reviewConcluded) && !event.data.revision
        ? [event.data.dates.announcement]
        : [];
    if (line && basis?.announceBy) return [basis.announceBy];
    // What corrects the past cannot be announced ahead of it.
    if (!line?.effective || event.correction) return ofReview;
    const days = noticeDays(announcer, family, line.effective);
    return [...ofReview, family.calendar.addTradingDays(line.effective, -days)];
  });
  return deadlines.sort()[0];
}

export function disclosureOf(
  context: GovernanceContext,
  family: Family,
  events: readonly Recorded[],
): Disclosure {
  const told = events.flatMap((event) => {
    const line = noticeLine(context, event);
    return line ? [{ event, line }] : [];
  });
  return {
    family,
    events: told.map(({ event }) => event),
    lines: told.map(({ line }) => line),
    deadline: deadlineOf(context, family, events),
    clause: clauseOf(announcerOf(context, family), 'notice'),
  };
}

/** A decision's changes that still stand. Calling off a change that nobody was told of is no news. */
export function decisionDisclosure(context: GovernanceContext, decision: Decision): Disclosure {
  const { record, register } = context;
  const family = record.family(decision.family);
  const events = decision.effects
    .map((position) => record.events[position - 1]!)
    .filter((event) =>
      isEvent(event, recordWithdrawn)
        ? register.announced.has(event.data.position) ||
          isDisclosed(context, record.events[event.data.position - 1]!)
        : stands(context, event),
    );
  const disclosure = disclosureOf(context, family, events);
  const unchanged = actionsOf(decision.actions, 'change-nothing').map(({ code }) => ({
    change: 'no-change',
    code,
    text: `The matter was considered, and nothing changes${code ? ` for ${marketNames(record, decision.date).company(code)}` : ''}`,
  }));
  const live = decision.outcome === 'carried' && !isSuperseded(decision);
  const lines = live ? [...disclosure.lines, ...unchanged] : [];
  const concluded = events.find((event) => isEvent(event, reviewConcluded))?.data;
  if (!concluded || concluded.revision) return { ...disclosure, lines };

  const { reviewEmbargo } = announcerOf(context, family).constitution;
  return {
    ...disclosure,
    lines,
    embargo: reviewEmbargo ? exchangeMoment(family.calendar.next(decision.date), CLOSE) : undefined,
  };
}

export function needsAnnouncing(
  context: GovernanceContext,
  { family, lines }: Disclosure,
): boolean {
  const { announceNoChange } = announcerOf(context, family).constitution;
  return lines.some(({ change }) => announceNoChange || change !== 'no-change');
}

/**
 * What the end-of-day run has determined under the rules, or has called off after its announcement,
 * and nobody has announced; and what a decision's notice had to leave out. Oldest first.
 * `withImported` adds the coming changes that a file gave.
 */
export function unannouncedRoutine(
  context: GovernanceContext,
  family: Family,
  withImported = false,
): Recorded[] {
  const { register, record } = context;
  const published = publishedThrough(family);
  const changes = SECURITY_CHANGES.flatMap((type) => family.table(type).all());
  const isImported = family.plan.holdings === 'as-reported';
  const determined = changes.filter(
    (each) => isByRule(each) && (!isImported || (withImported && each.date > published)),
  );
  const calledOff = record
    .eventsOf(recordWithdrawn)
    .filter(
      (each) =>
        each.family === family.id &&
        isReplanned(each) &&
        register.announced.has(each.data.position),
    )
    .filter(({ data }) => {
      // The revision of a review has the notice of its own decision.
      const change = record.events[data.position - 1] as Recorded<Change>;
      return isByRule(change) || !change.data.basis.review;
    });
  const misstated = changes.filter((each) => each.date > published && isMisstated(context, each));
  const deferred = register.announcements
    .all()
    .filter((notice) => notice.family === family.id && notice.data.decision !== undefined)
    .flatMap(({ data }) => data.deferred ?? [])
    .map((position) => record.events[position - 1]!)
    .filter((event) => stands(context, event));
  return [...calledOff, ...determined, ...deferred]
    .filter(({ position, date }) => date > family.baseDate && !register.announced.has(position))
    .concat(misstated)
    .filter(({ date }) => !backCalculationOn(family, date))
    .sort((a, b) => a.date.localeCompare(b.date) || a.position - b.position);
}

/** A split that is reported after a notice changes the shares that it gave, and a delisting stops an entry. */
function isMisstated(context: GovernanceContext, change: Recorded<Change>): boolean {
  const notice = context.register.announced.get(change.position)?.data;
  const told = notice?.changes[notice.events.indexOf(change.position)];
  if (!told) return false;
  const now = noticeLine(context, change)!;
  return change.type === indexSharesSet.type || change.type === priceSet.type
    ? told.value !== now.value
    : told.change !== now.change;
}
