import type { BlobStore } from '../log-store';
import { PATIENT_MS } from '../outage';
import { DURABLY, type Query } from './postgres-pool';

// The planner would drop `durably` if nothing read its count.
const INSERT = `INSERT INTO index_ledger.shelf SELECT $1, $2 FROM (${DURABLY}) AS durably
                WHERE count >= 0 ON CONFLICT (key)`;
const DELETE = `DELETE FROM index_ledger.shelf USING (${DURABLY}) AS durably
                WHERE count >= 0 AND key = $1`;
const SMALL_BYTES = 65_536;

export class PostgresBlobs implements BlobStore {
  constructor(private readonly query: Query) {}

  /** A small value, such as a token's record, comes back at once or not at all. */
  async get(key: string): Promise<Buffer | undefined> {
    const [small] = await this.query<{ value: Buffer | null }>(
      `SELECT CASE WHEN octet_length(value) <= ${SMALL_BYTES} THEN value END AS value
       FROM index_ledger.shelf WHERE key = $1`,
      [key],
    );
    if (small?.value !== null) return small?.value;
    const sql = 'SELECT value FROM index_ledger.shelf WHERE key = $1';
    return (await this.query<{ value: Buffer }>(sql, [key], PATIENT_MS))[0]?.value;
  }

  async put(key: string, value: Buffer): Promise<void> {
    await this.query(`${INSERT} DO UPDATE SET value = excluded.value`, [key, value], PATIENT_MS);
  }

  async putIfAbsent(key: string, value: Buffer): Promise<Buffer> {
    const added = await this.query(`${INSERT} DO NOTHING RETURNING 1`, [key, value], PATIENT_MS);
    if (added.length > 0) return value;
    return (await this.get(key)) ?? this.putIfAbsent(key, value);
  }

  async remove(key: string): Promise<void> {
    await this.query(DELETE, [key], PATIENT_MS);
  }

  async keys(prefix: string): Promise<string[]> {
    const sql = 'SELECT key FROM index_ledger.shelf WHERE starts_with(key, $1) ORDER BY key';
    return (await this.query<{ key: string }>(sql, [prefix])).map((row) => row.key);
  }
}
