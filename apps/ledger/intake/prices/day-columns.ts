import { ABSENT, type Closes } from '../../../../domain/market/closes';
import { codeAt, endOf, HEAD_BYTES } from './day-rows';

const SPACE = 0x20;
const ABSENT_BYTE = ABSENT.charCodeAt(0);

/** Turns a day's stored rows into the columns of an event, in order of code. */
export class DayColumns {
  private readonly sorted: readonly string[];
  private readonly rankOf: Uint32Array;
  /** By rank, one more than the place of the code's row in the day at hand. */
  private readonly placeOf: Uint32Array;
  private readonly ranks: Uint32Array;
  private text = Buffer.alloc(0);
  /** Most days have the same codes as the day before. */
  private last = { ranks: new Uint32Array(0), codes: '' };

  /** A code's number is its place in `codes`. */
  constructor(codes: readonly string[]) {
    this.sorted = codes.toSorted();
    const rankByCode = new Map(this.sorted.map((code, rank) => [code, rank]));
    this.rankOf = Uint32Array.from(codes, (code) => rankByCode.get(code)!);
    this.placeOf = new Uint32Array(codes.length);
    this.ranks = new Uint32Array(codes.length);
  }

  of(rows: Buffer): Closes {
    const ranks = this.ranksIn(rows);
    // No column is longer than the rows, so each is given that much room.
    const room = rows.length;
    if (this.text.length < 3 * room) this.text = Buffer.allocUnsafeSlow(6 * room);
    const { text, placeOf } = this;
    let [closes, volumes, values] = [0, room, 2 * room];
    let [anyVolume, anyValue] = [false, false];
    for (let nth = 0; nth < ranks.length; nth++) {
      const row = placeOf[ranks[nth]!]! - 1;
      placeOf[ranks[nth]!] = 0;
      const end = endOf(rows, row);
      let at = row + HEAD_BYTES;
      while (at < end && rows[at] !== SPACE) text[closes++] = rows[at++]!;
      if (++at >= end) text[volumes++] = ABSENT_BYTE;
      else if (rows[at] !== ABSENT_BYTE) anyVolume = true;
      while (at < end && rows[at] !== SPACE) text[volumes++] = rows[at++]!;
      if (++at >= end) text[values++] = ABSENT_BYTE;
      else anyValue = true;
      while (at < end) text[values++] = rows[at++]!;
      text[closes++] = text[volumes++] = text[values++] = SPACE;
    }
    return {
      codes: this.codesOf(ranks),
      closes: text.toString('latin1', 0, closes - 1),
      ...(anyVolume && { volumes: text.toString('latin1', room, volumes - 1) }),
      ...(anyValue && { values: text.toString('latin1', 2 * room, values - 1) }),
    };
  }

  private ranksIn(rows: Buffer): Uint32Array {
    const { rankOf, placeOf, ranks } = this;
    let count = 0;
    let inOrder = true;
    for (let at = 0; at < rows.length; at = endOf(rows, at)) {
      const rank = rankOf[codeAt(rows, at)]!;
      if (placeOf[rank] !== 0) continue;
      placeOf[rank] = at + 1;
      if (count > 0 && rank < ranks[count - 1]!) inOrder = false;
      ranks[count++] = rank;
    }
    return inOrder ? ranks.subarray(0, count) : ranks.subarray(0, count).sort();
  }

  private codesOf(ranks: Uint32Array): string {
    const bytesOf = ({ buffer, byteLength }: Uint32Array): Buffer =>
      Buffer.from(buffer, 0, byteLength);
    if (!bytesOf(ranks).equals(bytesOf(this.last.ranks))) {
      const codes: string[] = [];
      for (const rank of ranks) codes.push(this.sorted[rank]!);
      this.last = { ranks: ranks.slice(), codes: codes.join(' ') };
    }
    return this.last.codes;
  }
}
