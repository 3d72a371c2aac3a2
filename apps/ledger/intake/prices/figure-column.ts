import { ABSENT } from '../../../../domain/market/closes';

const [ZERO, NINE, POINT, SPACE] = [0x30, 0x39, 0x2e, 0x20];
const ABSENT_BYTE = ABSENT.charCodeAt(0);
/** The fast path leaves a longer figure to the general reader. */
const MAX_PLAIN_BYTES = 40;
const NO_BYTES = Buffer.alloc(0);

/** One day's closes, volumes or values, as the text of an event's column. A space follows each. */
export class FigureColumn {
  private bytes: Buffer = NO_BYTES;
  private used = 0;
  /** Rows after the last with a figure are not written down, so a column with none takes no room. */
  private rows = 0;
  private lastStart = 0;

  /** `like` is a column that this one will probably resemble in length. */
  constructor(private readonly like?: FigureColumn) {}

  add(row: number, figure: string): void {
    const start = this.open(row, figure.length);
    this.close(start + this.bytes.write(figure, start, 'latin1'));
  }

  /**
   * Copies digits with at most one decimal mark, less trailing zeros. Gives where they end in the
   * source, or -1 if they do not make a plain figure.
   */
  copy(row: number, source: Buffer, start: number, mark: number): number {
    let to = this.open(row, MAX_PLAIN_BYTES);
    const { bytes } = this;
    const limit = start + MAX_PLAIN_BYTES;
    let at = start;
    let byte = source[at]!;
    for (; byte >= ZERO && byte <= NINE && at < limit; byte = source[++at]!) bytes[to++] = byte;
    if (at === start || (at > start + 1 && source[start] === ZERO)) return -1;
    if (byte === mark && at < limit) {
      bytes[to++] = POINT;
      byte = source[++at]!;
      for (; byte >= ZERO && byte <= NINE && at < limit; byte = source[++at]!) bytes[to++] = byte;
      while (bytes[to - 1] === ZERO) to--;
      if (bytes[to - 1] === POINT) to--;
    }
    this.close(to);
    return at;
  }

  get endsWithZero(): boolean {
    return this.used === this.lastStart + 2 && this.bytes[this.lastStart] === ZERO;
  }

  /** Takes back the figure of a row that was not kept, if it has one. */
  drop(row: number): void {
    if (this.rows <= row) return;
    this.rows = row;
    this.used = this.lastStart;
  }

  /** Keeps just these rows, in this order. */
  reorder(order: Uint32Array): void {
    const { bytes, used, rows } = this;
    if (used === 0) return;
    const starts = new Uint32Array(rows + 1);
    for (let at = 0, row = 0; at < used; at++) if (bytes[at] === SPACE) starts[++row] = at + 1;
    this.bytes = Buffer.allocUnsafeSlow(used + 2 * Math.max(0, order.length - rows) + 1);
    this.used = this.rows = 0;
    for (let nth = 0; nth < order.length; nth++) {
      const row = order[nth]!;
      if (row >= rows) continue;
      const end = starts[row + 1]! - 1;
      let to = this.open(nth, end - starts[row]!);
      for (let at = starts[row]!; at < end; at++) this.bytes[to++] = bytes[at]!;
      this.close(to);
    }
  }

  /** The entries of so many rows, or nothing if none has a figure. */
  text(rows: number): string | undefined {
    const { bytes, used } = this;
    if (used === 0) return undefined;
    const text = bytes.toString('latin1', 0, used - 1) + ` ${ABSENT}`.repeat(rows - this.rows);
    return /\d/.test(text) ? text : undefined;
  }

  /** Gives the place at which to write a row's figure. */
  private open(row: number, room: number): number {
    const needed = this.used + 2 * (row - this.rows) + room + 1;
    if (needed > this.bytes.length) this.grow(needed);
    for (; this.rows < row; this.rows++) {
      this.bytes[this.used++] = ABSENT_BYTE;
      this.bytes[this.used++] = SPACE;
    }
    return this.used;
  }

  private close(end: number): void {
    this.bytes[end] = SPACE;
    this.lastStart = this.used;
    this.used = end + 1;
    this.rows++;
  }

  private grow(needed: number): void {
    const expected = this.used === 0 ? 1.02 * (this.like?.used ?? 0) : 0.5 * needed;
    const larger = Buffer.allocUnsafeSlow(needed + Math.ceil(expected) + 128);
    this.bytes.copy(larger, 0, 0, this.used);
    this.bytes = larger;
  }
}
