import type { Cause } from '../../domain/event';
import { Refusal, type RefusalDetails } from '../../domain/refusal';
import type { Book } from '../../projections/book';
import type { Ledger } from './ledger';
import { canonicalJson } from './log/canonical-json';
import type { Shelf } from './log/log-store';
import { sha256Hex } from './log/seal';
import type { Receipt, Request } from './transact';

type Identity = NonNullable<Cause['request']>;

interface KeptReceipt extends Omit<Receipt, 'holds'> {
  readonly holds: readonly { code: string; message: string; details: RefusalDetails }[];
}

const shelfKey = ({ key }: Identity): string => `receipt/${key}`;

/** Keys belong to their actor, so two clients cannot collide or read each other's receipts. */
export function requestOf({ actor, command, idempotency }: Request): Identity | undefined {
  return (
    idempotency && {
      key: sha256Hex(canonicalJson([actor.name, idempotency.key])),
      body: sha256Hex(canonicalJson([command, idempotency.body])),
    }
  );
}

/** The log says whether a key was used. The shelf only adds the first answer's wording. */
export async function earlierReceipt(
  ledger: Ledger,
  book: Book,
  identity: Identity,
): Promise<Receipt | undefined> {
  const position = ledger.storage.local.findRequest(identity.key);
  // One that landed after the book was read makes this attempt conflict, and the next one finds it.
  if (position === undefined || position > book.head) return undefined;
  const { first, last, request } = book.event(position).cause;
  if (request?.body !== identity.body) {
    throw new Refusal(
      'idempotency-key-reused',
      'This idempotency key was used for a different request.',
      {
        sort: 'conflict',
        remedy: 'Use a new key for each new request.',
      },
    );
  }
  const bytes = await ledger.storage.store.shelf.get(shelfKey(identity));
  if (!bytes)
    return {
      summary: 'Already recorded.',
      position: last,
      events: last - first + 1,
      warnings: [],
      repeated: true,
    };
  const kept = JSON.parse(bytes.toString()) as KeptReceipt;
  const holds = kept.holds.map(({ code, message, details }) => new Refusal(code, message, details));
  return { ...kept, holds, repeated: true };
}

export function keepOutcome(shelf: Shelf, identity: Identity, receipt: Receipt): Promise<void> {
  const holds = (receipt.holds ?? []).map(({ code, message, details }) => ({
    code,
    message,
    details,
  }));
  const kept: KeptReceipt = { ...receipt, holds, secret: undefined };
  return shelf.put(shelfKey(identity), Buffer.from(JSON.stringify(kept)));
}
