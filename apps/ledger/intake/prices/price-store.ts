import type { MarketDate } from '../../../../domain/calendar/market-date';
import { ABSENT, type CloseRow } from '../../../../domain/market/closes';
import { LIMITS, overLimit } from '../limits';
import { count } from '../../../../domain/wording';
import type { Origin, PriceDay } from '../../../../projections/recording/facts/reported-rows';
import { DayColumns } from './day-columns';
import { codeAt, DayRows, endOf, figuresAt, serialAt } from './day-rows';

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
    if (!this.days.has(date)) this.days.set(date, new DayRows(date));
    if (this.days.size <= LIMITS.days) return this.days.get(date)!;
    throw overLimit(`One import holds at most ${count(LIMITS.days)} days.`);
  }

  add(date: MarketDate, { code, close, volume, value }: CloseRow, serial: number): void {
    const day = this.dayOf(date);
    const at = day.open(this.numberOf(code), serial);
    const figures = value ? [close, volume ?? ABSENT, value] : volume ? [close, volume] : [close];
    day.close(at + day.block.write(figures.join(' '), at, 'latin1'));
  }

  /** The days, oldest first. Of a code's rows on one day, the first is kept. */
  finish(onRepeat: (repeat: Repeat) => void): PriceDay[] {
    const names = [...this.codes.keys()];
    const columns = new DayColumns(names);
    const seenOn = new Int32Array(names.length).fill(-1);
    const firstAt = new Uint32Array(names.length);
    return [...this.days.keys()].sort().map((date, nth) => {
      const day = this.days.get(date)!;
      const rows = day.joined();
      let count = 0;
      for (let at = 0; at < rows.length; at = endOf(rows, at)) {
        const code = codeAt(rows, at);
        if (seenOn[code] === nth) {
          onRepeat(this.repeat(rows, firstAt[code]!, at, `${names[code]} on ${date}`));
          continue;
        }
        seenOn[code] = nth;
        firstAt[code] = at;
        count++;
      }
      return {
        date,
        count,
        closes: () => columns.of(day.joined()),
        origin: (code) => this.originIn(day.joined(), code),
      };
    });
  }

  private repeat(rows: Buffer, first: number, at: number, what: string): Repeat {
    const serial = serialAt(rows, at);
    const repeat = { nthFile: this.fileOf(serial), origin: this.originOf(serial) };
    const [earlier, later] = [figuresAt(rows, first), figuresAt(rows, at)];
    if (earlier === later) return repeat;
    const { file, row } = this.originOf(serialAt(rows, first));
    const where = file === repeat.origin.file ? `row ${row}` : `${file}, row ${row}`;
    const conflict = `${what} has ${inWords(later)} here, but ${inWords(earlier)} in ${where}`;
    return { ...repeat, conflict };
  }

  private originIn(rows: Buffer, code: string | undefined): Origin {
    const wanted = code === undefined ? undefined : this.codes.get(code);
    let at = 0;
    while (wanted !== undefined && at < rows.length && codeAt(rows, at) !== wanted) {
      at = endOf(rows, at);
    }
    return this.originOf(serialAt(rows, at < rows.length ? at : 0));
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

const inWords = (figures: string): string =>
  figures
    .split(' ')
    .flatMap((figure, nth) => (figure === ABSENT ? [] : `${FIGURES[nth]} ${figure}`))
    .join(', ');

const FIGURES = ['close', 'volume', 'value'];
