import type { Duty } from './duty';
import { itemStatus } from '../meetings';
import { isDisowned, isReturned } from '../reconsideration';
import { clauseOf, type GovernanceContext } from '../register';

/** What meetings have left to be done: actions, deferred items, and matters that a recount has reopened. */
export function* mattersArising(context: GovernanceContext): Generator<Duty> {
  const { register, today } = context;
  for (const { id, meeting, what, owner, due, closed } of register.actions.values()) {
    const { families } = register.bodies.named(register.meetings.named(meeting).body);
    if (!closed) yield { kind: 'action', due, families, subject: id, what: `${owner}: ${what}` };
  }
  const takenUp = new Set(
    register.items
      .all()
      .filter((item) => itemStatus(register, item) !== 'withdrawn')
      .map(({ continues }) => continues),
  );
  for (const { motion, deferred, withdrawn } of register.items.values()) {
    if (!deferred || withdrawn || takenUp.has(motion.id)) continue;
    const what = `Put this deferred item on a meeting's agenda, or withdraw it: ${motion.title}`;
    yield {
      kind: 'deferred-item',
      due: today,
      families: [motion.family],
      subject: motion.id,
      what,
    };
  }
  for (const decision of register.decisions.values()) {
    if (!isReturned(context, decision)) continue;
    const body = register.bodies.named(decision.body);
    yield {
      kind: 'reconsideration',
      due: today,
      families: [decision.family],
      subject: decision.id,
      what: isDisowned(context, decision)
        ? `${body.name} did not confirm this, and is to call off or reverse what it did: ${decision.title}`
        : `${body.name} is to consider again what was declared ${decision.outcome}, and is ${decision.recount!.outcome} on a recount: ${decision.title}`,
      clause: clauseOf(body, 'voting'),
    };
  }
}
