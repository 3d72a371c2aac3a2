import { objectionTo } from '../../domain/access/approvals';
import { samePerson } from '../../domain/access/people';
import { type Actor, isEvent, type Position, type Recorded } from '../../domain/event';
import type { Body, GovernanceContext } from '../../domain/governance/register';
import { inOffice } from '../../domain/governance/seats';
import { recordWithdrawn } from '../../domain/record/withdrawal';
import { Refusal } from '../../domain/refusal';
import { governance, governanceContext } from '../governance';
import type { View } from '../view';
import { isConfined } from './clearance';
import { confidentialBusiness } from './confidential-business';
import { requests } from './requests';

/** The bodies in which someone holds an office today. */
export const bodiesOf = ({ register, today }: GovernanceContext, { name }: Actor): Body[] =>
  register.bodies
    .all()
    .filter((body) => inOffice(body, today).some(({ person }) => samePerson(person, name)));

/** What a caller may not read. `present` is the ledger now, whatever time they ask about. */
export function hiddenFrom(present: View, actor: Actor): Set<Position> {
  const { book } = present;
  const { families } = actor;
  if (families) {
    const others = book.events.filter(({ family }) => family && !families.includes(family));
    return withDependants(book.events, others);
  }
  if (!isConfined(book, actor)) return new Set();
  const context = governanceContext(present);
  const own = bodiesOf(context, actor).map(({ id }) => id);
  const putToThem = new Set(
    [...book.project(requests).values()]
      .filter((request) => own.length > 0 && !objectionTo(actor, request, request.made.actor.name))
      .flatMap(({ made, settled }) => [made, settled?.event]),
  );
  const others = confidentialBusiness(context)
    .filter(
      ({ event, bodies }) => !putToThem.has(event) && !bodies.some((body) => own.includes(body)),
    )
    .map(({ event }) => event);
  return withDependants(book.events, others);
}

/** Some events' positions, with those of the events that would make no sense without them. */
export function withDependants(
  log: readonly Recorded[],
  events: readonly Recorded[],
): Set<Position> {
  const hidden = new Set(events.map(({ position }) => position));
  for (let before = 0; before < hidden.size;) {
    before = hidden.size;
    const register = governance.initial();
    for (const event of log) {
      if (hidden.has(event.position)) continue;
      if (isEvent(event, recordWithdrawn) && event.family && hidden.has(event.data.position))
        hidden.add(event.position);
      try {
        governance.apply(register, event);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        hidden.add(event.position);
      }
    }
  }
  return hidden;
}
