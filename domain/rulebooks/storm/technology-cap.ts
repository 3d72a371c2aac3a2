import type { MarketDate } from '../../calendar/market-date';
import { Decimal, type DecimalText, ONE, sum, ZERO } from '../../decimal';
import { mainLineOf } from '../../market/facts/lines';
import type { SecurityId } from '../../market/security';
import { indexOf, type Placing } from './indices';
import { exceptionFor, type Family } from './terms';

const PORTION_DECIMALS = 12;

/** A security that will be in the Technology index. */
export interface TechnologyLine {
  readonly security: SecurityId;
  /** Its whole free-float capitalisation. */
  readonly value: Decimal;
  readonly portion: DecimalText;
  readonly enters: boolean;
}

/**
 * The placing of each entrant that the cap applies to. A company's lines share one portion
 * (Appendix C), so a new line of a member keeps the portion that it comes with.
 */
export function splitEntrants(
  family: Family,
  day: MarketDate,
  lines: readonly TechnologyLine[],
): { placings: Map<SecurityId, Placing>; warning?: string } {
  const index = indexOf(family, 'technology');
  const companyOf = ({ security }: TechnologyLine): SecurityId =>
    mainLineOf(family.record, security, day);
  const present = new Set(lines.filter(({ enters }) => !enters).map(({ security }) => security));
  const entering = lines.filter(
    (line) =>
      line.enters &&
      !present.has(companyOf(line)) &&
      !exceptionFor(family, '4.4', { security: companyOf(line), index }, day),
  );
  const entrants = new Map<SecurityId, Decimal>();
  for (const line of entering)
    entrants.set(companyOf(line), line.value.plus(entrants.get(companyOf(line)) ?? ZERO));
  const held = lines.filter((line) => !entering.includes(line));

  const splits = splitAtCap(
    sum(held.map(({ value, portion }) => value.times(portion))),
    entrants,
    family.parametersOn(day).decimal('technology-cap'),
  );
  const placings = new Map(
    entering.map((line) => [line.security, splits?.get(companyOf(line)) ?? { technology: '1' }]),
  );
  if (splits) return { placings };
  return {
    placings,
    warning: `${index} has too few members for the cap of 4.4 to be met, so its entrants join whole.`,
  };
}

/**
 * Splits the companies that would enter Technology above the cap, so that each has exactly the cap
 * once all have entered (4.4). `held` is the value of everything else in the index, and `entrants`
 * has each company's value over all its lines. The result leaves out those that enter whole.
 * Nothing, if the index is too empty for any split to meet the cap.
 */
function splitAtCap(
  held: Decimal,
  entrants: ReadonlyMap<SecurityId, Decimal>,
  cap: Decimal,
): Map<SecurityId, Placing> | undefined {
  const largestFirst = [...entrants].sort(([, a], [, b]) => b.comparedTo(a));
  const capped: typeof largestFirst = [];
  let whole = held.plus(sum(entrants.values()));
  const wholeShare = (): Decimal => ONE.minus(cap.times(capped.length));
  for (const entrant of largestFirst) {
    const [, value] = entrant;
    if (value.times(wholeShare()).lte(cap.times(whole))) break;
    capped.push(entrant);
    whole = whole.minus(value);
  }
  if (capped.length === 0) return new Map();
  const others = largestFirst.slice(capped.length);
  if (cap.isZero() || (held.isZero() && others.every(([, value]) => value.isZero())))
    return undefined;

  const allowed = cap.times(whole).div(wholeShare());
  return new Map(
    capped.map(([company, value]) => {
      const portion = allowed.div(value).toDecimalPlaces(PORTION_DECIMALS, Decimal.ROUND_HALF_UP);
      const rest = ONE.minus(portion);
      const technology = portion.toString();
      return [
        company,
        rest.isZero() ? { technology } : { industrials: rest.toString(), technology },
      ];
    }),
  );
}
