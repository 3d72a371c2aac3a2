import type { Recorded } from '../../event';
import { recordWithdrawn } from '../../record/withdrawal';
import type { Decision, GovernanceContext } from '../register';

/**
 * A decision's effects as they now are. One that a later decision has moved to another day is
 * followed there, and one that has been called off is left out.
 */
export function effectsNow(context: GovernanceContext, { effects }: Decision): Recorded[] {
  return effects.flatMap(
    (position) => successorOf(context, context.record.events[position - 1]!) ?? [],
  );
}

function successorOf(context: GovernanceContext, event: Recorded): Recorded | undefined {
  const { record, register } = context;
  const withdrawal = record
    .eventsOf(recordWithdrawn)
    .find(({ data }) => data.position === event.position);
  if (!withdrawal) return event;
  const moved = register.decisions
    .all()
    .find(({ effects }) => effects.includes(withdrawal.position))
    ?.effects.map((position) => record.events[position - 1]!)
    .find((each) => each.type === event.type && substanceOf(each) === substanceOf(event));
  return moved && successorOf(context, moved);
}

/** What is determined, whatever the basis. An event read from the log has its fields in another order. */
function substanceOf({ data }: Recorded): string {
  const fields = Object.entries(data as object).filter(
    ([name, value]) => name !== 'basis' && name !== 'countedOn' && value !== undefined,
  );
  return JSON.stringify(fields.sort(([a], [b]) => (a < b ? -1 : 1)));
}
