import { existsSync, mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { LogStore, ServerLog, Storage } from './log-store';
import { badAddress, noLedger } from './server-address';
import { SqliteLog } from './sqlite-log';

export interface StorageSettings {
  /** The data folder. It holds the embedded log, or this process's copy of a server's log. */
  readonly data: string;
  /** `esdb://…` or `postgres://…`. Without it the log is embedded. */
  readonly store?: string | undefined;
  /** Create the ledger if there is none. */
  readonly create?: boolean;
}

export async function openStorage(settings: StorageSettings): Promise<Storage> {
  const { data, store, create = false } = settings;
  if (store) {
    const { LogCopy } = await import('./log-copy');
    return LogCopy.open(await openServerLog(store, create), join(data, 'log-copy'));
  }
  const log = openEmbeddedLog(data, create);
  const nothingToDo = async (): Promise<void> => undefined;
  return {
    store: log,
    local: log,
    catchUp: nothingToDo,
    discardCopy: nothingToDo,
    close: () => log.close(),
  };
}

/** A place as a user names it: a connection string, or else a data folder. */
export const isServerAddress = (place: string): boolean => /^[a-z+]+:\/\//i.test(place);

/** The log alone, with no local copy. */
export async function openLog({ data, store, create = false }: StorageSettings): Promise<LogStore> {
  return store ? openServerLog(store, create) : openEmbeddedLog(data, create);
}

function openEmbeddedLog(data: string, create: boolean): SqliteLog {
  const path = join(data, 'ledger.db');
  if (create) mkdirSync(data, { recursive: true });
  // SQLite would take a file that has lost its contents for a new database.
  else if (!existsSync(path) || statSync(path).size === 0)
    throw noLedger(data, 'name another folder with --data');
  return new SqliteLog(path);
}

async function openServerLog(url: string, create: boolean): Promise<ServerLog> {
  if (/^postgres(ql)?:\/\//.test(url)) {
    const { PostgresLog } = await import('./postgres/postgres-log');
    return PostgresLog.open(url, create);
  }
  if (/^(esdb|kurrentdb)(\+discover)?:\/\//.test(url)) {
    const { EventStoreLog } = await import('./eventstore/eventstore-log');
    return EventStoreLog.open(url, create);
  }
  throw badAddress('does not start with postgres://, esdb:// or kurrentdb://');
}
