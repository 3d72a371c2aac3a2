import type { ComponentChildren } from 'preact';
import type { Maybe } from '../api/answers';
import { Badge } from './badge';
import type { Column } from './data-table';
import { date, growth, level, moment, signed, words } from './format';
import { FamilyName, IndexName } from './index-names';

// The kinds of column that many tables have. Each shows the cell that its key names.

type Figure = Maybe<string | number>;
type Having<Key extends string, Value = Maybe> = { readonly [Name in Key]?: Value };

const columnOf =
  (kind?: 'tight', show?: (text: Maybe) => ComponentChildren) =>
  <Key extends string>(title: string, key: Key): Column<Having<Key>> => ({
    title,
    kind,
    value: (row) => row[key],
    cell: show && ((row) => show(row[key])),
  });

export const textColumn = columnOf();
export const idColumn = columnOf('tight');
export const wordsColumn = columnOf('tight', words);
export const dateColumn = columnOf('tight', date);
export const momentColumn = columnOf('tight', moment);
export const statusColumn = columnOf('tight', (status) => <Badge status={status} />);

export const FAMILY_COLUMN = columnOf(undefined, (id) => <FamilyName id={id} />)(
  'Family',
  'family',
);
export const INDEX_COLUMN = columnOf(undefined, (id) => <IndexName id={id} />)('Index', 'index');

/** A phone leaves it out. */
export const minor = <Row,>(column: Column<Row>): Column<Row> => ({ ...column, isMinor: true });

export const numberColumn = <Key extends string>(
  title: string,
  key: Key,
  format: (figure: Figure) => string = level,
): Column<Having<Key, Figure>> => ({
  title,
  kind: 'number',
  value: (row) => row[key],
  cell: (row) => format(row[key]),
});

/** Two levels, and how far apart they are. */
export function comparisonColumns<Key extends string>(
  [beforeTitle, before]: readonly [string, Key],
  [afterTitle, after]: readonly [string, Key],
): Column<Having<Key>>[] {
  const gap = (
    title: string,
    measure: (from: string, to: string) => number,
  ): Column<Having<Key>> => {
    const value = ({ [before]: from, [after]: to }: Having<Key>): number | undefined =>
      from && to ? measure(from, to) : undefined;
    return { title, kind: 'number', value, cell: (row) => signed(value(row)) };
  };
  return [
    numberColumn(beforeTitle, before),
    numberColumn(afterTitle, after),
    gap('Points', (from, to) => Number(to) - Number(from)),
    gap('Basis points', (from, to) => 10_000 * (growth(from, to) ?? 0)),
  ];
}
