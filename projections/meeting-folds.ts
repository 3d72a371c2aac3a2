import { samePerson } from '../domain/access/people';
import type { EventType, Position, Recorded } from '../domain/event';
import * as meetings from '../domain/governance/events/meetings';
import * as procedure from '../domain/governance/events/procedure';
import type { Item, Register } from '../domain/governance/register';

export type Fold<Data> = (register: Register, data: Data, event: Recorded<Data>) => void;

type On = <Data>(type: EventType<Data>, fold: Fold<Data>) => void;

/** How meetings, their items and their votes enter the register. */
export function foldMeetings(on: On): void {
  foldSittings(on);
  foldAgendas(on);
  foldVotes(on);
  foldMattersArising(on);
}

function lapse(
  item: Item,
  cause: string,
  members: Iterable<string> = item.votes.keys(),
  correction?: Position,
): void {
  for (const member of [...members]) {
    const vote = item.votes.get(member);
    if (vote)
      item.lapsed.push({ member, vote, inPerson: item.inPerson.has(member), cause, correction });
    item.votes.delete(member);
    item.inPerson.delete(member);
  }
}

function cast(item: Item, member: string, vote: meetings.Vote, { actor }: Recorded): void {
  const isOwn = samePerson(actor.name, member);
  if (!isOwn && item.inPerson.has(member)) lapse(item, `${actor.name} replaced it`, [member]);
  item.votes.set(member, vote);
  if (isOwn) item.inPerson.add(member);
}

function foldSittings(on: On): void {
  on(meetings.meetingScheduled, (register, notice) =>
    register.meetings.set(notice.id, {
      ...notice,
      status: 'open',
      ...{ present: [], guests: [], apologies: [], changes: [], items: [] },
    }),
  );
  on(procedure.meetingMoved, (register, { meeting: id, date, time, place, closes }, event) => {
    const meeting = register.meetings.named(id);
    if (date !== meeting.date) {
      Object.assign(meeting, { present: [], guests: [], apologies: [] });
      for (const item of meeting.items) lapse(item, 'the meeting was moved');
    }
    Object.assign(meeting, { date, time, place, closes }).changes.push(event);
  });
  on(meetings.attendanceRecorded, (register, { meeting: id, present, guests, apologies }) => {
    const meeting = register.meetings.named(id);
    const absent = (apologies ?? meeting.apologies).filter((name) => !present.includes(name));
    Object.assign(meeting, { present, guests, apologies: absent });
  });
  on(procedure.attendanceCorrected, (register, { meeting: id, present, absent }, event) => {
    const meeting = register.meetings.named(id);
    const corrected = (names: readonly string[]): string[] =>
      [...new Set([...names, ...present])].filter((name) => !absent.includes(name));
    meeting.present = corrected(meeting.present);
    meeting.apologies = meeting.apologies.filter((name) => !present.includes(name));
    meeting.changes.push(event);
    for (const item of meeting.items) {
      lapse(item, 'they were not at the meeting', absent);
      if (!item.counted) continue;
      item.counted.present = corrected(item.counted.present);
      item.corrections.push(event);
    }
  });
  on(meetings.meetingClosed, (register, { meeting, notes }) =>
    Object.assign(register.meetings.named(meeting), { status: 'closed', notes }),
  );
  on(meetings.meetingCancelled, (register, { meeting: id, reason }) => {
    const meeting = register.meetings.named(id);
    Object.assign(meeting, { status: 'cancelled', notes: reason });
    for (const item of meeting.items) if (!item.deferred) item.withdrawn ??= reason;
  });
}

function foldAgendas(on: On): void {
  on(meetings.itemProposed, (register, { meeting, continues, ...motion }) => {
    const item: Item = {
      ...{ motion, meeting, continues, conflicts: new Map(), consultations: [], amendments: [] },
      ...{ votes: new Map(), inPerson: new Set(), lapsed: [], corrections: [] },
    };
    register.items.set(motion.id, item);
    register.meetings.named(meeting).items.push(item);
  });
  on(procedure.itemAmended, (register, amendment) => {
    const item = register.items.named(amendment.item);
    item.motion = amendment.motion;
    item.amendments.push(amendment);
    if (!amendment.onlyPapers) lapse(item, 'the motion was amended');
  });
  on(procedure.agendaReordered, (register, { meeting, items }) => {
    register.meetings.named(meeting).items = items.map((id) => register.items.named(id));
  });
  on(procedure.itemDeferred, (register, { item: id, reason }) => {
    const item = register.items.named(id);
    item.deferred = reason;
    lapse(item, 'the item was deferred');
  });
  on(meetings.itemWithdrawn, (register, { item, reason }) => {
    register.items.named(item).withdrawn = reason;
  });
  on(meetings.evidenceUpdated, (register, { item: id, evidenceAt }) => {
    const item = register.items.named(id);
    item.motion = { ...item.motion, evidenceAt };
    lapse(item, 'the evidence changed');
  });
  on(meetings.partyConsulted, (register, data) =>
    register.items.named(data.item).consultations.push(data),
  );
}

function foldVotes(on: On): void {
  on(meetings.conflictDeclared, (register, data) =>
    register.items.named(data.item).conflicts.set(data.member, data),
  );
  on(meetings.voteCast, (register, { item, member, vote }, event) =>
    cast(register.items.named(item), member, vote, event),
  );
  on(meetings.decisionMade, (register, data, { date, position }) => {
    register.decisions.set(data.id, { ...data, date, position, supersededBy: [] });
    const item = register.items.get(data.id);
    if (!item) return;
    const { present, body } = register.meetings.named(item.meeting);
    item.counted = { present, constitution: register.bodies.named(body).constitution };
  });
  on(procedure.voteCorrected, (register, { item: id, member, vote }, event) => {
    const item = register.items.named(id);
    lapse(item, 'it was wrongly recorded', [member], event.position);
    if (vote) cast(item, member, vote, event);
    item.corrections.push(event);
  });
  on(procedure.conflictDeclaredLate, (register, data, event) => {
    const item = register.items.named(data.item);
    item.conflicts.set(data.member, data);
    item.corrections.push(event);
  });
  on(procedure.decisionRecounted, (register, recount) => {
    register.decisions.named(recount.decision).recount = recount;
  });
}

function foldMattersArising(on: On): void {
  on(procedure.discussionNoted, (register, { item, text }) => {
    register.items.named(item).discussion = text;
  });
  on(procedure.actionAssigned, (register, action) =>
    register.actions.set(action.id, { ...action }),
  );
  on(procedure.actionClosed, (register, { action, note }, { date }) => {
    register.actions.named(action).closed = { date, note };
  });
  on(procedure.interestRegistered, (register, interest, { date }) =>
    register.interests.set(interest.id, { ...interest, registered: date }),
  );
  on(procedure.interestEnded, (register, { interest, reason }, { date }) => {
    register.interests.named(interest).ended = { date, reason };
  });
}
