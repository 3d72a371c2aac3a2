import { addDays, type MarketDate } from '../../domain/calendar/market-date';

/** CSV text by kind of file. */
export type Files = Readonly<Record<string, string>>;

interface Queue {
  readonly header: string;
  rows: string[];
}

/** Hands over files a little at a time, as a vendor would. A row that is dated starts with its date. */
export class MarketFeed {
  private readonly queues = new Map<string, Queue>();

  constructor(files: Files) {
    for (const [kind, text] of Object.entries(files)) {
      const [header, ...rows] = text.trimEnd().split('\n');
      this.queues.set(kind, { header: header!, rows });
    }
  }

  /** Every row up to a day that has not been handed over yet. */
  through(day: MarketDate): Files {
    const next = addDays(day, 1);
    const files = [...this.queues].map(([kind, { header, rows }]) => {
      if (kind !== 'prices')
        return this.take(kind, (row) => !header.startsWith('date,') || row < next);
      // Prices are nearly all of the rows, and come in order of date.
      const later = rows.findIndex((row) => row >= next);
      return fileOf(kind, header, rows.splice(0, later < 0 ? rows.length : later));
    });
    return Object.assign({}, ...files) as Files;
  }

  /** Takes some rows of one kind out of the feed. */
  take(kind: string, wanted: (row: string) => boolean): Files {
    const queue = this.queues.get(kind)!;
    const [taken, left]: [string[], string[]] = [[], []];
    for (const row of queue.rows) (wanted(row) ? taken : left).push(row);
    queue.rows = left;
    return fileOf(kind, queue.header, taken);
  }
}

const fileOf = (kind: string, header: string, rows: readonly string[]): Files =>
  rows.length > 0 ? { [kind]: `${header}\n${rows.join('\n')}\n` } : {};
