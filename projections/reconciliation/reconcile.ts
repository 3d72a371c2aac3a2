import { type MarketDate, NO_DATE } from '../../domain/calendar/market-date';
import { Decimal, type DecimalText, roundHalfUp } from '../../domain/decimal';
import type { Family } from '../../domain/family/family';
import { chooseVariants } from '../../domain/family/variants';
import { importedLevels } from '../../domain/publication/imported-levels';
import { plural } from '../../domain/wording';
import { rounded } from '../explanation/exact-parts';
import type { TableOf } from '../table';
import type { View } from '../view';
import type { TheirHolding } from './attribute-holdings';
import { cannot, RECONCILIATION, type Row } from './breaks';
import { holdingsByDay, partsOf } from './holdings';

/** What another system gives for an index. */
export interface TheirFigures {
  readonly levels: ReadonlyMap<MarketDate, DecimalText>;
  /** The places to which it writes them. */
  readonly decimals: number;
  readonly holdings?: readonly TheirHolding[] | undefined;
}

export interface Terms {
  readonly index: string;
  readonly variant: string;
  /** In index points. */
  readonly tolerance?: DecimalText | undefined;
  /** The day of holdings that have no dates. */
  readonly on?: MarketDate | undefined;
}

const SPELLS_TOLD = 10;

export function variantMeant(family: Family, index: string, variant: string | undefined): string {
  const { variants } = family.index(index);
  return chooseVariants([variant ?? variants[0]!.id], variants)[0]!.id;
}

/** The days on which another system's levels differ from those that the facts give, and why. */
export function reconcile(
  view: View,
  terms: Terms,
  theirs: TheirFigures,
): TableOf<typeof RECONCILIATION> {
  const { index, variant, tolerance = '0' } = terms;
  const { decimals, holdings } = theirs;
  const family = view.book.familyOf(index);
  const ours = ourLevels(view, family, terms, [...theirs.levels.keys()].sort().at(-1)!);
  const [first, last] = [[...ours.keys()][0], family.pricedDays().at(-1) ?? family.baseDate];
  const dates = [...theirs.levels.keys()]
    .filter((date) => first && date >= first && date <= last)
    .sort();
  if (!dates.some((date) => ours.has(date)))
    throw cannot(
      `${index} has no level on any day of the file.`,
      'Check its dates, and the index.',
    );

  let since: MarketDate | undefined;
  const days = dates.map((date): Row => {
    const [own, other] = [ours.get(date), new Decimal(theirs.levels.get(date)!)];
    const level = own && rounded(own, decimals);
    const gap = level?.minus(other);
    since = gap?.abs().lte(tolerance) ? undefined : (since ?? date);
    const text = (figure: Decimal): string => roundHalfUp(figure, decimals);
    return {
      date,
      ours: level && text(level),
      theirs: text(other),
      difference: gap && text(gap),
      since,
    };
  });
  const differing = days.filter((day) => day.since);
  const lacking = [...ours.keys()].filter((date) => date > dates[0]! && !theirs.levels.has(date));
  const outside = theirs.levels.size - dates.length;
  const notes = [
    `Compared ${plural(days.length, 'day')} to ${plural(decimals, 'decimal')}, from ${dates[0]} to ${dates.at(-1)}: ${differing.length === 0 ? 'all agree' : plural(differing.length, 'differs', 'differ')}.`,
    ...spellsOf(days),
    ...(outside > 0 ? [`Left out ${plural(outside, 'day')} before or after our levels.`] : []),
    ...(lacking.length > 0
      ? [`The file lacks ${plural(lacking.length, 'day')} of ours, from ${lacking[0]}.`]
      : []),
  ];
  const details = { variant, compared: days.length, differing: differing.length };
  if (!holdings)
    return RECONCILIATION.of(differing, {
      notes,
      details,
      without: ['code', 'cause', 'points', 'detail'],
    });

  const held = holdingsByDay(family, days, holdings, terms.on, notes);
  const rows = days.flatMap((day) => {
    const lines = held.get(day.date);
    const parts = lines
      ? partsOf(view, { index, day, level: ours.get(day.date)!, decimals }, lines, notes)
      : [];
    return parts.length > 0 ? parts : day.since ? [day] : [];
  });
  return RECONCILIATION.of(rows, { notes: [...new Set(notes)], details });
}

function ourLevels(
  view: View,
  family: Family,
  terms: Terms,
  through: MarketDate,
): Map<MarketDate, Decimal> {
  const { index, variant } = terms;
  const imported = importedLevels(family, { index, variant }, NO_DATE, through);
  const calculated = view.replay.levels(family, index, NO_DATE, through);
  return new Map([
    ...imported.map(({ date, data }) => [date, new Decimal(data.level)] as const),
    ...calculated.map(({ date, levels }) => [date, new Decimal(levels[variant]!)] as const),
  ]);
}

/** When each difference began and ended. One that lasts points to the divisor or the holdings. */
function spellsOf(days: readonly Row[]): string[] {
  const spells = days.flatMap(({ date, since }, at) => {
    if (!since || days[at + 1]?.since) return [];
    if (at === days.length - 1) return `A difference began on ${since}, and has not ended.`;
    return `A difference began on ${since}, and ${date === since ? 'lasted that day only' : `lasted through ${date}`}.`;
  });
  const untold = spells.length - SPELLS_TOLD;
  return untold > 0
    ? [...spells.slice(0, SPELLS_TOLD), `So did ${plural(untold, 'later one')}.`]
    : spells;
}
