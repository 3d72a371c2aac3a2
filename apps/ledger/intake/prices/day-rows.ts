import type { MarketDate } from '../../../../domain/calendar/market-date';
import { ABSENT } from '../../../../domain/market/closes';
import { FigureColumn } from './figure-column';

export const FIGURES = ['close', 'volume', 'value'] as const;

/** One day's rows in the order in which they came, in columns. */
export class DayRows {
  count = 0;
  /** By row: its code's number, and its serial number in the import. */
  codes: Uint32Array;
  serials: Uint32Array;
  /** In the order of `FIGURES`. A row's figures are written first, and it is then kept or dropped. */
  readonly figures: readonly FigureColumn[];
  /** The last file that had a row on this day. */
  lastFile: unknown;

  /** `like` is a day that this one will probably resemble in size. */
  constructor(
    readonly date: MarketDate,
    like?: DayRows,
  ) {
    this.codes = new Uint32Array((like?.count ?? 0) + 16);
    this.serials = new Uint32Array(this.codes.length);
    this.figures = FIGURES.map((_, at) => new FigureColumn(like?.figures[at]));
  }

  keep(code: number, serial: number): void {
    if (this.count === this.codes.length) {
      this.codes = longer(this.codes);
      this.serials = longer(this.serials);
    }
    this.codes[this.count] = code;
    this.serials[this.count++] = serial;
  }

  drop(): void {
    for (const column of this.figures) column.drop(this.count);
  }

  /** Each row's figures in words, such as `close 1.5, volume 200`. */
  inWords(): (row: number) => string {
    const columns = this.figures.map((column) => column.text(this.count)?.split(' '));
    return (row) =>
      FIGURES.flatMap((name, at) => {
        const figure = columns[at]?.[row] ?? ABSENT;
        return figure === ABSENT ? [] : `${name} ${figure}`;
      }).join(', ');
  }
}

function longer(numbers: Uint32Array): Uint32Array {
  const larger = new Uint32Array(Math.ceil(1.5 * numbers.length));
  larger.set(numbers);
  return larger;
}
