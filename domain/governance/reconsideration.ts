import { canonicalJson } from '../canonical-json';
import type { Action } from '../constitution/actions';
import { stands } from './effects/enactment';
import type { Motion } from './events/meetings';
import type { Decision, GovernanceContext, Item } from './register';

// A recount can send a decision back to its body. What the decision did stands meanwhile.

/** A recount gave another outcome, and no later decision has settled the matter. */
export const isReturned = (context: GovernanceContext, { id, recount }: Decision): boolean =>
  recount?.returned === true && !sequelsOf(context, id).some((item) => settles(context, item));

/** The body was asked again and said no, so what the decision did has yet to be undone. */
export const isDisowned = (context: GovernanceContext, { id }: Decision): boolean =>
  sequelsOf(context, id).some(({ motion }) => context.register.decisions.has(motion.id));

/** An item that takes a matter up may itself be deferred to another. */
const sequelsOf = (context: GovernanceContext, id: string): Item[] =>
  context.register.items
    .all()
    .filter(({ continues }) => continues === id)
    .flatMap((item) => [item, ...sequelsOf(context, item.motion.id)]);

/** A lost motion does nothing, so it cannot settle what is still in force. */
function settles(context: GovernanceContext, { motion }: Item): boolean {
  const outcome = context.register.decisions.get(motion.id)?.outcome;
  return outcome === 'carried' || (outcome === 'lost' && !repeatsAnAction(context, motion));
}

/** The returned decision that an item takes up, if all that it did still stands. */
function standingBehind(context: GovernanceContext, item: string): Decision | undefined {
  const { register, record } = context;
  const earlier = register.items.get(item)?.continues;
  if (earlier === undefined) return undefined;
  const decision = register.decisions.get(earlier);
  if (decision?.outcome !== 'carried') return standingBehind(context, earlier);
  const isWhole =
    decision.supersededBy.length === 0 &&
    decision.effects.every((position) => stands(context, record.events[position - 1]!));
  return decision.recount?.returned && isWhole ? decision : undefined;
}

/** A motion's actions, without those that it only confirms because they are in force already. */
export function actionsToApply(context: GovernanceContext, { id, actions }: Motion): Action[] {
  const inForce = standingBehind(context, id)?.actions.map((action) => canonicalJson(action));
  return actions.filter((action) => !inForce?.includes(canonicalJson(action)));
}

/** The decision that another confirmed in full. What it did falls if the confirmation does. */
export function confirmedBy(
  context: GovernanceContext,
  { id, actions, outcome }: Decision,
): Decision | undefined {
  const first = outcome === 'carried' ? standingBehind(context, id) : undefined;
  const repeated = actions.map((action) => canonicalJson(action));
  return first?.actions.every((action) => repeated.includes(canonicalJson(action)))
    ? first
    : undefined;
}

export const repeatsAnAction = (context: GovernanceContext, motion: Motion): boolean =>
  actionsToApply(context, motion).length < motion.actions.length;
