import {
  closeSync,
  constants,
  lstatSync,
  openSync,
  readFileSync,
  readSync,
  statSync,
} from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../../../../domain/refusal';
import { Checkpoint, MAX_NOTE_BYTES } from '../../store/proof/checkpoint';
import type { Signed } from '../../store/proof/checkpoint-store';
import { eventFails, unsound } from '../../store/proof/failures';
import { VerifierKey } from '../../store/proof/keys';

export const PACK = {
  events: 'events.jsonl',
  checkpoint: 'checkpoint',
  key: 'key',
  leaves: 'leaves',
  attachments: 'attachments',
} as const;

/** For one event or one attachment. */
const MAX_MIB = 64;
const MAX_BYTES = MAX_MIB * 1024 * 1024;
const CHUNK_BYTES = 1024 * 1024;
const LINE_END = 0x0a;

/** An audit pack on a disk. It may be hostile, so only plain files of bounded size are read. */
export class PackFolder {
  private readonly opened = new Map<string, number>();

  constructor(private readonly folder: string) {}

  has(name: string): boolean {
    return this.sizeOf(name) !== undefined;
  }

  /** Its checkpoint, with the key that signed it: a pinned one, or else the pack's own. */
  signed(pinned: readonly VerifierKey[] = []): Signed {
    const checkpoint = this.checkpoint();
    const ownText = this.whole(PACK.key, MAX_NOTE_BYTES)?.toString();
    const own = ownText === undefined ? undefined : VerifierKey.parse(ownText.replace(/\n$/, ''));
    if (!own && (ownText !== undefined || pinned.length === 0))
      throw damaged(PACK.key, 'is missing or is not a public key');
    const key = [...pinned, ...(own ? [own] : [])].find((each) => checkpoint.isSignedBy(each));
    if (key?.name === checkpoint.origin) return { checkpoint, key };
    throw unsound('bad-signature', "The checkpoint's signature does not hold.");
  }

  checkpoint(): Checkpoint {
    const note = this.whole(PACK.checkpoint, MAX_NOTE_BYTES);
    if (!note) throw this.noPack(PACK.checkpoint);
    const checkpoint = Checkpoint.parse(note.toString());
    if (!checkpoint) throw damaged(PACK.checkpoint, 'is not a signed checkpoint');
    return checkpoint;
  }

  *eventLines(): Generator<Buffer, void> {
    if (!this.has(PACK.events)) throw this.noPack(PACK.events);
    let position = 0;
    for (const line of this.lines(PACK.events, MAX_BYTES)) {
      position++;
      if (line) yield line;
      else throw eventFails('event-malformed', position, `is cut short, or over ${MAX_MIB} MiB`);
    }
  }

  /** The bytes of the events file from one offset up to another. */
  eventText(from: number, to: number): string {
    const bytes = Buffer.allocUnsafe(to - from);
    const read = readSync(this.open(PACK.events), bytes, 0, bytes.length, from);
    return bytes.toString('utf8', 0, read);
  }

  /** The hashes in its list of leaves. A line that is no hash gives an empty one. */
  *leaves(): Generator<Buffer, void> {
    if (!this.has(PACK.leaves)) return;
    for (const line of this.lines(PACK.leaves, CHUNK_BYTES)) {
      const text = line?.toString('latin1') ?? '';
      yield Buffer.from(/^[0-9a-f]{64}$/.test(text) ? text : '', 'hex');
    }
  }

  paper(sha256: string): Buffer | undefined {
    const folder = lstatSync(join(this.folder, PACK.attachments), { throwIfNoEntry: false });
    if (!folder?.isDirectory()) return undefined;
    return this.whole(`${PACK.attachments}/${sha256}`, MAX_BYTES);
  }

  close(): void {
    for (const file of this.opened.values()) closeSync(file);
    this.opened.clear();
  }

  /** Each line without its end. One that has no end, or is too long, is `undefined` and the last. */
  private *lines(name: string, maxBytes: number): Generator<Buffer | undefined, void> {
    let [begun, begunBytes]: [Buffer[], number] = [[], 0];
    for (let offset = 0; begunBytes <= maxBytes;) {
      const space = Buffer.allocUnsafe(CHUNK_BYTES);
      const chunk = space.subarray(0, readSync(this.open(name), space, 0, CHUNK_BYTES, offset));
      if (chunk.length === 0) break;
      offset += chunk.length;
      let start = 0;
      for (let end; (end = chunk.indexOf(LINE_END, start)) >= 0; start = end + 1) {
        const rest = chunk.subarray(start, end);
        yield begunBytes > 0 ? Buffer.concat([...begun, rest]) : rest;
        [begun, begunBytes] = [[], 0];
      }
      begun.push(chunk.subarray(start));
      begunBytes += chunk.length - start;
    }
    if (begunBytes > 0) yield undefined;
  }

  private whole(name: string, maxBytes: number): Buffer | undefined {
    const bytes = this.sizeOf(name);
    if (bytes === undefined) return undefined;
    if (bytes > maxBytes) throw damaged(name, `is larger than ${maxBytes} bytes`);
    return readFileSync(join(this.folder, name));
  }

  private open(name: string): number {
    const flags = constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK;
    if (!this.opened.has(name)) this.opened.set(name, openSync(join(this.folder, name), flags));
    return this.opened.get(name)!;
  }

  /** A link could lead out of the pack, and a pipe or a device might never end. */
  private sizeOf(name: string): number | undefined {
    if (!statSync(this.folder, { throwIfNoEntry: false })?.isDirectory()) return undefined;
    const entry = lstatSync(join(this.folder, name), { throwIfNoEntry: false });
    if (entry && !entry.isFile()) throw damaged(name, 'is not a plain file');
    return entry?.size;
  }

  private noPack(lacking: string): Refusal {
    return new Refusal('no-pack', `${this.folder} is not an audit pack: it has no ${lacking}.`, {
      remedy: 'Name a folder that `index-ledger export` wrote. Unzip a downloaded pack first.',
    });
  }
}

function damaged(name: string, how: string): Refusal {
  return unsound('pack-damaged', `The pack's ${name} ${how}.`, 'Ask for the pack again.');
}
