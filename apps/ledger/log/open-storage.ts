import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../../../domain/refusal';
import type { Storage } from './log-store';
import { SqliteLog } from './sqlite-log';

export interface StorageSettings {
  /** The data folder. It holds the embedded log, or this process's copy of a server's log. */
  readonly data: string;
  /** `esdb://…` or `postgres://…`. Without it the log is embedded. */
  readonly store?: string | undefined;
  /** Create the ledger if there is none. */
  readonly create?: boolean;
}

export async function openStorage({ data, create }: StorageSettings): Promise<Storage> {
  const path = join(data, 'ledger.db');
  if (create) mkdirSync(data, { recursive: true });
  else if (!existsSync(path)) {
    throw new Refusal('no-ledger', `There is no ledger in ${data}.`, {
      sort: 'not-found',
      remedy: 'Create one with `index-ledger init`, or name another folder with --data.',
    });
  }
  const log = new SqliteLog(path);
  const nothingToDo = async (): Promise<void> => undefined;
  return {
    store: log,
    local: log,
    catchUp: nothingToDo,
    discardCopy: nothingToDo,
    close: () => log.close(),
  };
}
