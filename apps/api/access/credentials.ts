import { Inject, Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { SingleSignOn } from '../../ledger/access/single-sign-on';
import {
  type Bearer,
  isLedgerToken,
  TokenCheck,
  unauthenticated,
  unknownToken,
} from '../../ledger/access/tokens';
import { Ledger } from '../../ledger/store/ledger';
import { type ApiSettings, SETTINGS } from '../settings';

/** Finds who sent a request. */
@Injectable()
export class Credentials {
  private readonly tokens: TokenCheck;
  private signOn: Promise<SingleSignOn> | undefined;

  constructor(
    private readonly ledger: Ledger,
    @Inject(SETTINGS) private readonly settings: ApiSettings,
  ) {
    this.tokens = new TokenCheck(ledger);
  }

  /** A long-lived response can call this again, to learn that its token no longer holds. */
  async identify({ headers }: FastifyRequest): Promise<Bearer> {
    const [, token] = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '') ?? [];
    if (!token) throw unauthenticated('token-missing', 'This needs a bearer token.');
    if (isLedgerToken(token)) return this.tokens.bearerOf(token);
    const { signOn } = this.settings;
    if (!signOn) throw unknownToken();
    this.signOn ??= import('../../ledger/access/single-sign-on').then(
      ({ SingleSignOn }) => new SingleSignOn(signOn),
    );
    return (await this.signOn).bearerOf(token, this.ledger.now());
  }
}
