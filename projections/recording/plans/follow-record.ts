import type { Calculation } from '../../../domain/calculation/calculation';
import { addMonths, type MarketDate, NO_DATE } from '../../../domain/calendar/market-date';
import type { Position, Recorded } from '../../../domain/event';
import { parameterAmended, ruleWaived } from '../../../domain/family/determinations';
import type { Family } from '../../../domain/family/family';
import type { Motion } from '../../../domain/governance/events/meetings';
import { bearsOnPlan } from '../../../domain/maintenance/developments';
import { correctsPassingCloses } from '../../../domain/market/passing-closes';
import { publishedThrough } from '../../../domain/publication/published-levels';
import { orRefusal, Refusal } from '../../../domain/refusal';
import { monthsOfPrices } from '../../../domain/review/price-window';
import { openReviews } from '../../../domain/review/review-status';
import { rulebookNamed } from '../../../domain/rulebooks/registry';
import { bearsOn } from '../../change-horizon';
import type { Transaction } from '../transaction';
import { foreseeAmendment } from './foresee-amendment';
import { planInWords, type PlanOutcome, recountedInWords } from './plan-in-words';
import { recordPlan } from './record-plan';

/** For each family, the position up to which its plan has followed a transaction's events. */
const followed = new WeakMap<Transaction, Map<string, Position>>();

/**
 * Works out again the plan of each family on which the command's events bear, and tells the receipt
 * what that changed. `decision` has just been carried, and is answered also if it changes nothing.
 */
export function followRecord(
  transaction: Transaction,
  decision?: Pick<Motion, 'id' | 'family'>,
): void {
  for (const family of transaction.book.families()) {
    const isDecided = decision?.family === family.id;
    const hasRules = rulebookNamed(family.definition.rulebook).maintenance !== undefined;
    const published = hasRules ? publishedThrough(family) : NO_DATE;
    const fresh = takeFresh(transaction, family);
    transaction.plans.push(...recountedInWords(family, fresh));
    if (!isDecided && published < family.baseDate) continue;
    const changesRules = ({ type }: Recorded): boolean =>
      type === ruleWaived.type || type === parameterAmended.type;
    if (!hasRules && !fresh.some(changesRules)) continue;

    const bearing = fresh.filter(
      (event) => bearsOnPlan(family, event, published) && !isLongPast(family, event, published),
    );
    const isAsked =
      isDecided || fresh.some((event) => bearsOn(event, family.id) && event.correction);
    const outcome =
      hasRules || fresh.some(({ type }) => type === ruleWaived.type)
        ? replanFor(transaction, family, bearing)
        : 'its rulebook plans no changes';
    const lines = planInWords(family, outcome, bearing);
    const isChanged = typeof outcome !== 'string' && lines.length > 1;
    if (!isChanged && !isAsked) continue;
    lines.push(...foreseeAmendment(transaction, family, outcome, bearing));
    transaction.plans.push(
      `The plan of ${family.id}${decision ? ` after ${decision.id}` : ''}${lines.join('\n  ')}`,
    );
  }
}

const replanFor = (
  transaction: Transaction,
  family: Family,
  bearing: readonly Recorded[],
): PlanOutcome =>
  bearing.length > 0 ? replan(transaction, family) : 'nothing in it bears on the rules';

/** Working the plan out again would replay every day since, to come to the same market. */
const isLongPast = (family: Family, event: Recorded, published: MarketDate): boolean =>
  event.date < addMonths(published, -monthsOfPrices(family)) &&
  correctsPassingCloses(family.record, event);

/** After a day is published, plans for the next, so that no later command is taken for the cause. */
export function planAhead(transaction: Transaction, family: Family, previous: Calculation): void {
  takeFresh(transaction, family);
  if (previous.market.date === publishedThrough(family)) replan(transaction, family, previous);
}

function takeFresh(transaction: Transaction, { id }: Family): Recorded[] {
  if (!followed.has(transaction)) followed.set(transaction, new Map());
  const positions = followed.get(transaction)!;
  const fresh = transaction.book.events.slice(positions.get(id) ?? transaction.start);
  positions.set(id, transaction.book.head);
  return fresh;
}

/** What changed, with the day whose news was the last to be read; or why the rules did not run. */
function replan(transaction: Transaction, family: Family, close?: Calculation): PlanOutcome {
  const { maintenance, reviews } = rulebookNamed(family.definition.rulebook);
  if (!maintenance)
    return 'no rule reads an exception of this rulebook, which only records a discretion';
  const published = publishedThrough(family);
  if (published < family.baseDate)
    return 'the rules first run when its base date is published, and will read this then';
  const [day = family.calendar.next(published)] = family.pricedDays(published);
  const [open] = openReviews(family, reviews, published, day);
  if (open)
    return `the ${open.period} review comes first, and the rules will read this once it is approved or postponed`;

  const replanning = orRefusal(() => {
    const previous = close ?? transaction.replay.skeletonAt(family, published);
    return recordPlan(transaction, family, { day, previous })!;
  });
  takeFresh(transaction, family);
  if (!(replanning instanceof Refusal)) return { ...replanning, day };
  if (['damaged', 'unavailable'].includes(replanning.sort)) throw replanning;
  return `the rules cannot run. ${replanning.message.replace(/\.$/, '')}`;
}
