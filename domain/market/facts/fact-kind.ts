import type { MarketDate } from '../../calendar/market-date';
import { Decimal, type DecimalText } from '../../decimal';
import type { EventType, Recorded } from '../../event';
import type { MarketRecord } from '../market-record';
import { Refusal } from '../../refusal';
import type { Cells, Column } from '../column';
import { resolveCode } from '../resolve-code';
import type { Named } from '../security';

/** What one row of a file says. Its type's `key` tells a repeat or a contradiction from news. */
export interface Entry<Data = unknown> {
  readonly type: EventType<Data>;
  readonly date: MarketDate;
  readonly family?: string;
  readonly data: Data;
  /** The event that it restates, where that may be filed under another date. */
  readonly restates?: Recorded<Data> | undefined;
  /** It only adds what the standing event left out, and so takes its place without a correction. */
  readonly completes?: boolean;
  /** What to do if it seems to contradict another row, and yet both are true. */
  readonly ifBothStand?: string;
  /** How a row that can be meant otherwise was read. */
  readonly warning?: string | undefined;
}

/** A kind of file. A row is refused by throwing a `Refusal`; the importer adds the file and row. */
export interface FactKind<Known extends MarketRecord = MarketRecord> {
  readonly name: string;
  readonly columns: readonly Column[];
  /** For facts of a security that only the rulebooks that declare them read. */
  readonly selective?: {
    readonly type: EventType<Named>;
    /** While one family of the ledger reads them, the others need not say that they do not. */
    readonly isForOneFamily?: boolean;
    isReadByAll?(fact: Recorded<Named>): boolean;
  };
  /** Rows of an earlier stage are recorded before those of a later one are read. */
  stage?(cells: Cells): string;
  /** Makes the reader for the rows of one stage, which it then gets sorted by their columns. */
  reader(record: Known, rows: readonly Cells[]): (cells: Cells) => Entry | readonly Entry[];
  /** Checks a new event once every file of the import is in. It may return a warning. */
  check?(event: Recorded, record: Known): string | undefined | void;
}

export function badCell(message: string, remedy?: string): Refusal {
  return new Refusal('bad-row', message, { remedy });
}

/** The security that a row names by `code`, on its `date`. */
export function securityOf(record: MarketRecord, cells: Cells): Named {
  return resolveCode(record.securities, cells.code!, cells.date!);
}

export function required(cells: Cells, name: string): string {
  const cell = cells[name];
  if (cell === undefined) throw badCell(`${name} is missing.`);
  return cell;
}

export function oneOf<Word extends string>(
  cells: Cells,
  name: string,
  words: readonly Word[],
  synonyms: Readonly<Record<string, Word>> = {},
): Word {
  const cell = required(cells, name);
  const word = Object.hasOwn(synonyms, cell) ? synonyms[cell] : words.find((each) => each === cell);
  if (!word)
    throw badCell(`"${cells[name]}" is no known ${name}.`, `Use one of: ${words.join(', ')}.`);
  return word;
}

export function positive(cells: Cells, name: string): DecimalText {
  const cell = required(cells, name);
  if (new Decimal(cell).lte(0)) throw badCell(`${name} must be above 0, not ${cell}.`);
  return cell;
}

export function wholeNumber(cells: Cells, name: string): DecimalText {
  const cell = positive(cells, name);
  if (cell.includes('.')) throw badCell(`${name} must be a whole number, not ${cell}.`);
  return cell;
}

/** Both ends are allowed. */
export function within(
  cells: Cells,
  name: string,
  least: number,
  most: number = Infinity,
): DecimalText {
  const cell = required(cells, name);
  if (new Decimal(cell).lt(least) || new Decimal(cell).gt(most)) {
    const range = most === Infinity ? `at least ${least}` : `from ${least} to ${most}`;
    throw badCell(`${name} must be ${range}, not ${cell}.`);
  }
  return cell;
}
