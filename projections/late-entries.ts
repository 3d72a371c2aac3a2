import { exchangeDateOf } from '../domain/calendar/exchange-time';
import { END, type MarketDate } from '../domain/calendar/market-date';
import { type EventType, isEvent, type Recorded } from '../domain/event';
import { deadlineOf } from '../domain/governance/disclosure';
import { changeAnnounced } from '../domain/governance/events/announcements';
import {
  appointmentEnded,
  bodyEstablished,
  memberAppointed,
} from '../domain/governance/events/bodies';
import {
  appealLodged,
  commentReceived,
  exceptionNotified,
} from '../domain/governance/events/matters';
import { conflictDeclared, decisionMade, voteCast } from '../domain/governance/events/meetings';
import type { GovernanceContext } from '../domain/governance/register';
import { eventTypeOf } from '../domain/catalogue/event-types';
import { realTimeOf } from '../domain/record/real-time';
import { registerNames } from '../domain/governance/register-names';

/** One line of the audit report, about an entry that came after its own date. */
export interface LateEntry {
  readonly category: 'late-entry' | 'short-notice';
  readonly event: Recorded;
  readonly subject: string;
  readonly what: string;
  readonly why?: string | undefined;
  readonly decision?: string | undefined;
}

const recordedOn = (event: Recorded): MarketDate => exchangeDateOf(realTimeOf(event));

/** What a secretary can date, where that is before the day of its recording. */
export function lateEntries(context: GovernanceContext): LateEntry[] {
  const { record, register } = context;
  const names = registerNames(context);
  const late = <Data>(
    type: EventType<Data>,
    subjectOf: (data: Data, event: Recorded) => string | false,
  ): LateEntry[] =>
    record.eventsOf(type).flatMap((event) => {
      // An appointment's last day is followed by its first day of absence.
      const isLate = isEvent(event, appointmentEnded)
        ? event.date < recordedOn(event) && !isSucceeded(event)
        : event.date < recordedOn(event);
      const subject = isLate && subjectOf(event.data, event);
      if (!subject) return [];
      const what = `Dated ${names.day(event.date)}: ${eventTypeOf(event).describe(event.data, names)}`;
      return { category: 'late-entry', event, subject, what };
    });
  const isSucceeded = ({ position, cause }: Recorded): boolean =>
    position < cause.last && isEvent(record.events[position]!, memberAppointed);
  // What is recorded together with its decision or its body is one entry with that.
  const isApart = ({ item }: { item: string }, { cause }: Recorded): string | false =>
    (register.decisions.get(item)?.position ?? Infinity) > cause.last && item;
  const isFounding = ({ cause }: Recorded): boolean => cause.command === 'establish-body';

  return [
    ...late(decisionMade, ({ id }) => id),
    ...late(voteCast, isApart),
    ...late(conflictDeclared, isApart),
    ...late(changeAnnounced, ({ id }) => id),
    ...late(bodyEstablished, ({ id }) => id),
    ...late(memberAppointed, ({ body }, event) => !isFounding(event) && body),
    ...late(appointmentEnded, ({ body }) => body),
    ...late(appealLodged, ({ id }) => id),
    ...late(commentReceived, ({ amendment }) => amendment),
    ...late(exceptionNotified, ({ exception }) => exception),
  ];
}

/** Notices with a reason for being short, and those that subscribers could see only too late. */
export function shortNotices(context: GovernanceContext): LateEntry[] {
  const { record } = context;
  const names = registerNames(context);
  return record.eventsOf(changeAnnounced).flatMap((event) => {
    const { id: subject, events, changes, shortNotice: why, decision } = event.data;
    const seen = recordedOn(event);
    const told = events.map((position) => record.events[position - 1]!);
    const deadline =
      seen > event.date ? (deadlineOf(context, record.family(event.family!), told) ?? END) : END;
    const missed = [
      ...(seen > deadline ? [`full notice needed it by ${names.day(deadline)}`] : []),
      ...(seen > event.date && changes.some(({ change }) => change === 'consultation')
        ? [`its period for comments runs from ${names.day(event.date)}`]
        : []),
    ];
    if (!why && missed.length === 0) return [];
    const words = changeAnnounced.describe(event.data, names);
    const what =
      missed.length > 0
        ? `${words}. Subscribers could first see it on ${names.day(seen)}, but ${missed.join(', and ')}`
        : words;
    return { category: 'short-notice', event, subject, what, why, decision };
  });
}
