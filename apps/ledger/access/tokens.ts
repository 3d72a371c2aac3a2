import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { Moment } from '../../../domain/calendar/moment';
import type { Actor } from '../../../domain/event';
import { Refusal, type RefusalCode } from '../../../domain/refusal';
import type { View } from '../../../projections/view';
import type { Ledger } from '../store/ledger';
import type { BlobStore } from '../store/log/log-store';
import { grants, statusOf } from '../../../projections/access/grants';

/** `il_`, the public id, and 256 random bits. With that many, a fast hash is enough. */
const TOKEN = /^il_([0-9a-f]{12})_[0-9a-f]{64}$/;

const blobKey = (id: string): string => `token/${id}`;
const hashOf = (token: string): Buffer => createHash('sha256').update(token).digest();

export function mintToken(): { id: string; token: string } {
  const id = randomBytes(6).toString('hex');
  return { id, token: `il_${id}_${randomBytes(32).toString('hex')}` };
}

/** The hash alone opens nothing: a token counts only once its grant is in the log. */
export const storeHash = (blobs: BlobStore, id: string, token: string): Promise<void> =>
  blobs.put(blobKey(id), hashOf(token));

/** A pack holds no hashes, so in a ledger restored from one the earlier tokens open nothing. */
export const hasHash = async (blobs: BlobStore, id: string): Promise<boolean> =>
  (await blobs.get(blobKey(id))) !== undefined;

export const isLedgerToken = (bearer: string): boolean => TOKEN.test(bearer);

/** Whoever presented a credential that holds. */
export interface Bearer {
  readonly actor: Actor;
  readonly expires: Moment;
}

export function unauthenticated(code: RefusalCode, message: string): Refusal {
  return new Refusal(code, message, {
    remedy: 'Send `Authorization: Bearer TOKEN`. An admin makes one with `token create`.',
  });
}

export const unknownToken = (): Refusal =>
  unauthenticated('token-invalid', 'This is not a token of this ledger.');

/** Checks tokens against the head of the log, so a grant or a revocation counts at once. */
export class TokenCheck {
  /** A token's hash never changes, so the blob store is asked for it once. */
  private readonly hashes = new Map<string, Buffer>();

  constructor(private readonly ledger: Ledger) {}

  async bearerOf(token: string): Promise<Bearer> {
    const [, id = ''] = TOKEN.exec(token) ?? [];
    const view = await this.ledger.view();
    const hash = view.book.project(grants).has(id) && (await this.storedHash(id));
    if (!hash || !timingSafeEqual(hash, hashOf(token))) throw unknownToken();
    return holderOf(view, id);
  }

  private async storedHash(id: string): Promise<Buffer | undefined> {
    const hash = this.hashes.get(id) ?? (await this.ledger.storage.store.blobs.get(blobKey(id)));
    if (hash) this.hashes.set(id, hash);
    return hash;
  }
}

/** Whoever has shown that they hold a token, for as long as it is active. */
export function holderOf({ book, now }: View, token: string): Bearer {
  const grant = book.project(grants).get(token);
  if (!grant) throw unknownToken();
  const status = statusOf(grant, now);
  if (status === 'revoked') throw unauthenticated('token-revoked', 'This token was revoked.');
  if (status === 'expired')
    throw unauthenticated('token-expired', `This token expired at ${grant.expires}.`);
  const { name, roles, families, expires } = grant;
  return { actor: { name, roles, token, families }, expires };
}
