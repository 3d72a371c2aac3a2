import { isAmong, samePerson } from '../access/people';
import type { Office } from '../constitution/constitution';
import { addDays, END, later, type MarketDate } from '../calendar/market-date';
import { type Draft, draft } from '../event';
import { Refusal, type RefusalCode } from '../refusal';
import { type Appointment, appointmentEnded, type Charter, memberAppointed } from './events/bodies';
import { type Body, breach, type GovernanceContext } from './register';
import { hasSeat, inOffice, sameName, seatsOn } from './seats';

const overlap = (a: Appointment, b: Appointment): boolean =>
  a.from <= (b.until ?? END) && b.from <= (a.until ?? END);

/** A secretary may also hold a seat. Otherwise a person has one office at a time. */
const sameTrack = (a: Appointment, b: Appointment): boolean =>
  samePerson(a.person, b.person) && (a.office === 'secretary') === (b.office === 'secretary');

export type WrittenAppointment = Omit<Appointment, 'office'> & { readonly office?: Office };

export const withOffice = (given: WrittenAppointment): Appointment => ({
  ...given,
  office: given.office ?? (given.for === undefined ? 'member' : 'alternate'),
});

/** A body knows each person by the spelling under which they were first appointed. */
function knownTo({ appointments }: Body, name: string): string {
  const names = appointments.map(({ person }) => person);
  return names.includes(name) ? name : (names.find((each) => samePerson(each, name)) ?? name);
}

/** Appointing someone who is in office moves them to the new office from that day. */
export function appointMember(context: GovernanceContext, given: Appointment): Draft[] {
  const body = context.register.bodies.named(given.body);
  const appointment = {
    ...given,
    person: knownTo(body, given.person),
    for: given.for && knownTo(body, given.for),
  };
  const { person, from, until = END } = appointment;
  if (from < body.from || until < from) {
    throw new Refusal(
      'bad-dates',
      `${person} cannot be in office from ${from}${until === END ? '' : ` until ${until}`}.`,
      {
        sort: 'invalid',
        field: 'from',
        remedy: `Start on or after ${body.from}, when ${body.id} began, and end no earlier than the start.`,
      },
    );
  }
  requireFit(body, appointment);
  requirePrincipal(body, appointment);
  requireIndependence(context, body, appointment);
  const earlier = body.appointments.filter(
    (each) => sameTrack(each, appointment) && overlap(each, appointment),
  );
  const clash = earlier.find((each) => each.from >= from);
  if (clash) {
    throw breach(
      body,
      'composition',
      'already-appointed',
      `${person} is already ${clash.office} of ${body.id} from ${clash.from}.`,
      'To change their office, appoint them from a later day.',
    );
  }
  requireRoom(body, appointment);
  return [
    ...earlier.map((each) => ending(each, addDays(from, -1))),
    draft(memberAppointed, { date: from }, appointment),
  ];
}

export function endAppointment(
  { register }: GovernanceContext,
  { body: id, person: name, until }: { body: string; person: string; until: MarketDate },
): Draft[] {
  const body = register.bodies.named(id);
  const person = knownTo(body, name);
  const held = inOffice(body, until).filter((each) => each.person === person);
  if (held.length === 0) {
    throw breach(
      body,
      'composition',
      'not-a-member',
      `${person} holds no office on ${id} on ${until}.`,
      `See \`index-ledger bodies --on ${until}\` for those who do.`,
    );
  }
  const relied = register.decisions
    .all()
    .find(
      ({ body: by, date, votes }) =>
        by === id &&
        date > until &&
        held.some((each) => date <= (each.until ?? END)) &&
        isAmong([...votes.for, ...votes.against, ...votes.abstain], person),
    );
  if (relied) {
    throw breach(
      body,
      'composition',
      'vote-on-record',
      `${person} took part in ${relied.id} on ${relied.date}.`,
      'End the appointment on or after the last decision in which they took part.',
    );
  }
  return held.map((each) => ending(each, until));
}

function ending({ body, person, office, from }: Appointment, until: MarketDate): Draft {
  return draft(appointmentEnded, { date: until }, { body, person, office, from, until });
}

/** Refuses a person whom the constitution does not allow in that office. */
export function requireFit(body: Charter, appointment: Appointment): void {
  const { organisations, chairFrom, independent } = body.constitution;
  const { person, office, represents } = appointment;
  const unfit = (code: RefusalCode, message: string, remedy: string): Refusal =>
    breach(body, 'composition', code, message, remedy);
  if (
    hasSeat(appointment) &&
    organisations.length > 0 &&
    !organisations.some((name) => sameName(represents, name))
  ) {
    throw unfit(
      'wrong-organisation',
      `${person} represents ${represents ?? 'nobody'}.`,
      `Each member of ${body.id} represents one of: ${organisations.join(', ')}.`,
    );
  }
  if (office === 'chair' && chairFrom && !sameName(represents, chairFrom)) {
    throw unfit(
      'wrong-organisation',
      `${person} does not represent ${chairFrom}, and cannot chair ${body.id}.`,
      `Appoint a chair from ${chairFrom}.`,
    );
  }
  if (independent && office !== 'secretary' && !appointment.independent) {
    throw unfit(
      'not-independent',
      `${person} is not declared independent.`,
      `Every member of ${body.id} must be. If they have no commercial tie to the administrator, add \`independent: true\`.`,
    );
  }
}

function requirePrincipal(body: Body, { person, office, for: principal, from }: Appointment): void {
  const seated = seatsOn(body, from).some(
    (seat) => seat.person === principal && principal !== person,
  );
  if (office === 'alternate' ? seated : principal === undefined) return;
  throw breach(
    body,
    'composition',
    'bad-alternate',
    `${person} cannot stand in for ${principal ?? 'nobody'}.`,
    `An alternate, and no other office, names with \`for\` another person who has a seat on ${from}.`,
  );
}

function requireIndependence(
  { register }: GovernanceContext,
  body: Body,
  appointment: Appointment,
): void {
  if (appointment.office === 'secretary') return;
  for (const other of register.bodies.values()) {
    const strict = [body, other].find(({ constitution }) => constitution.independent);
    const sits = other.appointments.some(
      (each) => sameTrack(each, appointment) && overlap(each, appointment),
    );
    // Independent panels do not compromise one another.
    if (!strict || !sits || body.constitution.independent === other.constitution.independent)
      continue;
    throw breach(
      strict,
      'composition',
      'not-independent',
      `${appointment.person} sits on ${other.id}, and the members of ${strict.id} sit on no other committee.`,
      'End the other appointment first, or appoint someone else.',
    );
  }
}

function requireRoom(body: Body, appointment: Appointment): void {
  const { person, office, from } = appointment;
  const others = body.appointments.filter(
    (each) => each.person !== person && overlap(each, appointment),
  );
  const holder = others.find((each) => each.office === office && each.for === appointment.for);
  if (holder && office !== 'member') {
    throw breach(
      body,
      'composition',
      'office-taken',
      `${holder.person} is already that ${office} of ${body.id}.`,
      'End that appointment first, with end-appointment.',
    );
  }
  const { maxSeats = Infinity } = body.constitution;
  const full = [from, ...others.map((each) => later(each.from, from))].find(
    (day) => seatsOn(body, day).filter((seat) => seat.person !== person).length >= maxSeats,
  );
  if (full && hasSeat(appointment)) {
    throw breach(
      body,
      'composition',
      'no-seat-free',
      `All ${maxSeats} seats of ${body.id} are filled on ${full}.`,
      'End another appointment first, or appoint an alternate.',
    );
  }
}
