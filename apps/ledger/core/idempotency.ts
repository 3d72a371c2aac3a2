import type { Cause } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import type { Book } from '../../../projections/book';
import { type Failure, refusalFrom, toFailure } from '../../../domain/failure';
import type { Ledger } from '../store/ledger';
import { canonicalJson } from '../../../domain/canonical-json';
import type { BlobStore } from '../store/log/log-store';
import { sha256Hex } from '../store/log/seal';
import { JsonStore } from '../store/log/json-store';
import type { Receipt, Request } from './transact';

type Identity = NonNullable<Cause['request']>;

interface KeptReceipt extends Omit<Receipt, 'holds'> {
  readonly holds: readonly Failure[];
}

const receiptsOn = (blobs: BlobStore): JsonStore<KeptReceipt> => new JsonStore(blobs, 'receipt/');

/** Keys belong to their actor, so two clients cannot collide or read each other's receipts. */
export function requestOf({
  actor,
  command,
  idempotency,
}: Pick<Request, 'actor' | 'command' | 'idempotency'>): Identity | undefined {
  return (
    idempotency && {
      key: sha256Hex(canonicalJson([actor.name, idempotency.key])),
      body: sha256Hex(canonicalJson([command, idempotency.body])),
    }
  );
}

/** The command that used a key, if one has. */
export function usedBy(ledger: Ledger, book: Book, { key }: Identity): Cause | undefined {
  const position = ledger.storage.local.findRequest(key);
  // One that landed after the book was read makes this attempt conflict, and the next one finds it.
  return position === undefined || position > book.head ? undefined : book.event(position).cause;
}

/** The log says whether a key was used. The blob store only adds the first answer's wording. */
export async function earlierReceipt(
  ledger: Ledger,
  book: Book,
  identity: Identity,
): Promise<Receipt | undefined> {
  const cause = usedBy(ledger, book, identity);
  if (!cause) return undefined;
  const { first, last, request } = cause;
  if (request?.body !== identity.body) throw keyReused();
  const kept = await receiptsOn(ledger.storage.store.blobs).get(identity.key);
  if (!kept)
    return {
      summary: 'Already recorded.',
      position: last,
      events: last - first + 1,
      warnings: [],
      repeated: true,
    };
  return { ...kept, holds: kept.holds.map(refusalFrom), repeated: true };
}

export function keepReceipt(blobs: BlobStore, { key }: Identity, receipt: Receipt): Promise<void> {
  const holds = (receipt.holds ?? []).map(toFailure);
  return receiptsOn(blobs).put(key, { ...receipt, holds, secret: undefined });
}

export function keyReused(): Refusal {
  const message = 'This idempotency key was used for a different request.';
  return new Refusal('idempotency-key-reused', message, {
    sort: 'conflict',
    remedy: 'Use a new key for each new request.',
  });
}
