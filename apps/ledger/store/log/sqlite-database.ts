import { setTimeout as sleep } from 'node:timers/promises';
import type { StatementSyncInstance } from '@photostructure/sqlite';
import {
  atomically,
  BUSY_TIMEOUT_MS,
  connect,
  type Connection,
  connectToRead,
  PAUSE_MS,
  writeBar,
} from './sqlite-connection';
import { isBusy, isDiskFull, withClearErrors } from './sqlite-errors';

/** The binding ends a text parameter at its first NUL. Give such text as bytes, and cast it. */
export type Parameter = string | number | Uint8Array | undefined;

export const asBuffer = (blob: Uint8Array): Buffer =>
  Buffer.from(blob.buffer, blob.byteOffset, blob.byteLength);

/** One SQLite file. Rows are arrays, and failures are refusals. */
export class Database {
  private readonly statements = new Map<string, StatementSyncInstance>();
  private connection: Connection | undefined;
  /** Why the connection can only read. It then lasts one turn of the event loop. */
  private bar: unknown;

  constructor(private readonly path: string) {
    withClearErrors(() => (this.connection = this.open()));
  }

  rows<Row extends unknown[]>(sql: string, ...parameters: Parameter[]): Row[] {
    return withClearErrors(() => this.statement(sql).all(...parameters) as Row[]);
  }

  column<Value>(sql: string, ...parameters: Parameter[]): Value[] {
    return this.rows<[Value]>(sql, ...parameters).map(([value]) => value);
  }

  value<Value>(sql: string, ...parameters: Parameter[]): Value | undefined {
    return this.rows<[Value | null]>(sql, ...parameters)[0]?.[0] ?? undefined;
  }

  /** Only inside `inTransaction`. */
  run(sql: string, ...parameters: Parameter[]): void {
    this.statement(sql).run(...parameters);
  }

  /** SQLite would wait for another writer by stopping this thread, so the waiting is done here. */
  async inTransaction(write: () => void): Promise<void> {
    for (let ms = 0; !withClearErrors(() => this.wrote(write, ms)); ms += PAUSE_MS) {
      await sleep(PAUSE_MS);
    }
  }

  close(): void {
    if (this.connection?.isOpen) this.connection.close();
    this.statements.clear();
  }

  private wrote(write: () => void, waitedMs: number): boolean {
    const connection = (this.connection ??= this.open());
    if (this.bar) throw this.bar;
    connection.exec('PRAGMA busy_timeout = 0');
    try {
      atomically(connection, write);
      return true;
    } catch (error) {
      if (!isBusy(error) || waitedMs >= BUSY_TIMEOUT_MS) throw error;
      return false;
    } finally {
      connection.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
    }
  }

  private statement(sql: string): StatementSyncInstance {
    let statement = this.statements.get(sql);
    if (!statement) {
      statement = (this.connection ??= this.open()).prepare(sql);
      this.statements.set(sql, statement);
    }
    return statement;
  }

  private open(): Connection {
    let connection: Connection;
    try {
      connection = connect(this.path);
      this.bar = writeBar(connection);
    } catch (error) {
      if (!isDiskFull(error)) throw error;
      connection = connectToRead(this.path);
      this.bar = error;
    }
    if (!this.bar) return connection;
    setImmediate(() => {
      if (!connection.isOpen) return;
      this.close();
      this.connection = this.bar = undefined;
    });
    return connection;
  }
}
