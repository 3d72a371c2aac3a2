import { inMib, LIMITS, overLimit } from '../limits';
import { count } from '../../../../domain/wording';
import { type Row, trimmed } from './grid';

export const LF = 0x0a;
export const CR = 0x0d;
export const QUOTE = 0x22;
const SPACE = 0x20;
/** Old DOS programs end a file with this byte. */
const END_OF_FILE = 0x1a;

/**
 * Splits UTF-8 bytes into rows, by RFC 4180 with any line ends. Its position is open to a
 * `Shortcut`, so that clean rows and unusual ones can alternate within one pass over a file.
 */
export class CsvCursor {
  bytes: Buffer = Buffer.alloc(0);
  /** Where the next row starts. */
  at = 0;
  /** The line on which the next row starts. */
  line = 1;
  private ended = false;
  /** Holds `bytes`. A new buffer for each chunk would keep the collector busy. */
  private room = Buffer.alloc(0);

  constructor(
    private readonly file: string,
    readonly delimiter: number,
  ) {}

  append(chunk: Buffer): void {
    const rest = this.bytes.subarray(this.at);
    if (rest.length > LIMITS.rowBytes) {
      throw overLimit(
        `${this.file}, row ${this.line}: the row is longer than ${inMib(LIMITS.rowBytes)}.`,
        'Look for a quotation mark that is never closed.',
      );
    }
    const length = rest.length + chunk.length;
    if (length > this.room.length) this.room = Buffer.allocUnsafeSlow(2 * length);
    rest.copy(this.room);
    chunk.copy(this.room, rest.length);
    this.bytes = this.room.subarray(0, length);
    this.at = 0;
  }

  end(): void {
    if (this.bytes.at(-1) === END_OF_FILE) this.bytes = this.bytes.subarray(0, -1);
    this.append(Buffer.from('\n'));
    this.ended = true;
  }

  /** The next row that is not an empty line, unless more bytes are needed first. */
  next(): Row | undefined {
    this.skipEmptyLines();
    const { bytes, delimiter } = this;
    const cells: string[] = [];
    let fault: string | undefined;
    let lines = 1;
    let at = this.at;
    for (; ; at++) {
      while (bytes[at] === SPACE) at++;
      let cell: string | undefined;
      if (bytes[at] === QUOTE) {
        const closing = closingQuote(bytes, at + 1);
        if (closing < 0 && !this.ended) return undefined;
        if (closing < 0) fault = 'a quotation mark is never closed';
        else {
          cell = bytes.toString('utf8', at + 1, closing).replaceAll('""', '"');
          cell = cell.replace(/\r\n?|\n/g, () => (lines++, '\n'));
          at = closing + 1;
        }
      }
      const start = at;
      while (at < bytes.length && bytes[at] !== delimiter && !isLineEnd(bytes[at])) at++;
      if (at >= bytes.length) return undefined;
      const bare = start === at ? '' : bytes.toString('utf8', start, at);
      if (cell !== undefined && bare.trim() !== '') fault = 'text follows a closing quotation mark';
      cell ??= bare;
      if (cell.length > LIMITS.fieldCharacters) {
        fault = `a field is longer than ${count(LIMITS.fieldCharacters)} characters`;
      }
      cells.push(trimmed(cell));
      if (bytes[at] !== delimiter) break;
    }
    if (bytes[at] === CR && at + 1 === bytes.length) return undefined;
    const number = this.line;
    this.at = at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1);
    this.line += lines;
    if (fault) return { number, cells, fault };
    return this.ended && at + 1 === bytes.length
      ? { number, cells, unended: true }
      : { number, cells };
  }

  private skipEmptyLines(): void {
    const { bytes } = this;
    let { at, line } = this;
    for (; at < bytes.length && isLineEnd(bytes[at]); at++) {
      if (bytes[at] === CR && at + 1 === bytes.length) break;
      if (bytes[at] === LF || bytes[at + 1] !== LF) line++;
    }
    this.at = at;
    this.line = line;
    if (line > 2 * LIMITS.priceRows) {
      throw overLimit(`${this.file} has more than ${count(2 * LIMITS.priceRows)} lines.`);
    }
  }
}

const isLineEnd = (byte: number | undefined): boolean => byte === LF || byte === CR;

function closingQuote(bytes: Buffer, from: number): number {
  let at = bytes.indexOf(QUOTE, from);
  while (at >= 0 && bytes[at + 1] === QUOTE) at = bytes.indexOf(QUOTE, at + 2);
  return at;
}
