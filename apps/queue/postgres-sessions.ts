import { EventEmitter } from 'node:events';
import type { PgPool, PgPoolClient, PgQueryResult } from 'bullmq';
import type { PoolClient } from 'pg';
import { PROMPT_MS } from '../ledger/store/log/outage';
import type { PostgresPool } from '../ledger/store/log/postgres/postgres-pool';

export const SCHEMA = 'bullmq';

const DEADLINE_MS = 3 * PROMPT_MS;
/** For one transaction, as a pooler refuses the setting at log-in and does not keep a session's. */
const BEGIN = `BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL search_path = ${SCHEMA};
  SET LOCAL idle_in_transaction_session_timeout = ${DEADLINE_MS}`;

/** The ledger's kind of pool in the shape that BullMQ takes, so that the queue too follows a failover. */
export class PostgresSessions extends EventEmitter implements PgPool {
  constructor(private readonly pool: PostgresPool) {
    super();
  }

  async query<Row>(sql: string, values: readonly unknown[] = []): Promise<PgQueryResult<Row>> {
    const client = await this.pool.connect();
    try {
      await this.pool.answer(client.query(BEGIN), DEADLINE_MS);
      const result = await send<Row>(this.pool, client, sql, values);
      await this.pool.answer(client.query('COMMIT'), DEADLINE_MS);
      client.release();
      return result;
    } catch (error) {
      client.release(true);
      throw error;
    }
  }

  async connect(): Promise<PgPoolClient> {
    return new Session(this.pool, await this.pool.connect());
  }

  async end(): Promise<void> {
    // The pool outlives each of BullMQ's connections.
  }
}

/** BullMQ strips a client of its listeners as it closes, after which an error would end the process. */
class Session extends EventEmitter implements PgPoolClient {
  private readonly notify = (message: unknown): void => void this.emit('notification', message);
  private readonly fail = (error: Error): void => {
    if (this.listenerCount('error') > 0) this.emit('error', error);
  };

  constructor(
    private readonly pool: PostgresPool,
    private readonly client: PoolClient,
  ) {
    super();
    client.on('notification', this.notify).on('error', this.fail);
  }

  query<Row>(sql: string, values: readonly unknown[] = []): Promise<PgQueryResult<Row>> {
    return send(this.pool, this.client, sql, values);
  }

  release(destroy?: boolean): void {
    this.client.off('notification', this.notify).off('error', this.fail).release(destroy);
  }
}

/** BullMQ reads the codes of the errors that its own functions raise. */
async function send<Row>(
  pool: PostgresPool,
  client: PoolClient,
  sql: string,
  values: readonly unknown[],
): Promise<PgQueryResult<Row>> {
  const request = client.query(sql, [...values]).catch((error: NodeJS.ErrnoException) => {
    return error.code?.startsWith('BM') ? error : Promise.reject(error);
  });
  const answer = await pool.answer(request, DEADLINE_MS);
  if ('rows' in answer) return answer as PgQueryResult<Row>;
  throw answer;
}
