import type { Cell, Row as AnyRow, Table } from './answer';
import { type Fields, type Holding, is, Shape } from './shape';

type Columns = Readonly<Record<string, Shape<Cell>>>;
type Nothing = Record<never, never>;

interface Layout<Shown extends Columns, Extras extends Fields, Details> {
  /** In the order of tables and CSV. */
  readonly columns: Shown;
  /** What a row also holds in JSON. */
  readonly extras?: Extras;
  /** The columns that only some answers have. */
  readonly omissible?: readonly NoInfer<keyof Shown & string>[];
  /** What programs get beside the rows. */
  readonly details?: Shape<Details>;
}

type KeysOf<Union> = Union extends unknown ? keyof Union : never;

/** Refuses a key that is not declared, even one that came by a spread or from a callback. */
type Exactly<Actual, Declared> = [Exclude<KeysOf<Actual>, keyof Declared>] extends [never]
  ? unknown
  : { readonly undeclaredKey: Exclude<KeysOf<Actual>, keyof Declared> };

type Beside<Row, Details> = {
  readonly notes?: readonly string[];
  /** Some of the `omissible` columns. */
  readonly without?: readonly (keyof Row)[];
} & (undefined extends Details ? { readonly details?: Details } : { readonly details: Details });

declare const MADE_BY: unique symbol;

/** Only `TableType.of` makes one, so its columns and rows are as declared. */
export interface DeclaredTable<Name, Row extends AnyRow, Details> extends Table {
  readonly [MADE_BY]: Name;
  readonly rows: readonly Row[];
  readonly details: Details;
}

/** One kind of table. Its columns, its CSV, its JSON Schema and clients' types all come from this. */
export interface TableType<
  Name extends string = string,
  Row extends AnyRow = AnyRow,
  Details = unknown,
  Declared = Fields,
> {
  readonly name: Name;
  readonly columns: readonly string[];
  /** Its columns and extras, for another declaration to build on. */
  readonly fields: Declared;
  /** A row as JSON shows it. */
  readonly row: Shape<Row>;
  readonly details: Shape<Details> | undefined;
  /** One row, held to the declaration as `of` holds all. */
  rowOf<Actual extends Row>(row: Actual & Exactly<Actual, Row>): Row;
  of<Actual extends Row>(
    rows: readonly Actual[] & Exactly<Actual, Row>,
    ...beside: undefined extends Details ? [Beside<Row, Details>?] : [Beside<Row, Details>]
  ): DeclaredTable<Name, Row, Details>;
}

export type AnyTableType = Omit<TableType, 'of' | 'rowOf'>;
export type RowOf<Type extends AnyTableType> = Type['row']['type'];
export type DetailsOf<Type extends AnyTableType> = NonNullable<Type['details']>['type'];
export type TableOf<Type extends AnyTableType> = DeclaredTable<
  Type['name'],
  RowOf<Type>,
  DetailsOf<Type>
>;

/** `name` is what clients call one of its rows. */
export function defineTable<
  Name extends string,
  Shown extends Columns,
  Extras extends Fields = Nothing,
  Details = undefined,
>(
  name: Name,
  { columns, extras, omissible = [], details }: Layout<Shown, Extras, Details>,
): TableType<Name, Holding<Shown & Extras>, Details, Shown & Extras> {
  type Row = Holding<Shown & Extras>;
  const names = Object.keys(columns);
  const fields = { ...extras, ...columns } as Shown & Extras;
  const inJson = Object.entries<Shape>({ ...columns, ...fields }).map(([key, shape]) => {
    const isAlwaysShown = names.includes(key) && !omissible.includes(key);
    return [key, shape.isOptional ? new Shape(shape.orNull().schema, !isAlwaysShown) : shape];
  });
  return {
    name,
    columns: names,
    fields,
    row: is.object(Object.fromEntries(inJson)).named(name) as Shape<Row>,
    details,
    rowOf: (row) => row,
    of(rows, ...[beside]) {
      const { without = [], ...rest } = (beside ?? {}) as Beside<Nothing, unknown>;
      const shown = names.filter((column) => !without.includes(column as never));
      return { columns: shown, rows, ...rest } as unknown as DeclaredTable<Name, Row, Details>;
    },
  };
}
