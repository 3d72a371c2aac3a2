import { objectionTo } from '../../../domain/access/approvals';
import { contactSet } from '../../../domain/access/contacts';
import { dayInWords } from '../../../domain/calendar/date-words';
import { addDays, DAY_MS } from '../../../domain/calendar/market-date';
import { addMs } from '../../../domain/calendar/moment';
import type { Actor, EventType, Recorded } from '../../../domain/event';
import { dutiesOf } from '../../../domain/governance/docket';
import * as meetings from '../../../domain/governance/events/meetings';
import { minutesApproved, minutesCirculated } from '../../../domain/governance/events/minutes';
import { itemAmended, meetingMoved } from '../../../domain/governance/events/procedure';
import { itemStatus } from '../../../domain/governance/meetings';
import { minutesProgress } from '../../../domain/governance/minutes';
import type { GovernanceContext, Meeting } from '../../../domain/governance/register';
import { hasSeat, inOffice } from '../../../domain/governance/seats';
import { hasClosed } from '../../../domain/governance/tally';
import { realTimeOf } from '../../../domain/record/real-time';
import { plural } from '../../../domain/wording';
import { grants, statusOf } from '../../../projections/access/grants';
import { requests, stateOf } from '../../../projections/access/requests';
import { governanceContext } from '../../../projections/governance';
import type { View } from '../../../projections/view';
import { contactOf } from './contacts';

/** It names a body and a day at most. What the business is stays behind the link. */
export interface EmailTask {
  readonly kind: 'email';
  readonly person: string;
  readonly subject: string;
  /** The console's page. */
  readonly path: string;
  /** For a calendar file: the meeting, as it stands when the email is sent. */
  readonly meeting?: string | undefined;
}

export interface DueEmail {
  readonly key: string;
  readonly task: EmailTask;
}

/** A duty is mentioned from this many days before it is due. */
const WARNING_DAYS = 2;

