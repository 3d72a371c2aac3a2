import { exchangeMoment } from '../../domain/calendar/exchange-time';
import { membershipChanged } from '../../domain/family/determinations';
import { delistingsBetween } from '../../domain/market/succession';
import { orRefusal, Refusal } from '../../domain/refusal';
import { type History, history } from '../support/memory/history';
import { closesBetween } from './prices';
import { type Day, FAMILY, isFixed, type Item, type Scenario, Violation } from './scenario';
import { Secretary } from './secretary';

const CORRECTION = { reason: 'price', note: 'It was mistyped' } as const;

export interface Play {
  ledger: History;
  /** By item: what its receipt said. An item that was refused has none. */
  receipts: Map<string, string>;
  refusals: Map<string, Refusal>;
  /** The items whose mistakes had moved a published day, as their receipts said or by a count used at once. */
  tooLate: Set<string>;
  /** All that `publish` warned of. */
  warnings: string[];
}

interface Step {
  on: Day;
  turn: number;
  item: Item;
  isMistake?: boolean;
}

function stepsOf({ items }: Scenario, inDisorder: boolean): Step[] {
  const steps = items.flatMap((item, at): Step[] => {
    const { facts, actions, business, mistake } = item;
    const turn = at / items.length;
    const when = (inDisorder && item.disorder) || { on: item.on, turn };
    const step = { item, ...when, ...(isFixed(item) && { turn: 1 + turn }) };
    if (inDisorder && mistake) return [{ item, on: mistake.on, turn: -1, isMistake: true }, step];
    return (facts ?? actions ?? business) ? [step] : [];
  });
  return steps.sort((a, b) => a.on - b.on || a.turn - b.turn);
}

/** Records a scenario day by day, publishing as it goes. In disorder, it also announces every change. */
export function play(scenario: Scenario, inDisorder: boolean): Play {
  const { rulebook, dates, definition } = scenario;
  const ledger = history({ now: exchangeMoment(dates[0]!, '18:00') });
  const secretary = new Secretary(ledger, scenario);
  const result: Play = {
    ledger,
    receipts: new Map(),
    refusals: new Map(),
    tooLate: new Set(),
    warnings: [],
  };
  const mistakes = new Map<Item, number[]>();

  ledger.define({ id: FAMILY, rulebook, base: { date: dates[0], value: '1000' }, ...definition });
  ledger.import({ ...scenario.facts, prices: closesBetween(scenario, -Infinity, 0) });
  secretary.establishBodies();

  let today = 0;
  /** Publishes the days before one, and records that day's closes. */
  function moveTo(day: Day, publishing = day - 1) {
    if (inDisorder && today > 0) secretary.announce();
    ledger.setClock(exchangeMoment(dates[day]!, '18:00'));
    const outcome = orRefusal(() => {
      if (day > today) ledger.import({ prices: closesBetween(scenario, today, day) });
      return ledger.publish(dates[publishing]);
    });
    if (outcome instanceof Refusal) throw new Violation('publish goes on', outcome.message);
    result.warnings.push(...outcome.warnings);
    today = day;
  }

  /**
   * Whether a count was used between two days without the notice that a member's change has: an entrant
   * takes the quoted one, and an acquirer issues its shares for the target's.
   */
  function wasUsedAtOnce(code: string, first: Day, before: Day) {
    const { book } = ledger;
    const [eve, last] = [dates[first - 1]!, dates[before - 1]!];
    const entries = book.table(membershipChanged, FAMILY).between(eve, last);
    const endings = delistingsBetween(book, eve, dates[before - 2]!);
    return (
      entries.some(({ data }) => data.code === code && data.change === 'add') ||
      endings.some(({ data }) => data.code === code && data.succession?.shares)
    );
  }

  function record({ item, on, isMistake }: Step) {
    const { actions, facts } = item.mistake ?? {};
    if (actions) {
      const id = `${item.id}-first`;
      if (!isMistake) return secretary.transact({ ...item, on }, { kind: 'appeal', against: id });
      secretary.resolve({ ...item, id, on }, actions);
      return undefined;
    }
    if (isMistake) {
      const recorded = ledger.import(facts!).emitted.filter(({ kind }) => kind === 'fact');
      mistakes.set(
        item,
        recorded.map(({ position }) => position),
      );
      return undefined;
    }
    if (item.business) return secretary.transact(item, item.business);
    if (item.actions) return secretary.resolve(item, item.actions);
    if (!item.facts) {
      const withdrawals = (mistakes.get(item) ?? []).map((position) => ({
        command: 'withdraw',
        position,
        ...CORRECTION,
      }));
      if (withdrawals.length === 0) return undefined;
      const receipt = ledger.record(withdrawals);
      if (facts!.shares && wasUsedAtOnce(item.about!, item.mistake!.on, on)) {
        result.tooLate.add(item.id!);
        secretary.settleLevels({ ...item, on });
      }
      return receipt;
    }
    const receipt = ledger.import(
      item.facts,
      item.settle || mistakes.has(item) ? CORRECTION : undefined,
    );
    if (item.settle) secretary.settleLevels(item);
    return receipt;
  }

  for (const step of stepsOf(scenario, inDisorder)) {
    if (step.on >= dates.length) break;
    if (step.on > today) moveTo(step.on);
    const receipt = orRefusal(() => record(step));
    const { id, mistake } = step.item;
    if (receipt instanceof Refusal) result.refusals.set(id!, receipt);
    else if (receipt) {
      result.receipts.set(id!, [receipt.summary, ...receipt.warnings].join('\n'));
      const isFlagged = receipt.emitted.some(({ data }) => data.origin === 'hindsight');
      if (inDisorder && mistake && isFlagged) result.tooLate.add(id!);
    }
  }
  moveTo(dates.length - 1, dates.length - 1);
  if (inDisorder) secretary.announce();
  return result;
}
