import type { MarketDate } from '../../domain/calendar/market-date';
import { Decimal, sum } from '../../domain/decimal';
import type { Family } from '../../domain/family/family';
import { rounded } from '../explanation/exact-parts';
import type { View } from '../view';
import { attributeHoldings, type TheirHolding } from './attribute-holdings';
import { cannot, type Row } from './breaks';

/** Parts are shown this much finer than the levels. */
const FINER_PLACES = 4;

/** Their holdings, for each day that both systems have calculated. */
export function holdingsByDay(
  family: Family,
  days: readonly Row[],
  holdings: readonly TheirHolding[],
  on: MarketDate | undefined,
  notes: string[],
): Map<MarketDate, TheirHolding[]> {
  if (family.plan.method !== 'divisor')
    throw cannot(`${family.id} has no divisor to value holdings by.`, 'Compare its levels alone.');
  const calculated = days.filter(({ date, ours }) => ours && date >= family.baseDate);
  const undated = holdings.filter(({ date }) => !date);
  const meant = undated.length > 0 ? (on ?? likeliestDay(family, calculated, undated)) : undefined;
  if (meant && !on) notes.push(`The holdings have no date, and are taken to be of ${meant}.`);
  const held = new Map(calculated.map(({ date }) => [date, [] as TheirHolding[]]));
  for (const holding of holdings) held.get((holding.date ?? meant)!)?.push(holding);
  for (const [date, lines] of held) {
    if (lines.length === 0) held.delete(date);
    const codes = new Set<string>();
    const twice = lines.find(({ code }) => codes.size === codes.add(code).size);
    if (twice)
      throw cannot(`The holdings have ${twice.code} twice on ${date}.`, 'Give each security once.');
  }
  if (held.size > 0) return held;
  throw cannot(
    'The holdings are of no day that both systems have a level for.',
    'Check their date.',
  );
}

/** The day whose closes most of the holdings have: one that differs if possible, and else the latest. */
function likeliestDay(
  { record }: Family,
  days: readonly Row[],
  holdings: readonly TheirHolding[],
): MarketDate | undefined {
  const candidates = [
    ...days.filter((day) => day.since),
    ...days.filter((day) => !day.since).reverse(),
  ];
  const priced = holdings.filter(({ close }) => close);
  let best = { date: candidates[0]?.date, matches: 0 };
  for (const { date } of priced.length > 0 ? candidates : []) {
    const closes = record.prices.rows(date);
    const matches = priced.filter(({ code, close }) => closes.get(code)?.close === close).length;
    if (matches > best.matches) best = { date, matches };
    if (matches > 0.9 * priced.length) break;
  }
  return best.date;
}

/** A row for each part of a day's difference, largest first. */
export function partsOf(
  view: View,
  { index, day, level, decimals }: { index: string; day: Row; level: Decimal; decimals: number },
  holdings: readonly TheirHolding[],
  notes: string[],
): Row[] {
  const family = view.book.familyOf(index);
  const calculation = view.replay.calculationAt(family, day.date);
  const { breaks, scale } = attributeHoldings(family, index, calculation, level, holdings);
  if (!scale.eq(1))
    notes.push('Their shares are in other units, and are scaled to ours by the median ratio.');
  const parts = breaks
    .map((each) => ({ ...each, points: rounded(each.points, decimals + FINER_PLACES) }))
    .filter(({ points }) => !points.isZero())
    .sort((a, b) => b.points.abs().cmp(a.points.abs()));
  const rows = parts.map(({ code, cause, points, ours, theirs }): Row => ({
    ...day,
    code,
    cause,
    points: points.toString(),
    detail: `ours ${ours}, theirs ${theirs}`,
  }));
  const rest = new Decimal(day.difference!).minus(sum(parts.map(({ points }) => points)));
  if (rest.isZero()) return rows;
  // Each level is rounded by up to half a place.
  const isRounding = rows.length > 0 && rest.abs().lte(new Decimal(10).pow(-decimals));
  const detail = isRounding
    ? undefined
    : 'Their level is not what their holdings give at our divisor';
  return [
    ...rows,
    { ...day, cause: isRounding ? 'rounding' : 'divisor', points: rest.toString(), detail },
  ];
}
