import type { BlobStore } from './log-store';
import { type Database, inTransaction, withClearErrors } from './sqlite-database';

const LAST_CHARACTER = '\u{10ffff}';

export class SqliteBlobs implements BlobStore {
  constructor(private readonly database: Database) {}

  async get(key: string): Promise<Buffer | undefined> {
    return this.select<Buffer>('SELECT value FROM shelf WHERE key = ?', key)[0];
  }

  put(key: string, value: Buffer): Promise<void> {
    return this.write('INSERT OR REPLACE INTO shelf VALUES (?, ?)', key, value);
  }

  async putIfAbsent(key: string, value: Buffer): Promise<Buffer> {
    for (;;) {
      const present = await this.get(key);
      if (present) return present;
      await this.write('INSERT OR IGNORE INTO shelf VALUES (?, ?)', key, value);
    }
  }

  remove(key: string): Promise<void> {
    return this.write('DELETE FROM shelf WHERE key = ?', key);
  }

  async keys(prefix: string): Promise<string[]> {
    const sql = 'SELECT key FROM shelf WHERE key >= ? AND key < ? ORDER BY key';
    return this.select(sql, prefix, prefix + LAST_CHARACTER);
  }

  private select<Value>(sql: string, ...texts: string[]): Value[] {
    return withClearErrors(() =>
      this.database
        .prepare<string[], Value>(sql)
        .pluck()
        .all(...texts),
    );
  }

  private write(sql: string, ...values: unknown[]): Promise<void> {
    return inTransaction(this.database, () => this.database.prepare(sql).run(...values));
  }
}
