import type { Cells } from '../../../../domain/market/column';
import { AUD, currencyNamed } from '../../../../domain/market/currency';
import { readCell, saysMissing, unguarded } from '../cells/cell';
import { isRatio, predatesRecord, withCurrency } from '../cells/compound-cells';
import { shifted } from '../cells/numbers';
import type { Row } from '../grids/grid';
import type { Conventions } from './conventions';
import type { Doubts } from './doubts';
import type { Layout } from './layout';
import type { Request } from './request';
import { misshapen } from './row-shape';

/** How one file's rows are read. */
export interface RowReading {
  readonly layout: Layout;
  readonly request: Request;
  /** What the file or the options give for every row. */
  readonly constants: Cells;
  readonly conventions: Conventions;
  readonly doubts: Doubts;
}

export interface Parsed {
  readonly cells: Cells;
  /** Empty for a good row. */
  readonly cause: string;
  readonly missing: number;
  /** Why the row, though good, has nothing to record. */
  readonly unstated: string | undefined;
}

export function parseRow(row: Row, reading: RowReading): Parsed {
  const { layout, request, conventions, doubts } = reading;
  const cells: Record<string, string | undefined> = { ...reading.constants };
  const causes: string[] = [];
  let missing = 0;
  let unstated: string | undefined;
  let beside: string | undefined;
  for (const { column, at, unit } of layout.places) {
    const { name } = column;
    const text = unguarded(row.cells[at]);
    const written = at < row.cells.length || !layout.grid.delimiter;
    if (text === '' || saysMissing(text, column) || column.unstated?.pattern.test(text)) {
      if (text !== '' && column.optional) missing++;
      const mayLack = column.optional || (request.prices && name === 'close' && written);
      if (mayLack || cells[name] !== undefined) continue;
      if (column.unstated && written) unstated = column.unstated.reason;
      else causes.push(`${name} is missing`);
      continue;
    }
    // The heading of the money says what it is in, and this column only what it was declared in.
    if (name === 'currency' && layout.implied.currency) continue;
    let value = readCell(row.cells[at]!, column, conventions);
    if (typeof value !== 'string') {
      const priced = column.money ? withCurrency(text) : undefined;
      if (priced) [value, beside] = [readCell(priced.figure, column, conventions), priced.currency];
      else if (isRatio(text, column)) cells.ratio = text;
      if (isRatio(text, column) || predatesRecord(text, column)) continue;
    }
    if (typeof value !== 'string') {
      causes.push(value.cause);
      continue;
    }
    if (unit && conventions.isIn(unit, text)) value = shifted(value, unit.power);
    if (value === (cells[name] ??= value)) doubts.consider(text, column, row.number);
    else causes.push(`${name} is ${value}, but the options give every row ${cells[name]}`);
  }
  if (beside && beside !== (currencyNamed((cells.currency ??= beside)) ?? AUD))
    causes.push(`the amount is in ${beside}, but the currency is ${cells.currency}`);
  for (const { name, objection } of request.guards) {
    const text = cells[name];
    if (text === undefined) continue;
    const cause = objection!(text);
    if (cause) causes.push(cause);
    delete cells[name];
  }
  const cause = row.fault ?? misshapen(row, layout) ?? causes.join('; ');
  return { cells, missing, unstated, cause };
}
