import type { Position } from '../../../../domain/event';
import { Refusal } from '../../../../domain/refusal';
import type { Book } from '../../../../projections/book';
import { Checkpoint } from '../../store/proof/checkpoint';
import type { Signed } from '../../store/proof/checkpoint-store';
import { eventFails, unsound } from '../../store/proof/failures';
import { handover, signingKeyRotated } from '../../../../domain/access/key-rotation';
import { VerifierKey } from '../../store/proof/keys';

/** What an auditor kept out of the administrator's reach. Without it, a record vouches for itself. */
export interface Anchors {
  /** Public keys, as `name+id+key`. */
  readonly keys?: readonly string[] | undefined;
  /** The text of an earlier checkpoint. */
  readonly since?: string | undefined;
}

export function pinnedKeys({ keys = [] }: Anchors): VerifierKey[] {
  return keys.map((text) => {
    const key = VerifierKey.parse(text);
    if (key) return key;
    throw new Refusal('bad-key', `"${text.slice(0, 300)}" is not a public key.`, {
      field: 'key',
      remedy: "Give it as name+id+key, as a pack's `key` file has it.",
    });
  });
}

export function earlierCheckpoint({ since }: Anchors): Checkpoint | undefined {
  // A note that was kept in an email or pasted into a form has often had its line ends changed.
  const checkpoint = since && Checkpoint.parse(`${since.replaceAll('\r\n', '\n').trim()}\n`);
  if (since === undefined) return undefined;
  if (checkpoint) return checkpoint;
  throw new Refusal('bad-checkpoint', 'The earlier checkpoint is not a signed checkpoint.', {
    field: 'since',
    remedy: "Give an earlier pack's `checkpoint` file, or what `index-ledger checkpoint` printed.",
  });
}

/** No key may sign past its retirement, and the last checkpoint's must descend from a pinned one. */
export function checkKeys(book: Book, signed: readonly Signed[], anchors: Anchors): void {
  const trusted = new Set(pinnedKeys(anchors).map(({ text }) => text));
  const retiredAt = new Map<string, Position>();
  for (const { position, data } of book.eventsOf(signingKeyRotated)) {
    const { retired, successor, endorsement } = data;
    if (endorsement !== undefined) {
      const signature = Buffer.from(endorsement, 'base64');
      if (!VerifierKey.parse(retired)?.verifies(handover(successor), signature))
        throw eventFails('bad-signature', position, 'is not signed by the key that it retires');
      if (trusted.has(retired) && !retiredAt.has(retired)) trusted.add(successor);
    }
    if (!retiredAt.has(retired)) retiredAt.set(retired, position);
  }
  for (const { checkpoint, key } of signed) {
    const position = retiredAt.get(key.text);
    if (position !== undefined && position <= checkpoint.size) {
      const how = `retired the key that signed the checkpoint at event ${checkpoint.size}`;
      throw eventFails('key-retired', position, how);
    }
  }
  const last = signed.at(-1)?.key.text;
  if (trusted.size === 0 || (last && trusted.has(last))) return;
  throw unsound(
    'key-not-trusted',
    last
      ? `The checkpoint is signed by ${last}, which is neither a pinned key nor a successor to one.`
      : 'No checkpoint has been signed, so there is nothing to check the pinned key against.',
    'Ask the administrator which keys are in use, by a channel that you trust.',
  );
}
