import { ABSENT } from '../../../../domain/market/closes';
import { CR, type CsvCursor, LF, QUOTE } from '../grids/csv-cursor';
import { LIMITS } from '../limits';
import type { RowReader } from '../tables/row-reader';
import { ByteTable, hashed } from './byte-table';
import type { DayRows } from './day-rows';

const [ZERO, NINE, POINT, COMMA, SPACE] = [0x30, 0x39, 0x2e, 0x2c, 0x20];
const ABSENT_BYTE = ABSENT.charCodeAt(0);
const MAX_FIGURE_BYTES = 40;

/** What each cell of a row is. */
const ROLES = ['date', 'code', 'close', 'volume', 'value', 'edge', 'unused', 'currency', 'unit'];
const [DATE, CODE, CLOSE, VOLUME, VALUE, EDGE, UNUSED] = [0, 1, 2, 3, 4, 5, 6];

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
  /** For a file that gives one day or one code for all its rows. */
  onlyDay: DayRows | undefined;
  onlyCode: number | undefined;
  /** The columns that are only checked, each with the cells that the general reader has let pass. */
  readonly guards: readonly { at: number; role: number; passed: ByteTable<true> }[];
  private readonly roles: Uint8Array;
  /** By role, for the row at hand. */
  private readonly starts = new Int32Array(ROLES.length);
  private readonly ends = new Int32Array(ROLES.length);
  private readonly hashes = new Int32Array(ROLES.length);

  constructor(
    private readonly reader: RowReader,
    private readonly known: Known,
    private readonly serialBase: number,
  ) {
    const { width, edge, places } = reader.layout;
    this.roles = new Uint8Array(width).fill(UNUSED);
    this.roles[edge] = EDGE;
    for (const { column, at } of places) this.roles[at] = ROLES.indexOf(column.name);
    this.guards = places
      .filter(({ column }) => column.objection)
      .map(({ at, column }) => ({ at, role: ROLES.indexOf(column.name), passed: new ByteTable() }));
  }

  readonly scan = (cursor: CsvCursor): void => {
    const { layout, tally, conventions } = this.reader;
    if (cursor.line <= layout.row) return;
    const { bytes, delimiter } = cursor;
    const { starts, ends, hashes, onlyDay, onlyCode, serialBase } = this;
    const { dates, codes } = this.known;
    // While the decimal mark is open, a figure that has one is left to the general reader.
    const mark = { point: POINT, comma: COMMA, open: -1 }[conventions.decimalMark ?? 'open'];
    const guarded = this.guards.length > 0;
    let { at, line } = cursor;
    for (;;) {
      const next = this.split(bytes, at, delimiter);
      if (next < 0 || (guarded && !this.guardsPass(bytes))) break;
      const day = onlyDay ?? dates.get(bytes, starts[DATE]!, ends[DATE]!, hashes[DATE]!);
      const code = onlyCode ?? codes.get(bytes, starts[CODE]!, ends[CODE]!, hashes[CODE]!);
      if (day === undefined || code === undefined) break;
      const end = this.copyFigures(bytes, mark, day.open(code, serialBase + line), day.block);
      if (end < 0) break;
      day.close(end);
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

  private guardsPass(bytes: Buffer): boolean {
    const { starts, ends, hashes } = this;
    for (const { role, passed } of this.guards)
      if (!passed.get(bytes, starts[role]!, ends[role]!, hashes[role]!)) return false;
    return true;
  }

  /** Notes where each cell lies. Gives the start of the next row, or -1 unless this one is plain. */
  private split(bytes: Buffer, start: number, delimiter: number): number {
    const { roles, starts, ends, hashes } = this;
    const last = bytes.length - 1;
    let at = start;
    let byte = 0;
    for (let cell = 0; cell < roles.length; cell++) {
      if (at >= last || (cell > 0 && byte !== delimiter)) return -1;
      const role = roles[cell]!;
      const inQuotes = bytes[at] === QUOTE;
      const stop = inQuotes ? QUOTE : delimiter;
      if (inQuotes) at++;
      starts[role] = at;
      let hash = 0;
      while ((byte = bytes[at]!) !== stop && byte > CR && byte !== QUOTE && at < last) {
        hash = hashed(hash, byte);
        at++;
      }
      ends[role] = at;
      hashes[role] = hash;
      if (inQuotes && (byte !== QUOTE || at >= last)) return -1;
      if (inQuotes) byte = bytes[++at]!;
      at++;
    }
    if (ends[EDGE] !== starts[EDGE] || at - start > LIMITS.fieldCharacters) return -1;
    if (byte === LF) return at;
    if (byte !== CR || at > last) return -1;
    return bytes[at] === LF ? at + 1 : at;
  }

  /** Gives where the figures end in the block, or -1 unless they are plain and the close positive. */
  private copyFigures(bytes: Buffer, mark: number, start: number, block: Buffer): number {
    const { starts, ends } = this;
    let at = copyFigure(bytes, starts[CLOSE]!, ends[CLOSE]!, mark, block, start);
    if (at < 0 || (at === start + 1 && block[start] === ZERO)) return -1;
    const hasValue = ends[VALUE] !== starts[VALUE];
    if (ends[VOLUME] !== starts[VOLUME]) {
      block[at] = SPACE;
      at = copyFigure(bytes, starts[VOLUME]!, ends[VOLUME]!, mark, block, at + 1);
    } else if (hasValue) {
      block[at++] = SPACE;
      block[at++] = ABSENT_BYTE;
    }
    if (at < 0 || !hasValue) return at;
    block[at] = SPACE;
    return copyFigure(bytes, starts[VALUE]!, ends[VALUE]!, mark, block, at + 1);
  }
}

/** Copies digits with at most one decimal mark, less trailing zeros. Gives -1 for anything else. */
function copyFigure(
  bytes: Buffer,
  start: number,
  end: number,
  mark: number,
  block: Buffer,
  from: number,
): number {
  if (end === start || end - start > MAX_FIGURE_BYTES) return -1;
  if (bytes[start] === ZERO && end > start + 1 && bytes[start + 1] !== mark) return -1;
  let to = from;
  let point = -1;
  for (let at = start; at < end; at++) {
    const byte = bytes[at]!;
    if (byte >= ZERO && byte <= NINE) block[to++] = byte;
    else if (byte === mark && point < 0 && at > start) block[(point = to++)] = POINT;
    else return -1;
  }
  if (point < 0) return to;
  while (block[to - 1] === ZERO) to--;
  return to === point + 1 ? point : to;
}
