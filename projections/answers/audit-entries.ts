import { exchangeDateOf } from '../../domain/calendar/exchange-time';
import type { MarketDate } from '../../domain/calendar/market-date';
import type { Moment } from '../../domain/calendar/moment';
import { type EventType, feedsCalculation, type Recorded } from '../../domain/event';
import { correctionCarriedForward } from '../../domain/family/determinations';
import { controlsSet } from '../../domain/access/controls';
import { type Acceptance, findingsAccepted } from '../../domain/findings/acceptance';
import * as matters from '../../domain/governance/events/matters';
import { conflictDeclared, decisionMade } from '../../domain/governance/events/meetings';
import type { GovernanceContext } from '../../domain/governance/register';
import { controlEntries } from '../access/control-entries';
import {
  levelsPublished,
  levelsRestated,
  publicationVoided,
} from '../../domain/publication/publication';
import type { Book } from '../book';
import { authorityEntries } from './authority-entries';
import { governanceContext } from '../governance';
import { lateEntries, shortNotices } from '../late-entries';
import { eventTypeOf } from '../../domain/catalogue/event-types';
import { plural } from '../../domain/wording';
import { eventsRepaired, lossAccepted } from '../../domain/record/integrity';
import { realTimeOf } from '../../domain/record/real-time';
import { registerNames } from '../../domain/governance/register-names';
import { motionInWords } from './action-words';
import { dayInWords, withDaysInWords } from '../../domain/calendar/date-words';

/** The parts of the report, in order, with their headings. */
export const CATEGORIES = {
  discretion: 'Uses of discretion',
  decision: 'Other decisions',
  exception: 'Exceptions',
  amendment: 'Amendments',
  conflict: 'Conflicts of interest',
  'short-notice': 'Short notice',
  'late-entry': 'Late entries',
  access: 'Access',
  seat: 'Seats',
  constitution: 'Constitutions',
  key: 'Signing keys',
  redefinition: 'Redefinitions',
  control: 'Controls turned on and off',
  finding: 'Findings accepted, or open when published',
  correction: 'Corrections',
  restatement: 'Restatements, and levels left standing',
  appeal: 'Appeals and complaints',
  alone: 'Done by one person alone',
  approval: 'Requests for a second person',
  integrity: 'Lost and repaired events',
  overdue: 'Overdue duties',
} as const;

export interface Entry {
  readonly category: keyof typeof CATEGORIES;
  /** The day on which it was done. */
  readonly date: MarketDate;
  readonly family?: string | undefined;
  readonly subject?: string | undefined;
  readonly what: string;
  readonly who?: string | undefined;
  readonly why?: string | undefined;
  readonly clause?: string | undefined;
  readonly decision?: string | undefined;
  readonly event?: number;
  readonly recorded?: Moment;
  readonly recorder?: string;
}

type Particulars = Partial<Entry> & Pick<Entry, 'category'>;

