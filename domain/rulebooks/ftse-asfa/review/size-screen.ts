import { shiftMonth } from '../../../calendar/market-date';
import { Decimal, sum, ZERO } from '../../../decimal';
import { firstOnLastScale } from '../../../family/rebasing';
import { standingCloses } from '../../../family/standing-closes';
import { conclusionOf } from '../../../review/review-status';
import { indexId } from '../indices';
import { reviewDates } from './dates';
import { type Setting, settingOf } from './setting';
import { candidatesOf, companiesOf, type Company } from './universe';
import type { Parameters } from '../terms';

/** A line drawn through the review universe. */
export interface CutOff {
  /** How many companies are above it. */
  readonly count: number;
  readonly fullCap: Decimal;
}

export interface CutOffs {
  readonly entry: CutOff;
  readonly exit: CutOff;
}

/** 6.3.1 and 6.3.2. The company that straddles a line is above it. */
export function cutOffsOf(companies: readonly Company[], parameters: Parameters): CutOffs {
  const total = sum(companies.map(({ fullCap }) => fullCap));
  const at = (part: 'size-entry' | 'size-exit'): CutOff => {
    const line = total.times(parameters.decimal(part));
    let [count, above] = [0, ZERO];
    while (count < companies.length && above.lt(line))
      above = above.plus(companies[count++]!.fullCap);
    return { count, fullCap: companies[count - 1]?.fullCap ?? ZERO };
  };
  return { entry: at('size-entry'), exit: at('size-exit') };
}

/**
 * 6.3.3: the cut-offs of six months before, moved by the Small Cap index's price performance since.
 * Nothing, if that index has no level at either end.
 */
export function adjustedCutOffs(
  { context, family, dates }: Setting,
  companies: readonly Company[],
): CutOffs | undefined {
  const last = reviewDates(family, shiftMonth(dates.period, -6))!;
  const small = indexId(family, 'small');
  const closes = standingCloses(
    family,
    small,
    context.levels(small, last.dataThrough, dates.dataThrough),
  );
  const [from, to] = [closes[0], closes.at(-1)];
  if (from?.date !== last.dataThrough || !from.levels.price || !to?.levels.price) return undefined;

  const approved = conclusionOf(family, last.period)?.data.result.figures;
  const unapproved = (): CutOffs => {
    const then = settingOf(context, last);
    return cutOffsOf(companiesOf(then, candidatesOf(then)), then.parameters);
  };
  const recalculated = approved ? undefined : unapproved();
  const opening = firstOnLastScale(family, small, closes);
  const moved = (line: keyof CutOffs): CutOff => {
    const then = recalculated?.[line].fullCap ?? new Decimal(approved![`${line}-cut-off`]!);
    const fullCap = then.times(to.levels.price!).div(opening).toDecimalPlaces(2);
    return { count: companies.filter((company) => company.fullCap.gte(fullCap)).length, fullCap };
  };
  return { entry: moved('entry'), exit: moved('exit') };
}
