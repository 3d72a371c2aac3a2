import type { Position } from '../../../../domain/event';
import type { Ledger } from '../../store/ledger';
import type { LocalLog } from '../../store/log/log-store';
import { leafHash } from '../../store/log/seal';
import { paperKey, soundPapers } from '../../store/papers';
import { noProgress, type Progress } from '../../../../projections/progress';
import type { Checkpoint } from '../../store/proof/checkpoint';
import { eventFails } from '../../store/proof/failures';
import { checkpointAt, checkpointOrStandIn } from '../../store/proof/sign-checkpoint';
import { RootCheck } from '../verify/root-check';
import { PACK } from './pack-folder';

const CHUNK_BYTES = 256 * 1024;

export interface PackFile {
  readonly name: string;
  readonly chunks: Iterable<Buffer>;
}

export interface Pack {
  readonly checkpoint: Checkpoint;
  /** Read each to its end before the next. The checkpoint is last, so a cut-off pack has none. */
  readonly files: AsyncIterable<PackFile>;
}

/** The ledger as an audit pack. Writers may go on meanwhile; it ends where the log did when asked. */
export async function packOf(
  ledger: Ledger,
  knownAt?: string,
  progress: Progress = noProgress,
  warn?: (message: string) => void,
): Promise<Pack> {
  const { local, store } = ledger.storage;
  const view = await ledger.view(knownAt);
  const { book } = view.asOf(view.book.head);
  const { checkpoint, key } = await (warn
    ? checkpointOrStandIn(ledger, book.head, warn)
    : checkpointAt(ledger, book.head));

  async function* files(): AsyncIterable<PackFile> {
    yield { name: PACK.events, chunks: inChunks(signedLines(local, checkpoint, progress)) };
    yield { name: PACK.leaves, chunks: inChunks(leafLines(local, checkpoint.size)) };
    const papers = soundPapers(book, (sha256) => store.blobs.get(paperKey(sha256)));
    for await (const { sha256, content } of papers)
      yield { name: `${PACK.attachments}/${sha256}`, chunks: [content] };
    yield { name: PACK.key, chunks: [Buffer.from(`${key.text}\n`)] };
    yield { name: PACK.checkpoint, chunks: [Buffer.from(checkpoint.note)] };
  }
  return { checkpoint, files: files() };
}

/** A backup must not turn out to be damaged on the day that it is needed. */
function* signedLines(log: LocalLog, checkpoint: Checkpoint, progress: Progress): Iterable<string> {
  const roots = new RootCheck([checkpoint], undefined);
  for (const { position, line, leaf } of log.sealed(0, checkpoint.size)) {
    if (!leafHash(line).equals(leaf))
      throw eventFails('event-altered', position, 'does not have the hash that it was stored with');
    roots.add(leaf);
    progress('Exporting events', position, checkpoint.size);
    yield line;
  }
  roots.end();
}

function* leafLines(log: LocalLog, size: Position): Iterable<string> {
  for (const leaf of log.hashes('leaf', 0, size)) yield leaf.toString('hex');
}

function* inChunks(lines: Iterable<string>): Iterable<Buffer> {
  let text = '';
  for (const line of lines) {
    text += `${line}\n`;
    if (text.length < CHUNK_BYTES) continue;
    yield Buffer.from(text);
    text = '';
  }
  yield Buffer.from(text);
}