/** Every entry that an event stands behind, whatever its date. */
export function recordedEntries(book: Book, now: Moment): Entry[] {
  const context = governanceContext({ book, now });
  const { register } = context;
  const each = <Data>(
    type: EventType<Data>,
    read: (data: Data, event: Recorded<Data>) => Particulars | undefined,
  ): Entry[] =>
    book.eventsOf(type).flatMap((event) => {
      const particulars = read(event.data, event);
      return particulars ? entryOf(context, event, particulars) : [];
    });
  const exception = (data: {
    exception: string;
    decision?: string;
    note?: string | undefined;
  }): Particulars => ({
    category: 'exception',
    subject: data.exception,
    decision: data.decision,
    why: data.note,
  });
  const amendment = (data: { amendment: string; decision: string }): Particulars => ({
    category: 'amendment',
    subject: data.amendment,
    decision: data.decision,
  });

  return [
    ...each(decisionMade, (decision, { date }) => {
      const { id, title, actions, outcome } = decision;
      const followsRules = actions.every(
        (action) => action.action === 'approve-review' && !action.departures?.length,
      );
      return {
        category: outcome === 'carried' && !followsRules ? 'discretion' : 'decision',
        subject: id,
        what: `${title} (${outcome}). ${motionInWords(context, decision, date).join(' ')}`,
        decision: id,
      };
    }),
    ...each(matters.exceptionGranted, ({ id, decision, scope, from, expires }, event) => {
      const { company, index, day } = registerNames(context, from);
      const covered = [scope.code && company(scope.code), scope.index && index(scope.index)];
      return {
        ...exception({ exception: id, decision }),
        what: `${describe(context, event)}. It covers ${covered.filter(Boolean).join(' in ') || 'the family'} from ${day(from)} to ${day(expires)}`,
      };
    }),
    ...each(matters.exceptionNotified, exception),
    ...each(matters.exceptionRatified, exception),
    ...each(matters.exceptionRevoked, exception),
    ...each(matters.amendmentProposed, ({ id, decision }) =>
      amendment({ amendment: id, decision }),
    ),
    ...each(matters.amendmentFinalised, amendment),
    ...each(matters.amendmentWithdrawn, amendment),
    ...each(conflictDeclared, ({ item, member, interest }) => ({
      category: 'conflict',
      subject: item,
      family: register.items.get(item)?.motion.family,
      who: member,
      why: interest,
    })),
    ...each(controlsSet, ({ reason }) => ({ category: 'control', why: reason })),
    ...book.eventsOf(findingsAccepted).flatMap((event) => acceptances(context, event)),
    ...each(
      levelsPublished,
      ({ openFindings: open }, event) =>
        open && {
          ...{ ...doneBy(event), category: 'finding', subject: open[0]!.id },
          what: `${dayInWords(event.date)} was published with ${plural(open.length, 'open finding')}: ${open.map(({ check, code }) => [check, code].filter(Boolean).join(' of ')).join(', ')}`,
        },
    ),
    ...corrections(context),
    ...each(levelsRestated, ({ index, notes, clause, decision }, event) => ({
      ...{ category: 'restatement', date: doneBy(event).date, subject: index },
      ...{ why: notes.join('; '), clause, decision },
    })),
    ...each(correctionCarriedForward, ({ index, basis: { clause, reason, decision } }, event) => ({
      ...{ category: 'restatement', date: doneBy(event).date, subject: index },
      ...{ why: decision ? undefined : reason, clause, decision },
    })),
    ...each(publicationVoided, ({ clause, decision }, event) => ({
      ...{ category: 'restatement', date: doneBy(event).date, subject: event.date },
      ...{ clause, decision },
    })),
    ...[
      ...shortNotices(context),
      ...lateEntries(context),
      ...authorityEntries(book),
      ...controlEntries(book, now),
    ].map(({ event, ...own }) => entryOf(context, event, { ...doneBy(event), ...own })),
    ...each(lossAccepted, ({ reason }) => ({ category: 'integrity', why: reason })),
    ...each(eventsRepaired, () => ({ category: 'integrity' })),
    ...each(matters.appealLodged, ({ id, by, ground, statement }) => ({
      category: 'appeal',
      subject: id,
      who: by,
      why: [ground, statement].filter(Boolean).join(': '),
    })),
    ...each(matters.appealDecided, ({ appeal, decision }) => ({
      category: 'appeal',
      subject: appeal,
      decision,
    })),
    ...each(matters.appealWithdrawn, ({ appeal, reason }) => ({
      category: 'appeal',
      subject: appeal,
      who: register.appeals.get(appeal)?.by,
      why: reason,
    })),
  ];
}

const describe = (context: GovernanceContext, event: Recorded): string =>
  eventTypeOf(event).describe(event.data, registerNames(context, event.date));

/** For an event whose own date is the market day that it concerns. */
const doneBy = (event: Recorded): Pick<Entry, 'date' | 'who'> => ({
  date: exchangeDateOf(realTimeOf(event)),
  who: event.actor.name,
});

/** What an entry does not say of who and why, its decision does, or else whoever recorded it. */
function entryOf(context: GovernanceContext, event: Recorded, own: Particulars): Entry {
  const decision =
    own.decision === undefined ? undefined : context.register.decisions.get(own.decision);
  const sides = Object.entries(decision?.votes ?? {})
    .filter(([, members]) => members.length > 0)
    .map(([side, members]) => `${side}: ${members.join(', ')}`);
  return {
    ...own,
    date: own.date ?? event.date,
    family: own.family ?? event.family,
    what: own.what ?? describe(context, event),
    who: own.who ?? (decision ? `${decision.body} (${sides.join('; ')})` : event.actor.name),
    why: own.why || decision?.rationale,
    clause: own.clause ?? decision?.clause,
    event: event.position,
    recorded: event.recordedAt,
    recorder: event.actor.name,
  };
}

/** One entry for each finding that was accepted by name, and one for a history accepted whole. */
function acceptances(context: GovernanceContext, event: Recorded<Acceptance>): Entry[] {
  const { findings, reason: why, through, under } = event.data;
  if (through ?? under)
    return [entryOf(context, event, { category: 'finding', subject: through, why })];
  return findings.map(({ id, date, what }) =>
    entryOf(context, event, {
      category: 'finding',
      subject: id,
      what: `Accepted for ${dayInWords(date)}: ${withDaysInWords(what)}`,
      why,
    }),
  );
}

/** One entry for all that one command corrected for one reason. */
function corrections(context: GovernanceContext): Entry[] {
  const groups = new Map<string, Recorded[]>();
  for (const event of context.record.events) {
    const correction = feedsCalculation(event) && event.correction;
    if (!correction) continue;
    const key = `${event.cause.first} ${event.family} ${correction.reason} ${correction.note}`;
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(event);
  }
  return [...groups.values()].map(([first, ...others]) => {
    const { reason, note } = first!.correction!;
    const more = others.length > 0 ? `, and ${plural(others.length, 'more event')}` : '';
    return entryOf(context, first!, {
      ...doneBy(first!),
      category: 'correction',
      what: `${dayInWords(first!.date)}: ${describe(context, first!)}${more}`,
      why: `${reason}: ${note}`,
    });
  });
}
