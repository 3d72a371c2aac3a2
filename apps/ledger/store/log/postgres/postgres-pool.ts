import { Pool, type PoolClient, type QueryResultRow } from 'pg';
import { Outage, PATIENT_MS, PROMPT_MS, within, withRetries } from '../outage';
import { publicAddress } from '../server-address';
import { explain } from './postgres-faults';
import { eachHost } from './postgres-hosts';

export type Query = <Row extends QueryResultRow>(
  sql: string,
  values?: unknown[],
  deadlineMs?: number,
) => Promise<Row[]>;

const MAX_CONNECTIONS = 10;

/** Makes its transaction's commit reach the disk, even where the server's default says otherwise. */
export const DURABLY = `SELECT count(set_config('synchronous_commit', 'on', true))
  WHERE current_setting('synchronous_commit') = 'off'`;

// The timeout frees the write lock if its holder's machine vanishes.
const BEGIN = `BEGIN ISOLATION LEVEL READ COMMITTED;
  SET LOCAL idle_in_transaction_session_timeout = '30s'; ${DURABLY}`;

/** Without it, a session that waits for a lock outlives the client that gave up on it. */
const END_WITH_CLIENT = "SET client_connection_check_interval = '2s'";

/**
 * Connections to one database, on whichever of its hosts takes writes. Nothing depends on a session's
 * state, so a pooler may stand between. Every failure comes out as a refusal.
 */
export class PostgresPool {
  readonly server: string;
  private readonly pools: readonly Pool[];
  private readonly known = new WeakSet<PoolClient>();
  private primary: Promise<Pool> | undefined;

  constructor(url: string) {
    this.server = publicAddress(url);
    this.pools = eachHost(url).map(poolFor);
  }

  /** Runs a statement that is safe to repeat. */
  readonly query: Query = (sql, values, deadlineMs) =>
    withRetries(() => this.session((query) => query(sql, values, deadlineMs)));

  /** Runs `work` in a transaction, with every other writer that wants `lock` kept waiting. */
  exclusively(
    lock: bigint,
    work: (query: Query) => Promise<void>,
    committing?: () => void,
  ): Promise<void> {
    return this.session(async (query) => {
      await query(BEGIN);
      await query('SELECT pg_advisory_xact_lock($1)', [lock], PATIENT_MS);
      await work(query);
      committing?.();
      await query('COMMIT', [], PATIENT_MS);
    });
  }

  /** The caller releases it. */
  async connect(): Promise<PoolClient> {
    try {
      return await this.checkOut(await (this.primary ??= this.findPrimary()));
    } catch (error) {
      this.primary = undefined;
      throw error;
    }
  }

  /** Gives a request its deadline. After an outage the primary is looked for again. */
  answer<Result>(request: Promise<Result>, deadlineMs: number): Promise<Result> {
    return within(deadlineMs, this.server, request).catch((error: Error) => {
      const refusal = explain(this.server, error);
      if (refusal instanceof Outage) this.primary = undefined;
      throw refusal;
    });
  }

  async close(): Promise<void> {
    await Promise.allSettled(this.pools.map((pool) => within(PROMPT_MS, this.server, pool.end())));
  }

  private async session<Result>(work: (query: Query) => Promise<Result>): Promise<Result> {
    const client = await this.connect();
    const query: Query = async (sql, values, deadlineMs = PROMPT_MS) =>
      (await this.answer(client.query(sql, values), deadlineMs)).rows;
    try {
      const result = await work(query);
      client.release();
      return result;
    } catch (error) {
      const isSound = !(error instanceof Outage) && (await query('ROLLBACK').catch(() => false));
      client.release(isSound === false);
      throw error;
    }
  }

  /** All hosts are asked at once, so that a silent one delays nothing. */
  private async findPrimary(): Promise<Pool> {
    if (this.pools.length === 1) return this.pools[0]!;
    const asked = this.pools.map(async (pool) => ((await this.checkOut(pool)).release(), pool));
    return Promise.any(asked).catch(({ errors }: AggregateError) => {
      throw errors.find((error) => !(error instanceof Outage)) ?? errors[0];
    });
  }

  private async checkOut(pool: Pool): Promise<PoolClient> {
    const connecting = (async () => this.admit(await pool.connect()))();
    return within(PROMPT_MS, this.server, connecting).catch((error: Error) => {
      connecting.then((late) => late.release()).catch(() => undefined);
      throw explain(this.server, error);
    });
  }

  /** A standby may lag, and would hide a client's own write from it. One named alone is let be. */
  private async admit(client: PoolClient): Promise<PoolClient> {
    if (this.known.has(client)) return client;
    const ask = async (sql: string): Promise<QueryResultRow | undefined> =>
      (await within(PROMPT_MS, this.server, client.query(sql))).rows[0];
    try {
      // Servers before version 14, and those on Windows, lack the setting.
      await ask(END_WITH_CLIENT).catch(() => undefined);
      const mode = this.pools.length > 1 ? await ask('SHOW transaction_read_only') : undefined;
      if (mode?.transaction_read_only === 'on')
        throw new Outage(this.server, 'no host takes writes');
    } catch (error) {
      client.release(true);
      throw error;
    }
    this.known.add(client);
    return client;
  }
}

function poolFor(connectionString: string): Pool {
  const pool = new Pool({
    connectionString,
    application_name: 'index-ledger',
    max: MAX_CONNECTIONS,
    connectionTimeoutMillis: PROMPT_MS + 1_000,
    keepAlive: true,
  });
  // A dropped connection also fails its next query, which is where it is reported.
  pool.on('error', () => undefined);
  return pool.on('connect', (client) => client.on('error', () => undefined));
}
