import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { Refusal } from '../../../../domain/refusal';
import { SQLITE_STEPS } from '../../../../migrations/sqlite-schema';
import { tooNew } from '../../../../domain/too-new';
import { databaseDamaged } from './damage';

export type Database = Sqlite.Database;

/** How long a writer waits for another process's write, which may be a whole market's import. */
const BUSY_TIMEOUT_MS = 120_000;
const PAUSE_MS = 20;

/** Opens or creates a database file and brings its schema up to date. */
export function openDatabase(path: string): Database {
  return withClearErrors(() => {
    const database = new Sqlite(path, { timeout: BUSY_TIMEOUT_MS });
    try {
      if (schemaVersion(database) < SQLITE_STEPS.length) migrate(database);
      database.pragma('synchronous = FULL');
      // A replay reads each page once, so a larger cache only costs memory to fill.
      database.pragma('cache_size = -2000');
      database.pragma('journal_size_limit = 67108864');
      return database;
    } catch (error) {
      database.close();
      throw error;
    }
  });
}

function schemaVersion(database: Database): number {
  const version = database.pragma('user_version', { simple: true }) as number;
  if (version > SQLITE_STEPS.length) throw tooNew(`schema ${version}`);
  return version;
}

function migrate(database: Database): void {
  database.pragma('page_size = 16384');
  useWriteAheadLog(database);
  database
    .transaction(() => {
      // Read again under the write lock: another process may have migrated meanwhile.
      for (const step of SQLITE_STEPS.slice(schemaVersion(database))) database.exec(step);
      database.pragma(`user_version = ${SQLITE_STEPS.length}`);
    })
    .immediate();
}

/** SQLite does not wait its turn for this one change, so processes that start together must. */
function useWriteAheadLog(database: Database): void {
  for (let waitedMs = 0; ; waitedMs += PAUSE_MS) {
    try {
      database.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if (!isBusy(error) || waitedMs >= BUSY_TIMEOUT_MS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
    }
  }
}

/**
 * Runs `write` in a transaction. SQLite would wait for another writer by stopping this thread,
 * and a server with it, so the waiting is done here.
 */
export async function inTransaction(database: Database, write: () => void): Promise<void> {
  for (
    let waitedMs = 0;
    !withClearErrors(() => wrote(database, write, waitedMs));
    waitedMs += PAUSE_MS
  ) {
    await sleep(PAUSE_MS);
  }
}

function wrote(database: Database, write: () => void, waitedMs: number): boolean {
  database.pragma('busy_timeout = 0');
  try {
    database.transaction(write).immediate();
    return true;
  } catch (error) {
    if (!isBusy(error) || waitedMs >= BUSY_TIMEOUT_MS) throw error;
    return false;
  } finally {
    database.pragma(`busy_timeout = ${BUSY_TIMEOUT_MS}`);
  }
}

/** By name: the native module keeps the first class it was given, however often it is loaded. */
function isSqliteError(error: unknown): error is InstanceType<Sqlite.SqliteError> {
  return (error as Error | undefined)?.name === 'SqliteError';
}

function isBusy(error: unknown): boolean {
  return isSqliteError(error) && error.code.startsWith('SQLITE_BUSY');
}

/** Turns SQLite's failures into refusals that say what to do. */
export function withClearErrors<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!isSqliteError(error)) throw error;
    if (/^SQLITE_(FULL|IOERR)/.test(error.code)) {
      throw new Refusal('disk-full', `The disk is full or cannot be written (${error.message}).`, {
        sort: 'unavailable',
        remedy: 'Free some space and try again. Nothing was recorded.',
      });
    }
    if (/^SQLITE_(CORRUPT|NOTADB)/.test(error.code)) {
      throw databaseDamaged(error.message);
    }
    if (/^SQLITE_(BUSY|READONLY|CANTOPEN)/.test(error.code)) {
      throw new Refusal('store-unavailable', `The ledger cannot be used now (${error.message}).`, {
        sort: 'unavailable',
        remedy: "Check the data folder's permissions, or wait for the other writer, and try again.",
      });
    }
    throw error;
  }
}
