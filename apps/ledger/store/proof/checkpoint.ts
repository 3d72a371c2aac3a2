import type { Position } from '../../../../domain/event';
import type { SigningKey, VerifierKey } from './keys';

/** A ledger's statement that its first `size` events have this Merkle root. */
export interface TreeHead {
  /** The ledger's name, which is also the name of its keys. */
  readonly origin: string;
  readonly size: Position;
  readonly root: Buffer;
}

export const MAX_NOTE_BYTES = 16 * 1024;

const NOTE = /^(([^\n]+)\n(0|[1-9]\d{0,14})\n([A-Za-z0-9+/]{43}=)\n)\n((?:— [^\s+]+ \S+\n)+)$/;

/** A tree head as a signed note, in the C2SP tlog-checkpoint format. */
export class Checkpoint implements TreeHead {
  readonly origin: string;
  readonly size: Position;
  readonly root: Buffer;
  private readonly body: string;
  private readonly signatures: readonly string[];

  private constructor(
    readonly note: string,
    [, body, origin, size, root, signatures]: RegExpExecArray,
  ) {
    this.origin = origin!;
    this.size = Number(size);
    this.root = Buffer.from(root!, 'base64');
    this.body = body!;
    this.signatures = signatures!.trimEnd().split('\n');
  }

  static parse(note: string): Checkpoint | undefined {
    const parts = note.length <= MAX_NOTE_BYTES && NOTE.exec(note);
    return parts ? new Checkpoint(note, parts) : undefined;
  }

  static sign({ origin, size, root }: TreeHead, key: SigningKey): Checkpoint {
    const body = `${origin}\n${size}\n${root.toString('base64')}\n`;
    return Checkpoint.parse(`${body}\n${signatureLine(key.verifier, key.sign(body))}\n`)!;
  }

  /** Other lines, such as a witness's cosignature, are left to those who know their keys. */
  isSignedBy(key: VerifierKey): boolean {
    return this.signatures.some((line) => {
      const signature = Buffer.from(line.split(' ')[2]!, 'base64').subarray(key.id.length);
      return line === signatureLine(key, signature) && key.verifies(this.body, signature);
    });
  }
}

const signatureLine = ({ name, id }: VerifierKey, signature: Buffer): string =>
  `— ${name} ${Buffer.concat([id, signature]).toString('base64')}`;
