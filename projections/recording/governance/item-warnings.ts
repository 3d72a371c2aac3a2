import type { ActionFields } from '../../../domain/constitution/actions';
import { Decimal } from '../../../domain/decimal';
import { type Business, businessOf } from '../../../domain/governance/agenda';
import { disclosureOf } from '../../../domain/governance/disclosure';
import { effectsOf } from '../../../domain/governance/effects/effects';
import { correctionOf } from '../../../domain/governance/effects/hearings';
import { checkApproval } from '../../../domain/governance/effects/reviews';
import { codesOf } from '../../../domain/governance/interests';
import { actionsToApply } from '../../../domain/governance/reconsideration';
import { orRefusal, Refusal } from '../../../domain/refusal';
import { governanceContext } from '../../governance';
import { figuresOf, type MotionFigure } from '../../motion-figures';
import type { Transaction } from '../transaction';
import { dayInWords } from '../../../domain/calendar/date-words';
import { marketNames } from '../../../domain/family/market-names';
import type { Names } from '../../../domain/names';

/** A proposed figure is queried at this many times the present one, or that much smaller. */
const IMPLAUSIBLE = { shares: 2, iwf: 3, price: 2 } as const;
const NAMES = { shares: 'share count', iwf: 'IWF', price: 'price' } as const;

/** Warns of what would stop an item, or looks mistyped. The facts may yet change, so nothing is refused. */
export function warnOfItem(transaction: Transaction, id: string): void {
  const business = businessOf(governanceContext(transaction), id);
  const names = marketNames(transaction.book, business.meeting.date);
  const warnings = [
    ...delistings(transaction, business),
    ...obstacles(transaction.trial(), business),
    ...figuresOf(transaction, business.item.motion).flatMap((figure) => implausible(figure, names)),
  ];
  for (const warning of warnings) transaction.warn(`Item ${id}: ${warning}`);
}

function delistings({ book: { securities } }: Transaction, { item, meeting }: Business): string[] {
  return item.motion.actions.flatMap((action) => {
    const { effective, date = meeting.date } = action as Partial<ActionFields>;
    return codesOf(action).flatMap((code) => {
      const security = securities.meantBy(code, effective ?? date);
      const lastDay = security === undefined ? undefined : securities.lastDay(security);
      return lastDay && lastDay < (effective ?? date)
        ? `${securities.on(security!, lastDay).name} (${code}) was delisted after ${dayInWords(lastDay)}.`
        : [];
    });
  });
}

/** Tries each action that needs no replay, as if the motion were carried at its meeting. */
function obstacles(trial: Transaction, { item, meeting, body }: Business): string[] {
  const { date } = meeting;
  const family = trial.book.family(item.motion.family);
  const motion = {
    ...item.motion,
    correction: correctionOf(governanceContext(trial), item.motion),
  };
  const basis = { clause: motion.clause, decision: motion.id, decidedOn: date };
  const route = meeting.kind === 'written' ? 'written' : 'meeting';
  const refusals = actionsToApply(governanceContext(trial), motion).flatMap((action) => {
    const enactment = {
      ...governanceContext(trial),
      family,
      body,
      motion,
      route,
      date,
      basis,
    } as const;
    const result = orRefusal(() => {
      if (action.action === 'approve-review') return void checkApproval(enactment, action);
      if (action.action === 'restate' || action.action === 'decline-restatement') return;
      for (const effect of effectsOf(enactment, action)) trial.emit(effect);
    });
    // A review is put on the agenda before its data is complete.
    return result instanceof Refusal && result.code !== 'review-not-ready' ? [result] : [];
  });

  const { deadline } = disclosureOf(governanceContext(trial), family, trial.emitted);
  const earliest = date > trial.today ? date : trial.today;
  const isShort = deadline !== undefined && deadline < earliest && !motion.correction;
  return [
    ...refusals.map(({ message, details }) => [message, details.remedy].filter(Boolean).join(' ')),
    ...(isShort
      ? [
          `Full notice needs an announcement by ${dayInWords(deadline)}, and none can be made before ${dayInWords(earliest)}.`,
        ]
      : []),
  ];
}

function implausible(
  { name, code, figure, present, proposed }: MotionFigure,
  names: Names,
): string[] {
  if (!figure || !present || !proposed || new Decimal(proposed).isZero()) return [];
  const ratio = new Decimal(proposed).div(present);
  if (ratio.lt(IMPLAUSIBLE[figure]) && ratio.times(IMPLAUSIBLE[figure]).gt(1)) return [];
  const shown = { shares: names.figure, iwf: names.fraction, price: names.price }[figure];
  return [
    `The ${NAMES[figure]} of ${name} (${code}) would go from ${shown(present)} to ${shown(proposed)}. Check it.`,
  ];
}
