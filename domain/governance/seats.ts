import { samePerson } from '../access/people';
import { END, type MarketDate } from '../calendar/market-date';
import type { Refusal } from '../refusal';
import type { Appointment } from './events/bodies';
import { type Body, breach } from './register';

export const sameName = (a: string | undefined, b: string): boolean =>
  a?.toLowerCase() === b.toLowerCase();

/** A name as the body's appointments spell it. */
export const nameIn = ({ appointments }: Body, name: string): string =>
  appointments.find(({ person }) => person === name)?.person ??
  appointments.findLast(({ person }) => samePerson(person, name))?.person ??
  name;

/** Alternates and secretaries have no seat of their own. */
export const hasSeat = ({ office }: Appointment): boolean =>
  office !== 'alternate' && office !== 'secretary';

export function inOffice({ appointments }: Body, date: MarketDate): Appointment[] {
  return appointments.filter(({ from, until = END }) => from <= date && date <= until);
}

export const seatsOn = (body: Body, date: MarketDate): Appointment[] =>
  inOffice(body, date).filter(hasSeat);

/** The seat that a person fills on a date: their own or, for an alternate, their principal's. */
function seatOf(body: Body, person: string, date: MarketDate): Appointment | undefined {
  const own = inOffice(body, date).find(
    (each) => each.person === person && each.office !== 'secretary',
  );
  return own && seatsOn(body, date).find((seat) => seat.person === (own.for ?? own.person));
}

export function requireSeat(body: Body, person: string, date: MarketDate): Appointment {
  const seat = seatOf(body, person, date);
  if (seat) return seat;
  const names = seatsOn(body, date).map((each) => each.person);
  throw breach(
    body,
    'composition',
    'not-a-member',
    `${person} has no seat on ${body.id} on ${date}.`,
    `Its members on that day: ${names.join(', ') || 'none'}. Check the name and the dates of the appointment.`,
  );
}

/** Why a body cannot decide anything on a date, if it cannot. */
export function vacancy(body: Body, date: MarketDate): Refusal | undefined {
  const { minSeats, organisations, chairFrom } = body.constitution;
  const seats = seatsOn(body, date);
  const lacks = (what: string, remedy: string): Refusal =>
    breach(body, 'composition', 'body-incomplete', `On ${date}, ${body.id} has ${what}.`, remedy);
  if (seats.length < minSeats)
    return lacks(`${seats.length} of the ${minSeats} members that it needs`, 'Appoint the rest.');
  const absent = organisations.find(
    (name) => !seats.some((seat) => sameName(seat.represents, name)),
  );
  if (absent) return lacks(`nobody who represents ${absent}`, `Appoint a member from ${absent}.`);
  if (chairFrom && !seats.some(({ office }) => office === 'chair'))
    return lacks('no chair', `Appoint a chair from ${chairFrom}.`);
  return undefined;
}

/** Such as `Member A (member, ASX)`. */
export function withTitle({
  person,
  office,
  represents,
  for: principal,
}: Pick<Appointment, 'person'> & Partial<Appointment>): string {
  const title = [principal ? `alternate for ${principal}` : office, represents].filter(Boolean);
  return `${person} (${title.join(', ')})`;
}
