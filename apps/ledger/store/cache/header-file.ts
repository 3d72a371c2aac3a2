import { deserialize, serialize } from 'node:v8';
import type { MarketDate } from '../../../../domain/calendar/market-date';
import type { EventHeader, Position } from '../../../../domain/event';
import type { CacheFolder } from './cache-folder';

/** No family's id has a full stop, so this is no family's folder. */
const FOLDER = '.headers';

type Sort = Pick<EventHeader, 'type' | 'kind' | 'family'>;

/** The few distinct sorts and dates, and for each event its place in both lists. */
interface Columns {
  readonly sorts: readonly Sort[];
  readonly dates: readonly MarketDate[];
  readonly sortOf: Uint32Array;
  readonly dateOf: Uint32Array;
}

/**
 * The headers of the log's first events, in columns. Every command starts from all the headers, and
 * asking the database for them would make a short query's time grow with the age of the ledger.
 */
export class HeaderFile {
  constructor(private readonly folder: CacheFolder) {}

  /** Gives `take` the kept headers in order, if any are kept and the log has them all. */
  read(head: Position, take: (header: EventHeader) => void): void {
    const count = Math.max(0, ...this.folder.positionsIn(FOLDER).filter((each) => each <= head));
    const bytes = count > 0 && this.folder.read(`${FOLDER}/${count}`, count);
    if (!bytes) return;
    const { sorts, dates, sortOf, dateOf } = deserialize(bytes) as Columns;
    for (let at = 0; at < count; at++) {
      const { type, kind, family } = sorts[sortOf[at]!]!;
      take({ position: at + 1, type, kind, date: dates[dateOf[at]!]!, family });
    }
  }

  write(headers: readonly EventHeader[]): void {
    const sorts = new Distinct<Sort>();
    const dates = new Distinct<MarketDate>();
    const sortOf = new Uint32Array(headers.length);
    const dateOf = new Uint32Array(headers.length);
    headers.forEach(({ type, kind, family, date }, at) => {
      const before = headers[at - 1];
      sortOf[at] =
        before?.type === type && before.kind === kind && before.family === family
          ? sortOf[at - 1]!
          : sorts.placeOf(`${type} ${kind} ${family ?? ''}`, { type, kind, family });
      dateOf[at] = dates.placeOf(date, date);
    });
    for (const count of this.folder.positionsIn(FOLDER)) this.folder.remove(`${FOLDER}/${count}`);
    const columns: Columns = { sorts: sorts.values, dates: dates.values, sortOf, dateOf };
    this.folder.write(`${FOLDER}/${headers.length}`, headers.length, serialize(columns));
  }
}

class Distinct<Value> {
  readonly values: Value[] = [];
  private readonly places = new Map<string, number>();

  placeOf(key: string, value: Value): number {
    if (!this.places.has(key)) this.places.set(key, this.values.push(value) - 1);
    return this.places.get(key)!;
  }
}
