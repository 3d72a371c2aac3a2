import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DatabaseSync, type DatabaseSyncInstance } from '@photostructure/sqlite';
import { tooNew } from '../../../../domain/too-new';
import { SQLITE_STEPS } from '../../../../migrations/sqlite-schema';
import { isBusy, isReadOnly } from './sqlite-errors';

/**
 * The binding aborts the process if a thread is stopped in the middle of one of its calls. So a
 * thread that has a ledger open is asked to close, and is never terminated.
 */
export type Connection = DatabaseSyncInstance;

/** How long a writer waits for another process's write, which may be a whole market's import. */
export const BUSY_TIMEOUT_MS = 120_000;
export const PAUSE_MS = 20;
export const IN_MEMORY = ':memory:';

/** Opens or creates a database file and brings its schema up to date. */
export function connect(path: string): Connection {
  return prepared(path === IN_MEMORY ? path : resolve(path), (connection) => {
    if (schemaVersion(connection) < SQLITE_STEPS.length) migrate(connection);
    connection.exec('PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 67108864');
    // What is removed from the blob store may have been a secret.
    connection.exec('PRAGMA secure_delete = ON');
  });
}

/** Needs no room on the disk, as the index of the write-ahead log is then kept in memory. */
export function connectToRead(path: string): Connection {
  return prepared(`${pathToFileURL(path).href}?mode=ro&readonly_shm=1`, schemaVersion);
}

/**
 * Why a connection can never write, if so. A process's connections share one index of the write-ahead
 * log, so one that is opened beside `connectToRead`'s is read-only too, and keeps the rest so.
 */
export function writeBar(connection: Connection): unknown {
  try {
    connection.exec('PRAGMA busy_timeout = 0; BEGIN IMMEDIATE; ROLLBACK');
    return undefined;
  } catch (error) {
    return isReadOnly(error) ? error : undefined;
  } finally {
    connection.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
  }
}

/** Takes the write lock at once, so that no other writer comes between a read and a write. */
export function atomically(connection: Connection, write: () => void): void {
  connection.exec('BEGIN IMMEDIATE');
  try {
    write();
    connection.exec('COMMIT');
  } finally {
    if (connection.isTransaction) connection.exec('ROLLBACK');
  }
}

function prepared(location: string, prepare: (connection: Connection) => unknown): Connection {
  const connection = new DatabaseSync(location, { timeout: BUSY_TIMEOUT_MS, returnArrays: true });
  try {
    prepare(connection);
    return connection;
  } catch (error) {
    connection.close();
    throw error;
  }
}

function schemaVersion(connection: Connection): number {
  const [version] = connection.prepare('PRAGMA user_version').get() as [number];
  if (version > SQLITE_STEPS.length) throw tooNew(`schema ${version}`);
  return version;
}

function migrate(connection: Connection): void {
  connection.exec('PRAGMA page_size = 16384');
  useWriteAheadLog(connection);
  atomically(connection, () => {
    // Read again under the write lock: another process may have migrated meanwhile.
    for (const step of SQLITE_STEPS.slice(schemaVersion(connection))) connection.exec(step);
    connection.exec(`PRAGMA user_version = ${SQLITE_STEPS.length}`);
  });
}

/** SQLite does not wait its turn for this one change, so processes that start together must. */
function useWriteAheadLog(connection: Connection): void {
  for (let waitedMs = 0; ; waitedMs += PAUSE_MS) {
    try {
      return connection.exec('PRAGMA journal_mode = WAL');
    } catch (error) {
      if (!isBusy(error) || waitedMs >= BUSY_TIMEOUT_MS) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
    }
  }
}
