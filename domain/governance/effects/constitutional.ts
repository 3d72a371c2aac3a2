import { addDays, type MarketDate } from '../../calendar/market-date';
import type { Action } from '../../constitution/actions';
import { TIERS } from '../../constitution/constitution';
import type { Draft } from '../../event';
import { appointMember, endAppointment, withOffice } from '../appointments';
import { amendBody } from '../bodies';
import { type Body, breach } from '../register';
import type { Enactment } from './enactment';

/** A body decides its own seats and constitution, and those of the body one tier below it. */
function bodyConcerned({ register, body }: Enactment, id: string = body.id): Body {
  const concerned = register.bodies.named(id);
  const isAbove =
    TIERS.indexOf(body.tier) === TIERS.indexOf(concerned.tier) + 1 &&
    concerned.families.every((family) => body.families.includes(family));
  if (concerned === body || isAbove) return concerned;
  throw breach(
    body,
    'powers',
    'outside-powers',
    `${body.id} has no say in the seats or the constitution of ${id}.`,
    `Put it to ${id} itself, or to the body that is above it in all its families.`,
  );
}

/** Those who sit on the day of a decision are the ones who made it, and who confirm it. */
function requireLaterDay({ body, date }: Enactment, firstDay: MarketDate): void {
  if (firstDay > date) return;
  throw breach(
    body,
    'composition',
    'bad-dates',
    `A decision of ${date} cannot change who sits on ${firstDay}.`,
    `Begin an appointment on ${addDays(date, 1)} or later, and end one on ${date} or later.`,
  );
}

export function decideAppointment(enactment: Enactment, action: Action<'appoint-member'>): Draft[] {
  const { person, office, represents, independent, from, until } = action;
  const seat = { person, office, represents, independent, for: action.for, from, until };
  const { id: body } = bodyConcerned(enactment, action.body);
  requireLaterDay(enactment, from);
  return appointMember(enactment, withOffice({ ...seat, body }));
}

export function decideRetirement(
  enactment: Enactment,
  { body: id, person, until }: Action<'end-appointment'>,
): Draft[] {
  const { id: body } = bodyConcerned(enactment, id);
  requireLaterDay(enactment, addDays(until, 1));
  return endAppointment(enactment, { body, person, until });
}

export function decideConstitution(
  enactment: Enactment,
  { body: id, rules }: Action<'amend-body'>,
): Draft[] {
  const { body, motion, date } = enactment;
  const concerned = bodyConcerned(enactment, id);
  const taken = rules.powers?.find((power) => !body.constitution.powers.includes(power));
  if (concerned === body && taken) {
    throw breach(
      body,
      'powers',
      'outside-powers',
      `${body.id} cannot give itself the power to ${taken}.`,
      'The body above it can, or an admin with amend-body.',
    );
  }
  const reason = `${motion.title} (decision ${motion.id})`;
  return amendBody({ ...enactment, today: date }, { body: concerned.id, rules, reason });
}
