import { ReplayCheck } from '../../apps/ledger/audit/verify/replay-check';
import { orRefusal, Refusal } from '../../domain/refusal';
import { firstDifference } from './checks/agreement';
import { checkCounts } from './checks/counts';
import { DecisionCheck } from './checks/decisions';
import { checkForesight } from './checks/foresight';
import { checkMinutes } from './checks/minutes';
import { checkNotices } from './checks/notices';
import { outcomeOf } from './outcome';
import { type Play, play } from './play';
import { type Item, type Scenario, Violation } from './scenario';

export interface Tally {
  recorded: Item[];
  /** A random decision may well be unworkable. */
  refused: [Item, Refusal][];
  /** Wrong news can stop a company's entry before its own notice has run. */
  counted: Item[];
}

/** Plays a scenario plainly and in disorder, and throws the first violation. */
export function simulate(given: Scenario): Tally {
  const refused: Tally['refused'] = [];
  const counted: Item[] = [];
  let scenario = given;
  /** What either play refuses is left out of both. So is a mistake that had counted. */
  const leaveOut = ({ refusals, tooLate }: Play) => {
    const items = scenario.items.map((item) => {
      if (tooLate.has(item.id!)) {
        counted.push(item);
        return { ...item, mistake: undefined, disorder: undefined };
      }
      if (!refusals.has(item.id!)) return item;
      refused.push([item, refusals.get(item.id!)!]);
      const { id, what, on, about, prices } = item;
      return { id, what, on, about, prices };
    });
    scenario = { ...scenario, items };
    return refusals.size + tooLate.size > 0;
  };

  let plain: Play, disordered: Play;
  do {
    plain = play(scenario, false);
    leaveOut(plain);
    disordered = play(scenario, true);
  } while (leaveOut(disordered));

  const days = outcomeOf(plain.ledger, scenario);
  checkCounts(scenario, plain, days);
  new DecisionCheck(scenario, plain, days).run();
  checkForesight(scenario, plain, days);

  const difference = firstDifference(days, outcomeOf(disordered.ledger, scenario));
  if (difference) {
    const mistaken = scenario.items.some(({ mistake }) => mistake);
    throw new Violation(
      mistaken ? 'any order, and no trace of a mistake' : 'any order',
      difference,
    );
  }
  checkNotices(disordered, days);
  checkMinutes(disordered, days);
  const verdict = orRefusal(() => new ReplayCheck(disordered.ledger.book.events, () => undefined));
  if (verdict instanceof Refusal) throw new Violation('verify passes', verdict.message);
  return {
    recorded: scenario.items.filter(({ id }) => disordered.receipts.has(id!)),
    refused,
    counted,
  };
}
