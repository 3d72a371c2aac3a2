import type { EventHeader, Position } from '../../../../domain/event';
import { Refusal } from '../../../../domain/refusal';
import type { Ledger } from '../../store/ledger';
import type { LocalLog, LogStore, SealedEvent, Storage } from '../../store/log/log-store';
import { CHAIN_START, leafHash, link } from '../../store/log/seal';
import { BodyReader, StoredEvent } from '../../store/log/stored-event';
import { paperKey } from '../../store/papers';
import { noProgress, type Progress } from '../../../../projections/progress';
import { CheckpointStore } from '../../store/proof/checkpoint-store';
import { eventFails } from '../../store/proof/failures';
import { LastWrite } from '../../store/proof/last-write';
import { conclude } from './conclude';
import { LineCheck } from './line-check';
import { RootCheck } from './root-check';
import { type Anchors, earlierCheckpoint } from './trust';
import type { Verdict } from './verdict';

const HEADER = ['position', 'type', 'kind', 'date', 'family'] as const;
const COLUMNS = [...HEADER, 'recordedAt', 'commandEnd', 'requestKey'] as const;

/** Checks a ledger in its store, with every column and index that a query reads. It records nothing. */
export async function verifyLedger(
  ledger: Ledger,
  anchors: Anchors = {},
  progress: Progress = noProgress,
): Promise<Verdict> {
  const { storage } = ledger;
  const { local, store } = storage;
  // What vouches for the log is read first, as other nodes may be adding to both.
  const lastWrite = new LastWrite(ledger.settings);
  const noted = lastWrite.read();
  const signed = await new CheckpointStore(store.blobs).all();
  const since = earlierCheckpoint(anchors);
  await storage.catchUp();

  const checkRows = (): RootCheck => {
    const checkpoints = signed.map(({ checkpoint }) => checkpoint);
    const roots = new RootCheck(checkpoints, since);
    checkStored(local, roots, progress);
    return roots;
  };
  const { frontier } = ledger.settings.store ? await checkServer(storage, checkRows) : checkRows();
  const fault = lastWrite.faultOf(local, noted);
  if (fault) throw fault;

  const bodies = new BodyReader((position) => local.line(position));
  const headers = local.headers(0).slice(0, frontier.size);
  return conclude(
    {
      events: headers.map((header) => new StoredEvent(header, bodies)),
      root: frontier.root(),
      signed,
      paper: (sha256) => store.blobs.get(paperKey(sha256)),
    },
    anchors,
    progress,
  );
}

function checkStored(log: LocalLog, roots: RootCheck, progress: Progress): void {
  const head = log.localHead();
  const lines = new LineCheck();
  const headers: EventHeader[] = [];
  let chain = CHAIN_START;
  for (const row of log.sealed(0, head)) {
    const position = lines.head + 1;
    if (row.position !== position) throw eventFails('event-missing', position, 'is missing');
    const own = link(lines.next(Buffer.from(row.line)), row.line, chain);
    if (!own.leaf.equals(row.leaf) || !own.chain.equals(row.chain))
      throw eventFails('event-altered', position, 'does not have the hash that it was stored with');
    requireSame(own, row, COLUMNS);
    const { type, kind, date, family } = own;
    headers.push({ position, type, kind, date, family });
    chain = own.chain;
    roots.add(own.leaf);
    progress('Checking hashes', position, head);
  }
  roots.end();
  lines.end();
  const indexed = log.headers(0);
  for (const [at, header] of headers.entries()) requireSame(header, indexed[at] ?? {}, HEADER);
  log.checkIndexes();
}

function requireSame(
  own: EventHeader & Partial<SealedEvent>,
  stored: Partial<SealedEvent>,
  columns: readonly (keyof SealedEvent)[],
): void {
  const column = columns.find((name) => own[name] !== stored[name]);
  if (column) throw eventFails('event-altered', own.position, `is filed under the wrong ${column}`);
}

/** A fault in the local copy is only a damaged cache. A sound copy then shows where the server differs. */
async function checkServer(storage: Storage, checkCopy: () => RootCheck): Promise<RootCheck> {
  let roots: RootCheck;
  try {
    roots = checkCopy();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await storage.discardCopy();
    roots = checkCopy();
  }
  const head: Position = roots.frontier.size;
  const copied = storage.local.sealed(0, head)[Symbol.iterator]();
  let position = 0;
  for await (const line of storage.store.read(0)) {
    if (position === head) break;
    position++;
    if (line !== (copied.next().value as SealedEvent).line)
      throw eventFails('event-altered', position, 'has been changed or removed on the server');
  }
  if (position < head) throw eventFails('event-missing', position + 1, 'is missing on the server');
  return roots;
}

/** For a server's log that is too damaged to be copied: refuses it, saying where if that can be told. */
export async function locateDamage(store: LogStore): Promise<void> {
  const signed = await new CheckpointStore(store.blobs).all();
  const checkpoints = signed.map(({ checkpoint }) => checkpoint);
  const [lines, roots] = [new LineCheck(), new RootCheck(checkpoints, undefined)];
  for await (const line of store.read(0)) {
    lines.next(Buffer.from(line));
    roots.add(leafHash(line));
  }
  roots.end();
  lines.end();
}
