import type { BlobStore } from './log-store';
import { asBuffer, type Database } from './sqlite-database';

const LAST_CHARACTER = '\u{10ffff}';
const KEY = 'CAST(? AS TEXT)';

export class SqliteBlobs implements BlobStore {
  constructor(private readonly database: Database) {}

  async get(key: string): Promise<Buffer | undefined> {
    const sql = `SELECT value FROM shelf WHERE key = ${KEY}`;
    const value = this.database.value<Uint8Array>(sql, Buffer.from(key));
    return value && asBuffer(value);
  }

  put(key: string, value: Buffer): Promise<void> {
    return this.write(`INSERT OR REPLACE INTO shelf VALUES (${KEY}, ?)`, key, value);
  }

  async putIfAbsent(key: string, value: Buffer): Promise<Buffer> {
    for (;;) {
      const present = await this.get(key);
      if (present) return present;
      await this.write(`INSERT OR IGNORE INTO shelf VALUES (${KEY}, ?)`, key, value);
    }
  }

  remove(key: string): Promise<void> {
    return this.write(`DELETE FROM shelf WHERE key = ${KEY}`, key);
  }

  async keys(prefix: string): Promise<string[]> {
    const sql = `SELECT key FROM shelf WHERE key >= ${KEY} AND key < ${KEY} ORDER BY key`;
    return this.database.column(sql, Buffer.from(prefix), Buffer.from(prefix + LAST_CHARACTER));
  }

  private write(sql: string, key: string, ...values: Buffer[]): Promise<void> {
    return this.database.inTransaction(() => this.database.run(sql, Buffer.from(key), ...values));
  }
}
