import { randomUUID } from 'node:crypto';
import type { Position } from '../../../../../domain/event';
import { damagedOnServer } from '../damage';
import {
  AppendConflict,
  type SealedEvent,
  type ServerLog,
  type BlobStore,
  type Tip,
} from '../log-store';
import { PATIENT_MS, settle } from '../outage';
import { pollHead } from '../poll-head';
import { CHAIN_START } from '../seal';
import { migrate, schemaVersion, WRITE_LOCK } from './postgres-migration';
import { PostgresPool, type Query } from './postgres-pool';
import { PostgresBlobs } from './postgres-blobs';

const PAGE_EVENTS = 2_000;
const PAGE_BYTES = 4 * 1024 * 1024;

const READ_PAGE = `
  SELECT line FROM (
    SELECT position, line, sum(octet_length(line)) OVER (ORDER BY position) - octet_length(line) AS before
    FROM index_ledger.events WHERE position > $1 AND position <= $2
  ) AS page WHERE before < ${PAGE_BYTES} ORDER BY position`;

/** The log as one PostgreSQL table, with a transaction for each append. */
export class PostgresLog implements ServerLog {
  readonly blobs: BlobStore;

  private constructor(private readonly pool: PostgresPool) {
    this.blobs = new PostgresBlobs(pool.query);
  }

  static async open(url: string, create: boolean): Promise<PostgresLog> {
    const pool = new PostgresPool(url);
    try {
      await migrate(pool, create);
      return new PostgresLog(pool);
    } catch (error) {
      await pool.close();
      throw error;
    }
  }

  tip(): Promise<Tip> {
    return readTip(this.pool.query);
  }

  async head(): Promise<Position> {
    return (await this.tip()).position;
  }

  append(expected: Position, events: Iterable<SealedEvent>): Promise<void> {
    const appendId = randomUUID();
    const write = async (query: Query): Promise<void> => {
      await schemaVersion(query);
      if ((await readTip(query)).position === expected) {
        for (const page of pages(events)) await insert(query, appendId, page);
        return;
      }
      // Holding the lock proves that any earlier attempt has ended. It may have committed.
      const ours = 'SELECT FROM index_ledger.events WHERE position = $1 AND append_id = $2';
      if ((await query(ours, [expected + 1, appendId])).length === 0) throw new AppendConflict();
    };
    return settle((committing) => this.pool.exclusively(WRITE_LOCK, write, committing));
  }

  async *read(after: Position): AsyncIterable<string> {
    const head = await this.head();
    for (let done = after; done < head;) {
      const range = [done, Math.min(done + PAGE_EVENTS, head)];
      const rows = await this.pool.query<{ line: string }>(READ_PAGE, range, PATIENT_MS);
      if (rows.length === 0) throw damagedOnServer(`event ${done + 1} is missing`);
      for (const row of rows) yield row.line;
      done += rows.length;
    }
  }

  follow(after: Position, signal: AbortSignal): AsyncIterable<Position> {
    return pollHead(this, after, signal);
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}

async function readTip(query: Query): Promise<Tip> {
  const [row] = await query<{ position: string; chain: Buffer }>(
    'SELECT position, chain FROM index_ledger.events ORDER BY position DESC LIMIT 1',
  );
  return { position: Number(row?.position ?? 0), chain: row?.chain ?? CHAIN_START };
}

function* pages(events: Iterable<SealedEvent>): Iterable<SealedEvent[]> {
  let page: SealedEvent[] = [];
  let bytes = 0;
  for (const event of events) {
    page.push(event);
    bytes += event.line.length;
    if (page.length === PAGE_EVENTS || bytes >= PAGE_BYTES) {
      yield page;
      page = [];
      bytes = 0;
    }
  }
  if (page.length > 0) yield page;
}

async function insert(query: Query, appendId: string, page: SealedEvent[]): Promise<void> {
  const rows = page.map((_, at) => `($1, $${3 * at + 2}, $${3 * at + 3}, $${3 * at + 4})`);
  await query(
    `INSERT INTO index_ledger.events (append_id, position, chain, line) VALUES ${rows.join()}`,
    [appendId, ...page.flatMap(({ position, chain, line }) => [position, chain, line])],
    PATIENT_MS,
  );
}
