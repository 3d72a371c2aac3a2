import * as bodies from '../domain/governance/events/bodies';
import * as matters from '../domain/governance/events/matters';
import * as meetings from '../domain/governance/events/meetings';
import { exchangeDateOf } from '../domain/calendar/exchange-time';
import type { Moment } from '../domain/calendar/moment';
import { type EventType, isEvent } from '../domain/event';
import { announcementCancelled, changeAnnounced } from '../domain/governance/events/announcements';
import { type GovernanceContext, Register } from '../domain/governance/register';
import { recordWithdrawn } from '../domain/record/withdrawal';
import type { Book, Projection } from './book';
import { type Fold, foldMeetings } from './meeting-folds';

const FOLDS = new Map<string, Fold<never>>();

function on<Data>({ type }: EventType<Data>, fold: Fold<Data>): void {
  FOLDS.set(type, fold);
}

on(bodies.bodyEstablished, (register, charter, { date }) =>
  register.bodies.set(charter.id, { ...charter, from: date, appointments: [] }),
);
on(bodies.bodyAmended, (register, { id, name, families, constitution }) =>
  register.bodies.set(id, { ...register.bodies.named(id), name, families, constitution }),
);
on(bodies.memberAppointed, (register, appointment) =>
  register.bodies.named(appointment.body).appointments.push(appointment),
);
on(bodies.appointmentEnded, (register, { body, person, office, from, until }) => {
  const { appointments } = register.bodies.named(body);
  const at = appointments.findIndex(
    (each) => each.person === person && each.office === office && each.from === from,
  );
  appointments[at] = { ...appointments[at]!, until };
});

foldMeetings(on);
on(meetings.paperAttached, (register, paper) => {
  register.papers.delete(paper.sha256);
  register.papers.set(paper.sha256, paper);
});

on(matters.exceptionGranted, (register, grant, { family }) =>
  register.exceptions.set(grant.id, { ...grant, family: family!, notified: new Set() }),
);
on(matters.exceptionNotified, (register, { exception, parties }) => {
  for (const party of parties) register.exceptions.named(exception).notified.add(party);
});
on(
  matters.exceptionRatified,
  (register, { exception, decision }) =>
    (register.exceptions.named(exception).ratifiedBy = decision),
);
on(
  matters.exceptionRevoked,
  (register, data) => (register.exceptions.named(data.exception).revoked = data),
);

on(matters.amendmentProposed, (register, change, { family }) =>
  register.amendments.set(change.id, { ...change, family: family!, comments: [] }),
);
on(matters.commentReceived, (register, { amendment }, event) =>
  register.amendments.named(amendment).comments.push(event),
);
on(
  matters.amendmentFinalised,
  (register, data) => (register.amendments.named(data.amendment).finalised = data),
);
on(
  matters.amendmentWithdrawn,
  (register, { amendment, decision }) =>
    (register.amendments.named(amendment).withdrawnBy = decision),
);

on(matters.appealLodged, (register, grievance, { family, date }) =>
  register.appeals.set(grievance.id, { ...grievance, family: family!, received: date }),
);
on(
  matters.appealWithdrawn,
  (register, { appeal, reason }) => (register.appeals.named(appeal).withdrawn = reason),
);
on(matters.appealDecided, (register, verdict) => {
  register.appeals.named(verdict.appeal).verdict = verdict;
  if (verdict.supersedes) register.decisions.named(verdict.supersedes).supersededBy.push(verdict);
  if (!verdict.reopens) return;
  const { ratifications, revocations, amendments } = verdict.reopens;
  for (const id of ratifications) delete register.exceptions.named(id).ratifiedBy;
  for (const id of revocations) delete register.exceptions.named(id).revoked;
  for (const id of amendments) delete register.amendments.named(id).withdrawnBy;
});

on(changeAnnounced, (register, { id, events }, event) => {
  register.announcements.set(id, event);
  for (const position of events) register.announced.set(position, event);
});
on(recordWithdrawn, ({ announced }, { position, successor }, event) => {
  // A change that is planned again on other grounds is the one that was announced.
  const notice = successor && announced.get(position);
  if (notice) announced.set(successor, notice).set(event.position, notice);
});
on(announcementCancelled, (register, { announcement: id }) => {
  const notice = register.announcements.named(id);
  for (const [position, each] of register.announced)
    if (each === notice) register.announced.delete(position);
  register.announcements.delete(id);
});

/** What became of proposals. The end-of-day run needs this alone, and is spared every meeting. */
export const disposals: Projection<Register['disposals']> = {
  initial: () => new Map(),
  apply(settled, event) {
    if (isEvent(event, matters.proposalSettled))
      settled.set(`${event.family} ${event.data.proposal}`, event.data);
    else if (isEvent(event, matters.appealDecided))
      for (const id of event.data.reopens?.proposals ?? []) settled.delete(`${event.family} ${id}`);
  },
};

/** Bodies, meetings, decisions and all that follows from them. */
export const governance: Projection<Register> = {
  initial: () => new Register(),
  apply(register, event) {
    (FOLDS.get(event.type) as Fold<unknown> | undefined)?.(register, event.data, event);
    disposals.apply(register.disposals, event);
  },
};

/** The register as far as the book goes. Ask again after more has been recorded. */
export function governanceContext({
  book,
  now,
}: {
  readonly book: Book;
  readonly now: Moment;
}): GovernanceContext {
  return { register: book.project(governance), record: book, now, today: exchangeDateOf(now) };
}
