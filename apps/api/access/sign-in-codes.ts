import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { momentAt, type Moment } from '../../../domain/calendar/moment';
import type { Actor } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import { createToken } from '../../ledger/access/token-commands';
import { Ledger } from '../../ledger/store/ledger';
import { sha256Hex } from '../../ledger/store/log/seal';
import { transact } from '../../ledger/core/transact';

export const CODE_MINUTES = 15;
const SESSION_HOURS = 12;

/** One-time codes, held only in this process's memory, that are exchanged for tokens. */
@Injectable()
export class SignInCodes {
  private readonly waiting = new Map<string, { actor: Actor; expiresMs: number }>();

  constructor(private readonly ledger: Ledger) {}

  issue(actor: Actor): string {
    const code = randomBytes(24).toString('base64url');
    const expiresMs = Date.parse(this.ledger.now()) + CODE_MINUTES * 60_000;
    this.waiting.set(sha256Hex(code), { actor, expiresMs });
    return code;
  }

  async redeem(code: string): Promise<{ token: string; expires: Moment }> {
    const nowMs = Date.parse(this.ledger.now());
    const entry = this.waiting.get(sha256Hex(code));
    this.waiting.delete(sha256Hex(code));
    if (!entry || nowMs >= entry.expiresMs) {
      throw new Refusal('sign-in-invalid', 'This sign-in link has been used or has expired.', {
        remedy: 'Start the server with --sign-in for a new link, or sign in with a token.',
      });
    }
    const { actor } = entry;
    const expires = momentAt(nowMs + SESSION_HOURS * 3_600_000);
    const { secret } = await transact(this.ledger, { command: 'sign-in', actor }, (transaction) =>
      createToken.run({ name: actor.name, roles: [...actor.roles], expires }, transaction),
    );
    return { token: secret!, expires };
  }
}
