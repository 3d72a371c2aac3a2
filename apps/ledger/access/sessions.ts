import { randomBytes } from 'node:crypto';
import { addMs, type Moment } from '../../../domain/calendar/moment';
import { Refusal } from '../../../domain/refusal';
import { lastSeen } from '../../../projections/access/signed-on';
import type { Ledger } from '../store/ledger';
import { JsonStore } from '../store/log/json-store';
import { sha256Hex } from '../store/log/seal';
import { type Bearer, holderOf } from './tokens';

export const SESSION_MS = 8 * 3_600_000;

/** When it ends, in milliseconds from 1970, and 256 random bits. */
const SECRET = /^(\d{1,15})-[0-9a-f]{64}$/;

/** The end is in the key, so that old sessions can be found without being read. */
const keyOf = (secret: string): string => `${SECRET.exec(secret)?.[1]}-${sha256Hex(secret)}`;

const ended = (message: string): Refusal =>
  new Refusal('session-ended', message, { remedy: 'Sign in again.' });

/** Browsers' sessions. They lie in the blob store by their hashes, so every node knows of each. */
export class Sessions {
  private readonly stored: JsonStore<Bearer>;

  constructor(private readonly ledger: Ledger) {
    this.stored = new JsonStore(ledger.storage.store.blobs, 'session/');
  }

  /** Gives the secret for a cookie. A session does not outlast the credential that opened it. */
  async open(actor: Bearer['actor'], atLatest?: Moment): Promise<string> {
    const now = this.ledger.now();
    for (const key of await this.stored.ids())
      if (Number(key.split('-')[0]) <= Date.parse(now)) await this.stored.remove(key);
    const full = addMs(now, SESSION_MS);
    const expires = atLatest && atLatest < full ? atLatest : full;
    const secret = `${Date.parse(expires)}-${randomBytes(32).toString('hex')}`;
    await this.stored.put(keyOf(secret), { actor, expires });
    return secret;
  }

  async bearerOf(secret: string): Promise<Bearer> {
    const bearer = await this.stored.get(keyOf(secret));
    const view = await this.ledger.view();
    if (!bearer || bearer.expires <= view.now) throw ended('This session has ended.');
    const { token, signOn, roles } = bearer.actor;
    if (token) return { ...bearer, actor: holderOf(view, token).actor };
    const latest = signOn && lastSeen(view.book, signOn)?.roles;
    if (roles.every((role) => latest?.includes(role))) return bearer;
    throw ended('The provider has since withdrawn a role that this session had.');
  }

  close(secret: string): Promise<void> {
    return this.stored.remove(keyOf(secret));
  }
}
