import type { Cells, Column } from '../../../../domain/market/column';
import { Refusal } from '../../../../domain/refusal';
import { readCell } from '../cells/cell';
import { orderShownBy } from '../../../../domain/calendar/written-date';
import { markShownBy } from '../cells/numbers';
import { quoted } from '../grids/grid';
import type { IntakeOptions } from '../source';
import { keyOf, keysOf } from './headings';

/** A column to look for in every file. */
export interface Wanted {
  readonly column: Column;
  /** The headings that it answers to, best first. */
  readonly keys: readonly string[];
  /** The heading, or the position as `#5`, that the user gave it. Empty for none of the file's. */
  readonly chosen?: string;
}

/** What one import asks of its files, with the user's options checked. */
export interface Request {
  readonly wanted: readonly Wanted[];
  /** The columns that are only checked, and not passed on. */
  readonly guards: readonly Column[];
  /** Clean values for every row. */
  readonly set: Cells;
  readonly options: IntakeOptions;
  /** Prices also come in layouts of their own, and may leave out a close. */
  readonly prices: boolean;
}

const invalid = (message: string, remedy: string): Refusal =>
  new Refusal('option-invalid', message, { remedy });

export function requestFor(
  columns: readonly Column[],
  options: IntakeOptions,
  prices = false,
): Request {
  checkChoice('--date-order', options.dateOrder, ['day-first', 'month-first']);
  checkChoice('--decimal-mark', options.decimalMark, ['point', 'comma']);
  const byColumn = (given: Readonly<Record<string, string>> = {}): Map<Column, string> =>
    new Map(Object.entries(given).map(([name, text]) => [columnNamed(name, columns), text.trim()]));
  const chosen = byColumn(options.columns);
  const set: Record<string, string> = {};
  for (const [column, text] of byColumn(options.set)) {
    set[column.name] = settingOf(column, text, options);
  }
  const wanted = columns.map((column) => {
    const heading = chosen.get(column);
    if (heading === undefined) return { column, keys: keysOf(column) };
    return { column, keys: [keyOf(heading)], chosen: heading };
  });
  const guards = columns.filter(({ objection }) => objection);
  return { wanted, guards, set, options, prices };
}

function checkChoice(flag: string, given: string | undefined, choices: string[]): void {
  if (given === undefined || choices.includes(given)) return;
  throw invalid(`${flag} cannot be ${quoted(given)}.`, `Use ${choices.join(' or ')}.`);
}

function columnNamed(name: string, columns: readonly Column[]): Column {
  const column = columns.find((each) => keyOf(each.name) === keyOf(name));
  if (column) return column;
  throw invalid(
    `This kind of file has no column ${quoted(name)}.`,
    `Before the = sign, name one of: ${columns.map((each) => each.name).join(', ')}.`,
  );
}

function settingOf(column: Column, text: string, options: IntakeOptions): string {
  const order = orderShownBy(text);
  const value = readCell(text, column, {
    dateOrder: options.dateOrder ?? (order === 'month-first' ? order : 'day-first'),
    decimalMark: options.decimalMark ?? (markShownBy(text) === 'comma' ? 'comma' : 'point'),
  });
  if (typeof value === 'string' && value !== '') return value;
  const cause = typeof value === 'string' ? `${column.name} is empty` : value.cause;
  throw invalid(`The value for every row cannot be read: ${cause}.`, 'Correct the option.');
}
