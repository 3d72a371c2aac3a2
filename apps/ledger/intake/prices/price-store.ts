import type { MarketDate } from '../../../../domain/calendar/market-date';
import type { CloseRow } from '../../../../domain/market/closes';
import { LIMITS, overLimit } from '../limits';
import { count } from '../../../../domain/wording';
import type { Origin, PriceDay } from '../../../../projections/recording/facts/reported-rows';
import { DayColumns } from './day-columns';
import { DayRows, FIGURES } from './day-rows';

/** A code that comes a second time on one day. */
export interface Repeat {
  /** The file's position in the import. */
  readonly nthFile: number;
  readonly origin: Origin;
  /** Set unless the two rows agree. */
  readonly conflict?: string;
}

/** Holds an import's prices by day, in about 24 bytes each, whatever order they come in. */
export class PriceStore {
  private readonly codes = new Map<string, number>();
  private readonly days = new Map<MarketDate, DayRows>();
  /** A row's serial number is its file's base and its own number. */
  private readonly files: { name: string; base: number }[] = [];
  private nextBase = 0;
  private newest: DayRows | undefined;

  /** Gives the base of the file's serial numbers. */
  openFile(name: string): number {
    this.files.push({ name, base: this.nextBase });
    return this.nextBase;
  }

  closeFile(lastRow: number): void {
    this.nextBase += lastRow;
  }

  numberOf(code: string): number {
    if (!this.codes.has(code)) this.codes.set(code, this.codes.size);
    if (this.codes.size <= LIMITS.codes) return this.codes.get(code)!;
    throw overLimit(`One import holds at most ${count(LIMITS.codes)} codes.`);
  }

  dayOf(date: MarketDate): DayRows {
    if (!this.days.has(date)) this.days.set(date, (this.newest = new DayRows(date, this.newest)));
    if (this.days.size <= LIMITS.days) return this.days.get(date)!;
    throw overLimit(`One import holds at most ${count(LIMITS.days)} days.`);
  }

  add(date: MarketDate, row: CloseRow, serial: number): void {
    const day = this.dayOf(date);
    const code = this.numberOf(row.code);
    FIGURES.forEach((name, at) => row[name] && day.figures[at]!.add(day.count, row[name]));
    day.keep(code, serial);
  }

  /** The days, oldest first. Of a code's rows on one day, the first is kept. */
  finish(onRepeat: (repeat: Repeat) => void): PriceDay[] {
    const names = [...this.codes.keys()];
    const columns = new DayColumns(names);
    return [...this.days.keys()].sort().map((date) => {
      const day = this.days.get(date)!;
      let figuresOf: ((row: number) => string) | undefined;
      const arranged = columns.arrange(day, (first, row) => {
        figuresOf ??= day.inWords();
        onRepeat(this.repeat(day, [first, row], figuresOf, names[day.codes[row]!]!));
      });
      figuresOf = undefined;
      return { date, ...arranged, origin: (code) => this.originIn(day, code) };
    });
  }

  private repeat(
    { date, serials }: DayRows,
    [first, again]: [number, number],
    figuresOf: (row: number) => string,
    code: string,
  ): Repeat {
    const serial = serials[again]!;
    const repeat = { nthFile: this.fileOf(serial), origin: this.originOf(serial) };
    const [earlier, later] = [figuresOf(first), figuresOf(again)];
    if (earlier === later) return repeat;
    const { file, row } = this.originOf(serials[first]!);
    const where = file === repeat.origin.file ? `row ${row}` : `${file}, row ${row}`;
    const conflict = `${code} on ${date} has ${later} here, but ${earlier} in ${where}`;
    return { ...repeat, conflict };
  }

  private originIn({ codes, serials, count }: DayRows, code: string | undefined): Origin {
    const wanted = code === undefined ? undefined : this.codes.get(code);
    const row = wanted === undefined ? 0 : codes.subarray(0, count).indexOf(wanted);
    return this.originOf(serials[Math.max(0, row)]!);
  }

  private originOf(serial: number): Origin {
    const { name, base } = this.files[this.fileOf(serial)]!;
    return { file: name, row: serial - base };
  }

  /** The last file whose base is below the serial number. */
  private fileOf(serial: number): number {
    let [low, high] = [0, this.files.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.files[middle]!.base < serial) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
