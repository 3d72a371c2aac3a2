import type { Closes } from '../../../../domain/market/closes';
import type { PriceDay } from '../../../../projections/recording/facts/reported-rows';
import type { DayRows } from './day-rows';

/** Turns a day's stored rows into the columns of an event, in order of code. */
export class DayColumns {
  private readonly sorted: readonly string[];
  private readonly rankOf: Uint32Array;
  /** By rank, one more than the number of the code's first row in the day at hand. */
  private readonly rowOf: Uint32Array;
  /** Most days have the same codes as the day before. */
  private last: { ranks: Uint32Array; codes: string } = { ranks: new Uint32Array(0), codes: '' };

  /** A code's number is its place in `codes`. */
  constructor(codes: readonly string[]) {
    this.sorted = codes.toSorted();
    const rankByCode = new Map(this.sorted.map((code, rank) => [code, rank]));
    this.rankOf = Uint32Array.from(codes, (code) => rankByCode.get(code)!);
    this.rowOf = new Uint32Array(codes.length);
  }

  /** Puts a day's figures in order of code, keeping the first row of each. Call it once for a day. */
  arrange(day: DayRows, onRepeat: (first: number, row: number) => void): Arranged {
    const { rankOf, rowOf } = this;
    const { codes } = day;
    let ranks = new Uint32Array(day.count);
    let count = 0;
    let inOrder = true;
    for (let row = 0; row < day.count; row++) {
      const rank = rankOf[codes[row]!]!;
      if (count > 0 && rank <= ranks[count - 1]!) inOrder = false;
      if (rowOf[rank] !== 0) onRepeat(rowOf[rank]! - 1, row);
      else {
        rowOf[rank] = row + 1;
        ranks[count++] = rank;
      }
    }
    if (!inOrder) ranks = ranks.subarray(0, count).sort();
    const order = inOrder ? undefined : ranks.map((rank) => rowOf[rank]! - 1);
    for (let at = 0; at < count; at++) rowOf[ranks[at]!] = 0;
    if (order) for (const column of day.figures) column.reorder(order);
    return { count, closes: columnsOf(day, count, this.codesOf(ranks)) };
  }

  private codesOf(ranks: Uint32Array): string {
    const bytesOf = ({ buffer, byteLength }: Uint32Array): Buffer =>
      Buffer.from(buffer, 0, byteLength);
    if (!bytesOf(ranks).equals(bytesOf(this.last.ranks))) {
      const codes: string[] = [];
      for (const rank of ranks) codes.push(this.sorted[rank]!);
      this.last = { ranks, codes: codes.join(' ') };
    }
    return this.last.codes;
  }
}

type Arranged = Pick<PriceDay, 'count' | 'closes'>;

const columnsOf = (day: DayRows, count: number, codes: string) => (): Closes => {
  const [closes, volumes, values] = day.figures.map((column) => column.text(count));
  return { codes, closes: closes!, ...(volumes && { volumes }), ...(values && { values }) };
};