/** Jobs are remembered for `keptDays`, and an email stops falling due before its job is forgotten. */
export function emailsDue(view: View, keptDays: number): DueEmail[] {
  const { book, now, today } = view;
  if (book.eventsOf(contactSet).length === 0) return [];
  const context = governanceContext(view);
  const { register } = context;
  const since = addMs(now, -(keptDays - 1) * DAY_MS);
  const recent = <Data>(type: EventType<Data>): Recorded<Data>[] =>
    book.eventsOf(type).filter((event) => realTimeOf(event) > since);
  const due = new Map<string, EmailTask>();
  const tell = (
    people: readonly string[],
    about: string,
    email: Omit<EmailTask, 'kind' | 'person'>,
  ): void => {
    for (const person of people) {
      const contact = contactOf(book, person);
      if (contact?.data.address)
        due.set(`email-${about}-${contact.position}`, { kind: 'email', person, ...email });
    }
  };
  const hasNewAddress = (person: string): boolean => {
    const contact = contactOf(book, person);
    return contact !== undefined && realTimeOf(contact) > since;
  };
  const heading = (meeting: Meeting): string =>
    `${register.bodies.named(meeting.body).name}, ${dayInWords(meeting.date)}`;
  const everyone = ({ body, date }: Meeting): string[] =>
    inOffice(register.bodies.named(body), date).map(({ person }) => person);

  // Only the last word on each meeting is sent, and only while the meeting is still to come.
  const calls = [
    ...book
      .eventsOf(meetings.meetingScheduled)
      .map(({ data, position }) => [data.id, position, 'Invitation'] as const),
    ...book
      .eventsOf(meetingMoved)
      .map(({ data, position }) => [data.meeting, position, 'Moved'] as const),
    ...book
      .eventsOf(meetings.meetingCancelled)
      .map(({ data, position }) => [data.meeting, position, 'Cancelled'] as const),
  ];
  for (const [id, position, word] of new Map(calls.map((call) => [call[0], call])).values()) {
    const meeting = register.meetings.named(id);
    if (meeting.kind === 'written' || meeting.status === 'closed' || meeting.date < today) continue;
    const isNews = realTimeOf(book.event(position)) > since;
    if (!isNews && word === 'Cancelled') continue;
    // A year's meetings are set long before some members have an address.
    const people = everyone(meeting).filter((person) => isNews || hasNewAddress(person));
    const subject = `${isNews ? word : 'Invitation'}: ${heading(meeting)}`;
    tell(people, `${position}`, { subject, path: `/meetings/${id}`, meeting: id });
  }

  const putToVote = [
    ...recent(meetings.itemProposed).map(({ data, position }) => [data.id, position] as const),
    ...[
      ...recent(itemAmended).filter(({ data }) => !data.onlyPapers),
      ...recent(meetings.evidenceUpdated),
    ].map(({ data, position }) => [data.item, position] as const),
    ...recent(meetingMoved).flatMap(({ data, position }) =>
      register.meetings
        .named(data.meeting)
        .items.map(({ motion }) => [motion.id, position] as const),
    ),
  ].sort(([, a], [, b]) => a - b);
  for (const [id, position] of new Map(putToVote)) {
    const meeting = register.meetings.named(register.items.named(id).meeting);
    const subject = `Your vote is awaited: ${heading(meeting)}`;
    tell(yetToSign(context, meeting, id), `${position}`, {
      subject,
      path: `/meetings/${meeting.id}`,
    });
  }

  const circulations = recent(minutesCirculated).map(
    ({ data, position }) => [data.meeting, position] as const,
  );
  for (const [id, position] of new Map(circulations)) {
    if (minutesProgress(context, id).minutes !== 'circulated') continue;
    const meeting = register.meetings.named(id);
    const subject = `Draft minutes: ${heading(meeting)}`;
    tell(everyone(meeting), `${position}`, { subject, path: `/meetings/${meeting.id}/minutes` });
  }
  for (const { data, position } of recent(minutesApproved)) {
    const subject = `Minutes to sign: ${heading(register.meetings.named(data.meeting))}`;
    const { signers = [] } = minutesProgress(context, data.meeting);
    tell(signers, `${position}`, { subject, path: `/meetings/${data.meeting}/minutes` });
  }

  const staff: Actor[] = [...book.project(grants).values()].filter(
    (grant) => statusOf(grant, now) === 'active',
  );
  for (const request of book.project(requests).values()) {
    if (stateOf(request, now) !== 'waiting' || realTimeOf(request.made) <= since) continue;
    const people = [
      ...staff,
      ...(request.approvers.presiding ?? []).map((name) => ({ name, roles: [] })),
    ]
      .filter((person) => !objectionTo(person, request, request.made.actor.name))
      .map(({ name }) => name);
    tell(people, `${request.made.position}`, {
      subject: 'Your approval is awaited',
      path: '/approvals',
    });
  }

  const horizon = addDays(today, WARNING_DAYS);
  const duties = dutiesOf(context, horizon).filter(
    ({ kind, due: day }) => day <= horizon && kind !== 'appeal-deadline',
  );
  const secretaries = [
    ...staff.filter(({ roles }) => roles.includes('secretary')).map(({ name }) => name),
    ...register.bodies
      .all()
      .flatMap((body) => inOffice(body, today))
      .flatMap(({ office, person }) => (office === 'secretary' ? person : [])),
  ];
  if (duties.length > 0)
    tell(secretaries, `duties-${today}`, {
      subject: `${plural(duties.length, 'duty is', 'duties are')} due`,
      path: '/',
    });
  for (const { owner, due: day, closed, meeting } of register.actions.values()) {
    if (!closed && today <= day && day <= horizon)
      tell([owner], `action-${day}`, {
        subject: `An action of yours is due on ${dayInWords(day)}`,
        path: `/meetings/${meeting}`,
      });
  }
  return [...due].map(([key, task]) => ({ key, task }));
}

/** At a meeting people vote in the room, so only a written resolution asks by email. */
function yetToSign(context: GovernanceContext, meeting: Meeting, id: string): string[] {
  const { register } = context;
  const item = register.items.named(id);
  if (meeting.kind !== 'written' || itemStatus(register, item) !== 'open') return [];
  if (hasClosed(context, meeting)) return [];
  return inOffice(register.bodies.named(meeting.body), meeting.date)
    .filter(
      (seat) =>
        hasSeat(seat) && !item.votes.has(seat.person) && !item.conflicts.get(seat.person)?.recused,
    )
    .map(({ person }) => person);
}
