import {
  NODE_ROLE,
  POSTGRES_GRANTS,
  POSTGRES_STEPS,
} from '../../../../../migrations/postgres-schema';
import { tooNew } from '../../../../../domain/too-new';
import { PATIENT_MS, withRetries } from '../outage';
import { noLedgerOnServer } from '../server-address';
import { notPermitted, notUtf8 } from './postgres-faults';
import type { PostgresPool, Query } from './postgres-pool';

/** The advisory lock of appends and migrations alike: "IxLedger" in ASCII. */
export const WRITE_LOCK = 0x49784c6564676572n;

/** Brings the schema up to date. Of nodes that start together, one does it and the rest wait. */
export async function migrate(pool: PostgresPool, create: boolean): Promise<void> {
  const found = await schemaVersion(pool.query);
  if (found === 0 && !create) throw noLedgerOnServer(pool.server);
  if (found === 0) await requireUtf8(pool);
  if (found === POSTGRES_STEPS.length && !create) return;
  await withRetries(() =>
    pool.exclusively(WRITE_LOCK, async (query) => {
      if (found < POSTGRES_STEPS.length) await createSchema(query, 'index_ledger', pool.server);
      for (let version = await schemaVersion(query); version < POSTGRES_STEPS.length; version++) {
        await query(POSTGRES_STEPS[version]!, [], PATIENT_MS);
        await query('INSERT INTO index_ledger.migrations (version) VALUES ($1)', [version + 1]);
      }
      await grantToNodes(query, 'index_ledger.events', POSTGRES_GRANTS);
    }),
  );
}

/** 0 where there is no ledger. Refuses a schema that this release does not know. */
export async function schemaVersion(query: Query): Promise<number> {
  const version = await lastStep(query, 'index_ledger', 'migrations');
  if (version > POSTGRES_STEPS.length) throw tooNew(`schema ${version}`);
  return version;
}

/** The highest version in a table of migrations, or 0 if there is no such table. It waits for no backup. */
export async function lastStep(query: Query, schema: string, table: string): Promise<number> {
  const exists = 'SELECT FROM pg_catalog.pg_tables WHERE schemaname = $1 AND tablename = $2';
  if ((await query(exists, [schema, table])).length === 0) return 0;
  const [row] = await query<{ max: number | null }>(`SELECT max(version) FROM ${schema}.${table}`);
  return row!.max ?? 0;
}

/** IF NOT EXISTS would need the right to create schemas, even where one was made beforehand. */
export async function createSchema(query: Query, schema: string, server: string): Promise<void> {
  const [found] = await query<{ may: boolean }>(
    "SELECT has_schema_privilege(oid, 'CREATE') AS may FROM pg_catalog.pg_namespace WHERE nspname = $1",
    [schema],
  );
  if (!found) await query(`CREATE SCHEMA ${schema}`);
  else if (!found.may)
    throw notPermitted(server, `permission denied to set up the schema ${schema}`);
}

/** Does nothing unless the nodes' role exists, and this login owns `table`. */
export async function grantToNodes(query: Query, table: string, grants: string): Promise<void> {
  const may = `SELECT FROM pg_catalog.pg_class WHERE oid = $1::regclass
               AND pg_has_role(relowner, 'USAGE') AND to_regrole($2) IS NOT NULL`;
  if ((await query(may, [table, NODE_ROLE])).length > 0) await query(grants);
}

/** SQL_ASCII converts nothing, and so keeps UTF-8 as it is given. */
async function requireUtf8({ query, server }: PostgresPool): Promise<void> {
  const [row] = await query<{ name: string }>("SELECT current_setting('server_encoding') AS name");
  if (!['UTF8', 'SQL_ASCII'].includes(row!.name)) throw notUtf8(server, `encoded in ${row!.name}`);
}
