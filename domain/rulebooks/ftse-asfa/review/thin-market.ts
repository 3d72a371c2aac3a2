import { Decimal, ZERO } from '../../../decimal';
import { parameterAmended } from '../../../family/determinations';
import type { SecurityId } from '../../../market/security';
import type { Proposal } from '../../../review/review';
import { percent } from '../figures';
import { liquidityFailure, type TradingRecord } from '../liquidity';
import type { Setting } from './setting';
import { adjustedCutOffs, type CutOffs, cutOffsOf } from './size-screen';
import type { Company } from './universe';

/** The size and liquidity hurdles of one review. */
export interface Hurdles {
  readonly cutOffs: CutOffs;
  /** What comes off both turnover figures. */
  readonly relief: Decimal;
  /** The securities above the normal size cut-off that have an outsider's liquidity. */
  readonly liquidCount?: number;
  readonly notes: readonly string[];
  readonly proposals: readonly Proposal[];
}

/** 6.4.2 and 6.3.3: in a thin market, and only then, the committee may ease the hurdles. */
export function hurdlesOf(
  setting: Setting,
  companies: readonly Company[],
  trading: ReadonlyMap<SecurityId, TradingRecord>,
): Hurdles {
  const { parameters } = setting;
  const cutOffs = cutOffsOf(companies, parameters);
  const normal = { cutOffs, relief: ZERO, notes: [], proposals: [] };
  if (!setting.semiAnnual || trading.size === 0) return normal;
  const liquidCount = companies
    .slice(0, cutOffs.entry.count)
    .flatMap(({ lines }) => lines.flatMap(({ security }) => trading.get(security) ?? []))
    .filter(
      (each) => each.turnovers.length > 0 && !liquidityFailure(each, false, parameters),
    ).length;
  const needed = parameters.count('thin-market-count');
  if (liquidCount >= needed) return { ...normal, liquidCount };

  const thin = `${liquidCount} securities above the size cut-off are liquid, which is under ${needed}`;
  const limit = parameters.decimal('liquidity-adjustment-limit');
  const relief = Decimal.min(parameters.decimal('liquidity-adjustment'), limit);
  const resize = parameters.text('size-adjustment') === 'small-cap';
  const adjusted = resize ? adjustedCutOffs(setting, companies) : undefined;
  const notes = [
    `${thin}: the committee may ease the screens (6.4.2, 6.3.3).`,
    relief.gt(0) && `Both turnover figures are lowered by ${percent(relief)} (6.4.2).`,
    adjusted && 'The size cut-offs have moved with the Small Cap index (6.3.3).',
    resize &&
      !adjusted &&
      'Missing data: the Small Cap index has no price level six months back, so 6.3.3 was not applied.',
  ];
  const proposals = [
    relief.isZero() &&
      forOneReview(setting, 'liquidity-adjustment', limit.toString(), {
        clause: '6.4.2',
        summary: `Lower both turnover figures by ${percent(limit)}, as ${thin}`,
      }),
    !resize &&
      forOneReview(setting, 'size-adjustment', 'small-cap', {
        clause: '6.3.3',
        summary: `Move the last size cut-offs with the Small Cap index, as ${thin}`,
      }),
  ];
  return {
    cutOffs: adjusted ?? cutOffs,
    relief,
    liquidCount,
    notes: notes.filter((note) => typeof note === 'string'),
    proposals: proposals.filter((proposal) => proposal !== false),
  };
}

/** A review reads the parameters of its day of effect, so an amendment for that day is for it alone. */
function forOneReview(
  { family, dates, parameters }: Setting,
  name: 'liquidity-adjustment' | 'size-adjustment',
  value: string,
  { clause, summary }: Pick<Proposal, 'clause' | 'summary'>,
): Proposal {
  const basis = { clause, reason: `For the review of ${dates.period}` };
  return {
    id: `${name}-${dates.period}`,
    summary,
    clause,
    due: dates.meeting,
    determinations: [
      family.draft(parameterAmended, dates.effective, { name, value, basis }),
      family.draft(parameterAmended, family.calendar.next(dates.effective), {
        name,
        value: parameters.text(name),
        basis,
      }),
    ],
  };
}
