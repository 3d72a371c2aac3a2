import type { Recorded } from '../event';
import type { FactKind } from './facts/fact-kind';

/**
 * What a rulebook reads of the kinds of file that not every rulebook does: all of a kind, or its rows
 * that have certain values in a column.
 */
export type Readership = readonly {
  readonly kind: FactKind;
  readonly only?: Readonly<Record<string, readonly string[]>>;
}[];

/** What a fact is called if it is not read, such as `holders` or `classifications with scheme icb`. */
export function unreadAs(
  readership: Readership,
  kind: FactKind,
  { data }: Recorded,
): string | undefined {
  const read = readership.find((each) => each.kind.name === kind.name);
  if (!read) return kind.name;
  const cells = data as Readonly<Record<string, string>>;
  const [column] =
    Object.entries(read.only ?? {}).find(([name, values]) => !values.includes(cells[name]!)) ?? [];
  return column && `${kind.name} with ${column} ${cells[column]}`;
}
