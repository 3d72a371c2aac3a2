import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Position } from '../../../../domain/event';
import type { Refusal } from '../../../../domain/refusal';
import type { LocalLog, Tip } from '../log/log-store';
import type { StorageSettings } from '../log/open-storage';
import { writeWhole } from '../whole-file';
import { historyCut, historyRewritten, unsound } from './failures';

const SOURCE = "this node's note of its last write";

/**
 * Where the log ended after this node's last command, noted outside the database. It shows a log
 * that has been cut or rewritten since its last checkpoint. A note that is itself damaged is ignored.
 */
export class LastWrite {
  private readonly path: string;

  constructor({ data, store }: StorageSettings) {
    // A folder may serve one server and later another. Its password is no part of the place.
    const place = store && `-${checksum(store.replace(/\/\/[^/]*@/, '//'))}`;
    this.path = join(data, `last-write${place ?? ''}`);
  }

  /** Read it before the log, which another process may take further at any moment. */
  read(): Tip | undefined {
    try {
      const [position, chain, sum] = readFileSync(this.path, 'utf8').trimEnd().split(' ');
      if (sum !== checksum(`${position} ${chain}`)) return undefined;
      return { position: Number(position), chain: Buffer.from(chain!, 'hex') };
    } catch {
      return undefined;
    }
  }

  /** What is wrong, if a log does not hold a noted tip. */
  faultOf(log: LocalLog, noted: Tip | undefined): Refusal | undefined {
    const head = log.localHead();
    if (!noted || (noted.position <= head && log.chain(noted.position).equals(noted.chain)))
      return undefined;
    const { code, message } =
      noted.position > head
        ? historyCut(head, noted.position, SOURCE)
        : historyRewritten(0, noted.position, SOURCE);
    const remedy =
      'This node records nothing until `index-ledger repair SOURCE` puts the events back, or `index-ledger accept-loss --reason TEXT` goes on without them.';
    return unsound(code, message, remedy);
  }

  /** It is only a witness, so failing to write it fails no command. */
  note(log: LocalLog, position: Position): void {
    const tip = `${position} ${log.chain(position).toString('hex')}`;
    try {
      writeWhole(this.path, `${tip} ${checksum(tip)}\n`);
    } catch {
      // An earlier note still holds, and the next command tries again.
    }
  }
}

const checksum = (text: string): string => hash('sha256', text).slice(0, 12);
