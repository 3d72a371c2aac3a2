import type { Shelf } from './log-store';
import { type Database, withClearErrors } from './sqlite-database';

export class SqliteShelf implements Shelf {
  constructor(private readonly database: Database) {}

  async get(key: string): Promise<Buffer | undefined> {
    return this.database
      .prepare<[string], Buffer>('SELECT value FROM shelf WHERE key = ?')
      .pluck()
      .get(key);
  }

  async put(key: string, value: Buffer): Promise<void> {
    withClearErrors(() =>
      this.database.prepare('INSERT OR REPLACE INTO shelf VALUES (?, ?)').run(key, value),
    );
  }

  async putIfAbsent(key: string, value: Buffer): Promise<Buffer> {
    withClearErrors(() =>
      this.database.prepare('INSERT OR IGNORE INTO shelf VALUES (?, ?)').run(key, value),
    );
    return (await this.get(key))!;
  }

  async remove(key: string): Promise<void> {
    withClearErrors(() => this.database.prepare('DELETE FROM shelf WHERE key = ?').run(key));
  }

  async keys(prefix: string): Promise<string[]> {
    return this.database
      .prepare<[string], string>('SELECT key FROM shelf WHERE instr(key, ?) = 1 ORDER BY key')
      .pluck()
      .all(prefix);
  }
}
