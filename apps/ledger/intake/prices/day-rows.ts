import type { MarketDate } from '../../../../domain/calendar/market-date';

/**
 * A row is kept as its code's number (3 bytes), its serial number in the import (4), the length of
 * its figures (1), and the figures: `close`, `close volume` or `close volume value`.
 */
export const HEAD_BYTES = 8;
/** Three figures of 81 characters, and two spaces. */
const MAX_ROW_BYTES = HEAD_BYTES + 245;
const MAX_BLOCK_BYTES = 16 * 1024;

export const codeAt = (rows: Buffer, at: number): number =>
  rows[at]! | (rows[at + 1]! << 8) | (rows[at + 2]! << 16);
export const serialAt = (rows: Buffer, at: number): number => rows.readUInt32LE(at + 3);
export const endOf = (rows: Buffer, at: number): number => at + HEAD_BYTES + rows[at + 7]!;
export const figuresAt = (rows: Buffer, at: number): string =>
  rows.toString('latin1', at + HEAD_BYTES, endOf(rows, at));

/** One day's rows in the order in which they came, in blocks that are never copied to grow. */
export class DayRows {
  block: Buffer = Buffer.allocUnsafeSlow(2 * MAX_ROW_BYTES);
  private used = 0;
  private full: Buffer[] = [];
  /** The last file that had a row on this day. */
  lastFile: unknown;

  constructor(readonly date: MarketDate) {}

  /** Starts a row, and gives the place in `block` at which to write its figures. */
  open(code: number, serial: number): number {
    if (this.used + MAX_ROW_BYTES > this.block.length) {
      this.full.push(this.block.subarray(0, this.used));
      this.block = Buffer.allocUnsafeSlow(Math.min(2 * this.block.length, MAX_BLOCK_BYTES));
      this.used = 0;
    }
    const { block, used } = this;
    block[used] = code;
    block[used + 1] = code >> 8;
    block[used + 2] = code >> 16;
    block[used + 3] = serial;
    block[used + 4] = serial >> 8;
    block[used + 5] = serial >> 16;
    block[used + 6] = serial >> 24;
    return used + HEAD_BYTES;
  }

  /** Keeps the open row, whose figures end at `end`. */
  close(end: number): void {
    this.block[this.used + 7] = end - this.used - HEAD_BYTES;
    this.used = end;
  }

  /** All the rows end to end, in a buffer that the next call overwrites. */
  joined(): Buffer {
    const blocks = [...this.full, this.block.subarray(0, this.used)];
    const bytes = blocks.reduce((sum, block) => sum + block.length, 0);
    if (bytes > scratch.length) scratch = Buffer.allocUnsafeSlow(2 * bytes);
    blocks.reduce((at, block) => at + block.copy(scratch, at), 0);
    return scratch.subarray(0, bytes);
  }
}

let scratch = Buffer.alloc(0);
