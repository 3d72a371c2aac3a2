import { deserialize, serialize } from 'node:v8';
import type { MarketDate } from '../../../../domain/calendar/market-date';
import type { EventHeader, Position, Recorded } from '../../../../domain/event';
import { securityListed } from '../../../../domain/market/security';
import { unlessRefused } from '../../../../domain/refusal';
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
  /** The data of the listings in turn, as JSON. Nearly every command needs them all. */
  readonly listings: string;
}

/**
 * The headers of the log's first events, in columns. Every command starts from all the headers, and
 * asking the database for them would make a short query's time grow with the age of the ledger.
 */
export class HeaderFile {
  constructor(private readonly folder: CacheFolder) {}

  /** Gives `take` the kept headers in order, if any are kept and the log has them all. */
  read(head: Position, take: (header: EventHeader, data?: unknown) => void): void {
    const count = Math.max(0, ...this.folder.positionsIn(FOLDER).filter((each) => each <= head));
    const bytes = count > 0 && this.folder.read(`${FOLDER}/${count}`, count);
    if (!bytes) return;
    const { sorts, dates, sortOf, dateOf, listings } = deserialize(bytes) as Columns;
    const listed = (JSON.parse(listings) as unknown[]).reverse();
    for (let at = 0; at < count; at++) {
      const { type, kind, family } = sorts[sortOf[at]!]!;
      const data = type === securityListed.type ? listed.pop() : undefined;
      take({ position: at + 1, type, kind, date: dates[dateOf[at]!]!, family }, data);
    }
  }

  write(headers: readonly Recorded[]): void {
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
    // A damaged listing is left for whatever needs it to refuse.
    const listings = JSON.stringify(
      unlessRefused(() =>
        headers.filter(({ type }) => type === securityListed.type).map(({ data }) => data),
      ) ?? [],
    );
    const columns: Columns = { sorts: sorts.values, dates: dates.values, sortOf, dateOf, listings };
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
