import { END, type MarketDate } from '../../calendar/market-date';
import { Decimal, type DecimalText } from '../../decimal';
import { type Basis, membershipChanged, weightFactorSet } from '../../family/determinations';
import type { Named, SecurityId } from '../../market/security';
import { indexOf } from './indices';
import type { Family } from './terms';

/** A line of Appendix C from one date. The proportions are of the whole company, so they sum to `factor`. */
export interface Split extends Named {
  readonly date: MarketDate;
  readonly industrials: DecimalText;
  readonly technology: DecimalText;
  readonly factor: DecimalText;
  readonly basis: Basis;
}

/** Every beginning, change and end of a split, oldest first. */
export function splitHistory(family: Family): Split[] {
  const everSplit = family
    .table(membershipChanged)
    .all()
    .filter(({ data }) => data.portion !== undefined)
    .map(({ data }) => data.security);
  const place = ({ date, code }: Split): string => `${date} ${code}`;
  return [...new Set(everSplit)]
    .flatMap((security) => historyOf(family, security))
    .sort((a, b) => (place(a) < place(b) ? -1 : 1));
}

function historyOf(family: Family, security: SecurityId): Split[] {
  const { securities } = family.record;
  const lastDay = securities.lastDay(security);
  const moves = family.table(membershipChanged).of(security, lastDay ?? END);
  const factors = family.table(weightFactorSet).of(security, lastDay ?? END);
  const portions = new Map<string, DecimalText>();
  const history: Split[] = [];
  let factor = '1';
  let wasSplit = false;

  const note = (date: MarketDate, basis: Basis): void => {
    const [industrials, technology] = (['industrials', 'technology'] as const).map((sector) =>
      new Decimal(portions.get(indexOf(family, sector)) ?? 0).times(factor).toString(),
    ) as [DecimalText, DecimalText];
    const isSplit = portions.size > 1;
    if (isSplit || wasSplit)
      history.push({
        ...securities.named(security, date),
        date,
        industrials,
        technology,
        factor,
        basis,
      });
    wasSplit = isSplit;
  };

  for (const date of new Set([...moves, ...factors].map((each) => each.date).sort())) {
    const moved = moves.filter((each) => each.date === date);
    const weighed = factors.find((each) => each.date === date);
    for (const { data } of moved) {
      if (data.change === 'add') portions.set(data.index, data.portion ?? '1');
      else portions.delete(data.index);
    }
    // A weighting factor ends with the membership.
    factor = moved.length > 0 && portions.size === 0 ? '1' : (weighed?.data.factor ?? factor);
    note(date, (moved.at(-1) ?? weighed!).data.basis);
  }
  if (lastDay) {
    portions.clear();
    note(family.calendar.next(lastDay), {
      clause: 'Delisting',
      reason: `Its last day was ${lastDay}`,
    });
  }
  return history;
}
