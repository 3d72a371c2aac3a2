import { POSTGRES_STEPS } from '../../../../../migrations/postgres-schema';
import { tooNew } from '../../../../../domain/too-new';
import { PATIENT_MS, withRetries } from '../outage';
import { noLedgerOnServer } from '../server-address';
import type { PostgresPool, Query } from './postgres-pool';

/** The advisory lock of appends and migrations alike: "IxLedger" in ASCII. */
export const WRITE_LOCK = 0x49784c6564676572n;

/** Brings the schema up to date. Of nodes that start together, one does it and the rest wait. */
export async function migrate(pool: PostgresPool, create: boolean): Promise<void> {
  const found = await schemaVersion(pool.query);
  if (found === 0 && !create) throw noLedgerOnServer(pool.server);
  if (found === POSTGRES_STEPS.length) return;
  await withRetries(() =>
    pool.exclusively(WRITE_LOCK, async (query) => {
      for (let version = await schemaVersion(query); version < POSTGRES_STEPS.length; version++) {
        await query(POSTGRES_STEPS[version]!, [], PATIENT_MS);
        await query('INSERT INTO index_ledger.migrations (version) VALUES ($1)', [version + 1]);
      }
    }),
  );
}

/** 0 where there is no ledger. Refuses a schema that this release does not know. */
export async function schemaVersion(query: Query): Promise<number> {
  const tables = await query(
    `SELECT FROM pg_catalog.pg_tables WHERE schemaname = 'index_ledger' AND tablename = 'migrations'`,
  );
  if (tables.length === 0) return 0;
  const [row] = await query<{ version: number }>(
    'SELECT max(version) AS version FROM index_ledger.migrations',
  );
  if (row!.version > POSTGRES_STEPS.length) throw tooNew(`schema ${row!.version}`);
  return row!.version;
}
