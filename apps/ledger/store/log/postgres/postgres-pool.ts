import { DatabaseError, Pool, type PoolClient, type QueryResultRow } from 'pg';
import { Refusal } from '../../../../../domain/refusal';
import { Outage, PATIENT_MS, PROMPT_MS, within, withRetries } from '../outage';
import { accessRefused, badAddress, noLedgerOnServer, publicAddress } from '../server-address';

export type Query = <Row extends QueryResultRow>(
  sql: string,
  values?: unknown[],
  deadlineMs?: number,
) => Promise<Row[]>;

const MAX_CONNECTIONS = 10;

/** Lost connections, shutdowns, failovers and lack of room for one more session. */
const PASSING_FAULT = /^(08|57|40|53300|25006|25P03|55P03)/;
const NO_SUCH_DATABASE_OR_TABLE = /^(3D000|3F000|42P01)$/;
const DISK_FULL = '53100';

// The timeout frees the write lock if its holder's machine vanishes. A commit must reach the disk
// even where the server's default says otherwise.
const BEGIN = `BEGIN ISOLATION LEVEL READ COMMITTED;
  SET LOCAL idle_in_transaction_session_timeout = '30s';
  SELECT set_config('synchronous_commit', 'on', true)
  WHERE current_setting('synchronous_commit') = 'off'`;

/** Connections to one database. Every failure comes out as a refusal that holds no credentials. */
export class PostgresPool {
  readonly server: string;
  private readonly pool: Pool;

  constructor(url: string) {
    this.server = publicAddress(url);
    this.pool = new Pool({
      connectionString: url,
      application_name: 'index-ledger',
      max: MAX_CONNECTIONS,
      connectionTimeoutMillis: 10 * PROMPT_MS,
      keepAlive: true,
    });
    // A dropped connection also fails its next query, which is where it is reported.
    this.pool.on('error', () => undefined);
    this.pool.on('connect', (client) => client.on('error', () => undefined));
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

  async close(): Promise<void> {
    await within(PROMPT_MS, this.server, this.pool.end()).catch(() => undefined);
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

  private async connect(): Promise<PoolClient> {
    const connecting = (async () => this.pool.connect())();
    try {
      return await this.answer(connecting, PROMPT_MS);
    } catch (error) {
      connecting.then((late) => late.release()).catch(() => undefined);
      throw error;
    }
  }

  private answer<Result>(request: Promise<Result>, deadlineMs: number): Promise<Result> {
    const explained = request.catch((error: NodeJS.ErrnoException) => {
      throw this.explain(error);
    });
    return within(deadlineMs, this.server, explained);
  }

  private explain(error: NodeJS.ErrnoException): Refusal {
    if (error.code === 'ERR_INVALID_URL' || error.name === 'URIError') {
      return badAddress('cannot be read');
    }
    if (!(error instanceof DatabaseError)) {
      return new Outage(this.server, error.code ?? error.message);
    }
    const code = error.code ?? '';
    if (PASSING_FAULT.test(code)) return new Outage(this.server, error.message);
    if (NO_SUCH_DATABASE_OR_TABLE.test(code)) return this.missing(code);
    if (code !== DISK_FULL) return accessRefused(this.server, error.message);
    return new Refusal('disk-full', `The disk of ${this.server} is full.`, {
      sort: 'unavailable',
      remedy: 'Free some space and try again. Nothing was recorded.',
    });
  }

  private missing(code: string): Refusal {
    if (code !== '3D000') return noLedgerOnServer(this.server);
    return new Refusal('no-ledger', `There is no database at ${this.server}.`, {
      sort: 'not-found',
      remedy: 'Create the database with `createdb`, then the ledger with `index-ledger init`.',
    });
  }
}
