import type { Column } from '../../../../domain/market/column';
import { quoted, type Row, textOf } from '../grids/grid';
import { contradicts, currencyIn, keyOf, type Unit, unitOf } from './headings';
import type { Request, Wanted } from './request';

/** Where a column of ours stands in a file. */
export interface Place {
  readonly column: Column;
  readonly at: number;
  readonly heading: string;
  readonly unit?: Unit | undefined;
  /** Another column has a heading that fits just as well. */
  readonly twin?: number;
}

export interface Header {
  /** The last row that is not data; 0 where the data starts at the top. */
  readonly row: number;
  readonly headings: readonly string[];
  readonly places: readonly Place[];
  /** The column just after the table, which is empty unless a row has been split wrongly. */
  readonly edge: number;
  /** Columns that we could use, but that seem to belong to a table at the side. */
  readonly aside: readonly Place[];
}

/** What a row would give, if it were the header. */
export function asHeader(row: Row, { wanted }: Request): Header {
  const headings = row.cells.map(textOf);
  const keys = headings.map(keyOf);
  // An empty heading ends a block. The table is the block that has most of our columns.
  let gaps = 0;
  const blockOf = headings.map((heading) => (heading === '' ? ++gaps : gaps));
  const taken = new Set<number>();
  const fitting = wanted.map((each) => positionsOf(each, headings, keys));
  wanted.forEach(({ chosen }, nth) => chosen && taken.add(fitting[nth]![0] ?? -1));
  const worth = new Array<number>(gaps + 1).fill(0);
  wanted.forEach(({ column }, nth) => {
    for (const block of new Set(fitting[nth]!.map((at) => blockOf[at]!))) {
      if (!column.objection) worth[block]! += column.optional ? 1 : 100;
    }
  });
  const main = worth.findIndex((each, _, all) => each > 0 && all.every((other) => other <= each));

  const places: Place[] = [];
  const aside: Place[] = [];
  wanted.forEach(({ column, chosen }, nth) => {
    const free = fitting[nth]!.filter((at) => chosen || !taken.has(at));
    const inTable = free.filter((at) => blockOf[at] === main);
    // Of two tables side by side that fit equally, neither is the side table.
    const inRival = free.filter(
      (at) => blockOf[at] !== main && worth[blockOf[at]!] === worth[main],
    );
    const [at, next] = inTable.length > 0 ? [...inTable, ...inRival] : free;
    if (at === undefined) return;
    const heading = headings[at] || `#${at + 1}`;
    const alike = (other: number): boolean =>
      keys[other] === keys[at] && (!chosen || headings[other] === heading);
    const twin = next !== undefined && !column.objection && alike(next) && { twin: next };
    const place = { column, at, heading, unit: unitOf(heading, column), ...twin };
    // A block that opens with one of our columns goes on with the table, after a spacer.
    const opening = blockOf.findIndex((block, each) => block === blockOf[at] && headings[each]);
    const continues = blockOf[at] === main || fitting.some((each) => each.includes(opening));
    (continues || chosen || !column.optional ? places : aside).push(place);
    taken.add(at);
  });
  let edge = Math.max(-1, ...places.map(({ at }) => at)) + 1;
  while (headings[edge]) edge++;
  return { row: row.number, headings, places, edge, aside };
}

/** What a user should know of how the headings were read, or not read. */
export function remarksOn({ headings, places, aside }: Header, { wanted, set }: Request): string[] {
  const inUnits = places.flatMap(({ heading, unit }) =>
    unit && unit.name !== 'percent' ? `${quoted(heading)} was read as ${unit.name}.` : [],
  );
  const unused = headings.filter((_, at) => !places.some((place) => place.at === at));
  const nearMisses = wanted.flatMap(({ column, chosen }) => {
    const { name } = column;
    const found = name in set || places.some((place) => place.column === column);
    if (found || chosen === '' || !column.optional || column.objection) return [];
    const apart = aside.find((place) => place.column === column)?.heading;
    const hints = [keyOf(name).slice(0, 5), ...(column.resembles ?? [])];
    const heading =
      apart ?? unused.find((each) => hints.some((hint) => keyOf(each).includes(hint)));
    if (heading === undefined) return [];
    return `${quoted(heading)} ${apart ? 'stands apart from the table and ' : ''}was not used. If it is the column ${name}, add --column '${name}=${heading}'.`;
  });
  return [...inUnits, ...nearMisses];
}

const isBloombergField = (key: string): boolean => /^px(last|officialclose)$/.test(key);

/** Best first. */
function positionsOf(wanted: Wanted, headings: string[], keys: string[]): number[] {
  const [, position] = /^#([1-9]\d{0,3})$/.exec(wanted.chosen ?? '') ?? [];
  if (position) return Number(position) <= headings.length ? [Number(position) - 1] : [];
  if (wanted.chosen === '') return [];
  const found = new Set<number>();
  headings.forEach((heading, at) => heading === wanted.chosen && found.add(at));
  for (const key of wanted.keys) {
    if (key === '') continue;
    for (let at = keys.indexOf(key); at >= 0; at = keys.indexOf(key, at + 1)) found.add(at);
  }
  // Beside Bloomberg's fields, `security` is a ticker. Elsewhere it is as often a company's name.
  const isTicker = wanted.column.name === 'code' && !wanted.chosen && keys.some(isBloombergField);
  if (found.size === 0 && isTicker && keys.includes('security'))
    found.add(keys.indexOf('security'));
  if (found.size === 0 && wanted.column.money && !wanted.column.optional) {
    headings.forEach((heading, at) => {
      const rest = currencyIn(heading)?.rest;
      if (rest && wanted.keys.includes(keyOf(rest))) found.add(at);
    });
  }
  return [...found].filter((at) => wanted.chosen || !contradicts(headings[at]!, wanted.column));
}
