import { LATEST_SCHEMA_VERSION, type PgQueryable, runMigrations } from 'bullmq';
import { QUEUE_GRANTS } from '../../migrations/postgres-schema';
import type { QueueSettings } from '../ledger/operations/jobs/job-queue';
import { PATIENT_MS } from '../ledger/store/log/outage';
import {
  createSchema,
  grantToNodes,
  lastStep,
} from '../ledger/store/log/postgres/postgres-migration';
import { PostgresPool, type Query } from '../ledger/store/log/postgres/postgres-pool';
import { PostgresSessions, SCHEMA } from './postgres-sessions';
import type { Connection, QueueServer } from './queue-server';

/** "IxlQueue" in ASCII. */
const MIGRATION_LOCK = 0x49786c5175657565n;

export class PostgresServer implements QueueServer {
  readonly address: string;
  private readonly pool: PostgresPool;

  constructor(url: string) {
    this.pool = new PostgresPool(url);
    this.address = this.pool.server;
  }

  async locate({ name }: QueueSettings): Promise<Connection> {
    if (await isBehind(this.pool.query)) await this.migrate();
    return { prefix: name, connection: new PostgresSessions(this.pool) } as Connection;
  }

  /** BullMQ's migrator alters a table even when there is nothing to do, and so would wait for a backup. */
  migrate(): Promise<void> {
    return this.pool.exclusively(MIGRATION_LOCK, async (query) => {
      if (await isBehind(query)) {
        await query("SET LOCAL lock_timeout = '2s'");
        await createSchema(query, SCHEMA, this.address);
        await runMigrations(insideTransaction(query), SCHEMA);
      }
      await grantToNodes(query, `${SCHEMA}.migration`, QUEUE_GRANTS);
    });
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}

const isBehind = async (query: Query): Promise<boolean> =>
  (await lastStep(query, SCHEMA, 'migration')) < LATEST_SCHEMA_VERSION;

/** A client for the migrator, on which the transaction and the schema are already seen to. */
function insideTransaction(query: Query): PgQueryable {
  return {
    async query<Row>(sql: string, values: readonly unknown[] = []) {
      const isDone = /^(BEGIN|COMMIT|ROLLBACK|CREATE SCHEMA IF NOT EXISTS "\w+")$/.test(sql);
      return { rows: (isDone ? [] : await query(sql, [...values], PATIENT_MS)) as Row[] };
    },
  };
}
