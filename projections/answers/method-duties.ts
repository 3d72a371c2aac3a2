import { exchangeDateOf } from '../../domain/calendar/exchange-time';
import { NO_DATE, later } from '../../domain/calendar/market-date';
import { parameterAmended } from '../../domain/family/determinations';
import type { Family } from '../../domain/family/family';
import type { Duty } from '../../domain/governance/duties/duty';
import { applyPolicy } from '../../domain/publication/recalculation-policy';
import { orRefusal, Refusal } from '../../domain/refusal';
import { plural } from '../../domain/wording';
import { mendedDifferences } from '../mended-levels';
import type { View } from '../view';

/** What an upgrade leaves to be settled. None of it has a last day, or holds up a publication. */
export function methodDuties(view: View): Duty[] {
  return view.book
    .families()
    .flatMap((family) => [...mendedLevels(view, family), ...earlierDefault(view, family)]);
}

function mendedLevels(view: View, family: Family): Duty[] {
  const about = { kind: 'method', families: [family.id], due: view.today } as const;
  const found = orRefusal(() => mendedDifferences(view, family));
  if (found instanceof Refusal) return [{ ...about, subject: family.id, what: found.message }];
  const rulings = found.map((discrepancy) => applyPolicy(discrepancy, view.now));
  // A family's published days take the mended method together.
  const forCommittee = rulings.find(({ route }) => route === 'committee');
  return found.map(({ index, differences }, at) => {
    const { clause, why, windowEnds } = forCommittee ?? rulings[at]!;
    const variants = [...new Set(differences.map(({ variant }) => variant))].join(', ');
    const levels = `${plural(differences.length, 'published level')} of ${index} (${variants})`;
    const range = `from ${differences[0]!.date} to ${differences.at(-1)!.date}`;
    const step = forCommittee ? 'Decide whether to restate' : 'Run recalculate';
    return {
      ...about,
      due: later(view.today, windowEnds ? exchangeDateOf(windowEnds) : NO_DATE),
      subject: index,
      what: `${step}: the mended method gives ${levels} otherwise, ${range}, and ${why}`,
      clause,
    };
  });
}

/** A research family of format 1 keeps its measure of a short until its committee has chosen one. */
function earlierDefault({ today }: View, family: Family): Duty[] {
  const subject = 'short-capital';
  const amendments = family.table(parameterAmended).all();
  const isChosen =
    family.definition.parameters?.[subject] !== undefined ||
    amendments.some(({ data }) => data.name === subject);
  if (isChosen || family.plan.parameters[subject] !== 'market-value') return [];
  const what = `${subject} is still market-value, which charges a Sell for mere volatility. Amend it to committed, or to market-value to keep that`;
  return [{ kind: 'method', families: [family.id], due: today, subject, what, clause: 'Returns' }];
}
