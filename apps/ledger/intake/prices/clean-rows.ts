import { CR, type CsvCursor, LF, QUOTE } from '../grids/csv-cursor';
import { LIMITS } from '../limits';
import type { RowReader } from '../tables/row-reader';
import { ByteTable, isInCell } from './byte-table';
import { type DayRows, FIGURES } from './day-rows';

const MARKS = { point: 0x2e, comma: 0x2c, open: -1 };

/** What each cell of a row is. The figures come first, numbered as a day's columns are. */
const ROLES: readonly string[] = [...FIGURES, 'date', 'code'];
const [CLOSE, VALUE, DATE, CODE, GUARD, EDGE, UNUSED] = [0, 2, 3, 4, 5, 6, 7];

/** Dates and codes as they were written in rows that the general reader took. */
export interface Known {
  dates: ByteTable<DayRows>;
  readonly codes: ByteTable<number>;
}

/**
 * The fast path: takes rows from a file's bytes with no string or object for each. It interprets
 * nothing but plain digits, and stops at any row with more to it, which the general reader then
 * takes. That includes the first row with each date and each code, so the two cannot disagree.
 */
export class CleanRows {
  /** Those of the last row taken. A file may give one day or one code for all its rows. */
  day: DayRows | undefined;
  code = 0;
  /** By place, the columns that are only checked, with the cells that the general reader let pass. */
  readonly guards = new Map<number, ByteTable<true>>();
  private readonly roles: Uint8Array;
  private readonly dateComesLate: boolean;

  constructor(
    private readonly reader: RowReader,
    private readonly known: Known,
    private readonly serialBase: number,
  ) {
    const { width, edge, places } = reader.layout;
    const roles = (this.roles = new Uint8Array(width).fill(UNUSED));
    roles[edge] = EDGE;
    for (const { column, at } of places) {
      roles[at] = column.objection ? GUARD : ROLES.indexOf(column.name);
      if (column.objection) this.guards.set(at, new ByteTable());
    }
    this.dateComesLate = roles.indexOf(DATE) > roles.findIndex((role) => role <= VALUE);
  }

  readonly scan = (cursor: CsvCursor): void => {
    const { layout, tally, conventions } = this.reader;
    if (cursor.line <= layout.row || !this.day || !this.roles.includes(CLOSE)) return;
    const { bytes, delimiter } = cursor;
    // While the decimal mark is open, a figure that has one is left to the general reader.
    const mark = MARKS[conventions.decimalMark ?? 'open'];
    // Every row that starts before this line end stops at it, if not sooner.
    let limit = bytes.length - 2;
    while (limit > cursor.at && bytes[limit] !== LF && bytes[limit] !== CR) limit--;
    let { at, line } = cursor;
    while (at < limit) {
      const next = this.read(bytes, at, delimiter, mark);
      const day: DayRows = this.day;
      if (next < 0) {
        day.drop();
        break;
      }
      day.keep(this.code, this.serialBase + line);
      if (day.lastFile !== tally) {
        day.lastFile = tally;
        tally.cover(day.date);
      }
      at = next;
      line++;
    }
    if (line > cursor.line) tally.lastRow = line - 1;
    tally.taken += line - cursor.line;
    cursor.at = at;
    cursor.line = line;
  };

  /** Writes a row's figures into its day. Gives the start of the next row, or -1 unless it is plain. */
  private read(bytes: Buffer, start: number, delimiter: number, mark: number): number {
    const { roles, known } = this;
    let day = this.day!;
    let at = start;
    let byte = delimiter;
    for (let cell = 0; cell < roles.length; cell++) {
      if (byte !== delimiter) return -1;
      const role = roles[cell]!;
      const inQuotes = bytes[at] === QUOTE;
      const stop = inQuotes ? QUOTE : delimiter;
      if (inQuotes) at++;
      if (role <= VALUE) {
        if (role === CLOSE || isInCell(bytes[at]!, stop)) {
          const column = day.figures[role]!;
          at = column.copy(day.count, bytes, at, mark === stop ? -1 : mark);
          if (at < 0 || (role === CLOSE && column.endsWithZero)) return -1;
        }
      } else if (role <= GUARD) {
        const table =
          role === DATE ? known.dates : role === CODE ? known.codes : this.guards.get(cell)!;
        if ((at = table.match(bytes, at, stop)) < 0) return -1;
        if (role === CODE) this.code = known.codes.value;
        else if (role === DATE && known.dates.value !== day) {
          if (this.dateComesLate) day.drop();
          day = this.day = known.dates.value;
          if (this.dateComesLate) return this.read(bytes, start, delimiter, mark);
        }
      } else if (role === UNUSED) {
        while (isInCell(bytes[at]!, stop)) at++;
      }
      if (inQuotes && bytes[at++] !== QUOTE) return -1;
      byte = bytes[at++]!;
    }
    if (at - start > LIMITS.fieldCharacters) return -1;
    if (byte === CR) return bytes[at] === LF ? at + 1 : at;
    return byte === LF ? at : -1;
  }
}
