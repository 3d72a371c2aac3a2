import type { Body } from '../../domain/governance/register';
import type { MarketDate } from '../../domain/calendar/market-date';
import { inOffice, seatsOn, withTitle } from '../../domain/governance/seats';
import { quorumOf } from '../../domain/governance/tally';
import { is } from '../shape';
import { defineTable, type RowOf } from '../table';

const APPOINTMENT = is
  .object({
    body: is.text("The body's id"),
    person: is.text('Who is appointed'),
    office: is.text('Their office'),
    represents: is.text('The organisation that they represent').optional(),
    independent: is.flag('They are declared independent').optional(),
    for: is.text('For an alternate, whose seat it takes').optional(),
    from: is.date('The first day in office'),
    until: is.date('The last').optional(),
  })
  .named('Appointment');

const CONSTITUTION = is.withOthers({
  powers: is.listOf(is.text('A kind of action that it may decide')),
  consult: is.listOf(is.text('Who must be consulted')),
  notify: is.listOf(is.text('Who must be told of an urgent exception')),
});

export const BODIES = defineTable('Body', {
  columns: {
    id: is.text('Its id'),
    name: is.text('Its name'),
    tier: is.text('Whether it decides first, or hears appeals'),
    families: is.text('Its families, with spaces between'),
    seats: is.integer('The seats that are filled'),
    quorum: is.integer('The members that a decision needs'),
    majority: is.text('The majority that carries a motion'),
    members: is.text('Who is in office, with semicolons between'),
  },
  extras: {
    inOffice: is.listOf(APPOINTMENT),
    appointments: is.listOf(APPOINTMENT, 'Past, present and to come'),
    constitution: CONSTITUTION,
  },
});

/** A body with its members on a date. */
export const bodyRow = (body: Body, date: MarketDate): RowOf<typeof BODIES> => ({
  id: body.id,
  name: body.name,
  tier: body.tier,
  families: body.families.join(' '),
  seats: seatsOn(body, date).length,
  quorum: quorumOf(body, date),
  majority: body.constitution.majority,
  members: inOffice(body, date).map(withTitle).join('; '),
  inOffice: inOffice(body, date),
  appointments: [...body.appointments],
  constitution: body.constitution,
});
