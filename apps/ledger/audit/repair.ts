import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { draft, type Position } from '../../../domain/event';
import { eventsRepaired } from '../../../domain/record/integrity';
import { Refusal } from '../../../domain/refusal';
import type { Progress } from '../../../projections/progress';
import type { Work } from '../core/transact';
import type { Ledger } from '../store/ledger';
import type { SealedEvent } from '../store/log/log-store';
import { isServerAddress, openLog } from '../store/log/open-storage';
import { CHAIN_START, reseal } from '../store/log/seal';
import { publicAddress } from '../store/log/server-address';
import { SqliteLog } from '../store/log/sqlite-log';
import { LastWrite } from '../store/proof/last-write';
import { PACK, PackFolder } from './pack/pack-folder';

/**
 * Puts back each event of an embedded log that is damaged or missing, and gives their positions. The
 * source is not trusted: its lines count only if they give the hashes that this node still holds.
 */
export async function repairLog(
  ledger: Ledger,
  source: string,
  progress: Progress,
): Promise<Position[]> {
  const log = ledger.storage.store;
  if (!(log instanceof SqliteLog)) {
    throw cannotRepair(
      'A log on a server cannot be changed.',
      'Restore an audit pack into a new store, or `move` a sound copy to one.',
    );
  }
  const noted = new LastWrite(ledger.settings).read();
  const end = Math.max(log.localHead(), noted?.position ?? 0);
  const copies = linesOf(source)[Symbol.asyncIterator]();
  const mended: SealedEvent[] = [];
  let chain = CHAIN_START;
  /** The first event since the chain last agreed with a hash that this node holds. */
  let doubted: Position | undefined;
  const unvouched = (position: Position): Refusal =>
    cannotRepair(
      `${placeOf(source)} has no copy of event ${position} that gives this ledger's hashes.`,
      'Name a later audit pack of this ledger, or another node. Nothing was changed.',
    );
  try {
    for (let position = 1; position <= end; position++) {
      const [row] = log.sealed(position - 1, position);
      const copy = (await copies.next()).value as string | undefined;
      const known = [row?.chain, position === noted?.position ? noted.chain : undefined];
      const isChained = (event: SealedEvent): boolean =>
        known.some((each) => each?.equals(event.chain));
      const [own, other] = [row?.line, copy].map((line) => sealedIfReadable(line, chain));
      const event =
        [own, other].find((each) => each && isChained(each)) ??
        (own && row?.leaf.equals(own.leaf) ? own : other);
      if (event?.position !== position) throw unvouched(doubted ?? position);
      doubted = isChained(event) ? undefined : (doubted ?? position);
      if (!row || !isSame(event, row)) mended.push(event);
      chain = event.chain;
      progress('Checking hashes', position, end);
    }
  } finally {
    await copies.return?.();
  }
  if (doubted) throw unvouched(doubted);
  await log.mend(mended);
  await ledger.discardCaches();
  return mended.map(({ position }) => position);
}

export function recordRepair(positions: readonly Position[], source: string): Work {
  return (transaction) => {
    const repair = { positions, source: placeOf(source) };
    transaction.emit(draft(eventsRepaired, { date: transaction.today }, repair));
    return { summary: `${eventsRepaired.describe(repair)}.` };
  };
}

const placeOf = (source: string): string =>
  isServerAddress(source) ? publicAddress(source) : source;

async function* linesOf(source: string): AsyncIterable<string> {
  if (existsSync(join(source, PACK.events))) {
    const pack = new PackFolder(source);
    try {
      for (const line of pack.eventLines()) yield line.toString();
    } finally {
      pack.close();
    }
    return;
  }
  const log = await openLog({ data: source, store: isServerAddress(source) ? source : undefined });
  try {
    yield* log.read(0);
  } finally {
    await log.close();
  }
}

function sealedIfReadable(line: string | undefined, chain: Buffer): SealedEvent | undefined {
  try {
    return line === undefined ? undefined : reseal(line, chain);
  } catch {
    return undefined;
  }
}

const isSame = (event: SealedEvent, row: SealedEvent): boolean =>
  (Object.keys(event) as (keyof SealedEvent)[]).every((column) =>
    column === 'leaf' || column === 'chain'
      ? event[column].equals(row[column])
      : event[column] === row[column],
  );

const cannotRepair = (message: string, remedy: string): Refusal =>
  new Refusal('cannot-repair', message, { remedy });
