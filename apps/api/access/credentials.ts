import { Inject, Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { Refusal } from '../../../domain/refusal';
import type { CodeFlow } from '../../ledger/access/code-flow';
import { Sessions } from '../../ledger/access/sessions';
import { PREFIX } from '../../ledger/access/sign-on-settings';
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
import { cookieIn } from './cookies';

/** Finds who sent a request. The code for single sign-on is loaded when it is first needed. */
@Injectable()
export class Credentials {
  readonly sessions: Sessions;
  private readonly tokens: TokenCheck;
  private signOn: Promise<SingleSignOn> | undefined;
  private flow: Promise<CodeFlow> | undefined;

  constructor(
    private readonly ledger: Ledger,
    @Inject(SETTINGS) private readonly settings: ApiSettings,
  ) {
    this.tokens = new TokenCheck(ledger);
    this.sessions = new Sessions(ledger);
  }

  /** A long-lived response can call this again, to learn that its token no longer holds. */
  async identify({ headers }: FastifyRequest): Promise<Bearer> {
    const session = headers.authorization === undefined && cookieIn(headers, 'session');
    if (session) return this.sessions.bearerOf(session);
    const [, token] = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '') ?? [];
    if (!token) throw unauthenticated('token-missing', 'This needs a bearer token.');
    if (isLedgerToken(token)) return this.tokens.bearerOf(token);
    const { signOn } = this.settings;
    if (!signOn) throw unknownToken();
    this.signOn ??= import('../../ledger/access/single-sign-on').then(
      ({ SingleSignOn }) => new SingleSignOn(this.ledger, signOn),
    );
    return (await this.signOn).bearerOf(token);
  }

  get offersSignOn(): boolean {
    return this.settings.signOn?.clientId !== undefined;
  }

  codeFlow(): Promise<CodeFlow> {
    if (!this.offersSignOn) {
      throw new Refusal('sign-on-failed', 'This server has no single sign-on for the console.', {
        remedy: `Sign in with a token, or have ${PREFIX}CLIENT_ID set.`,
      });
    }
    return (this.flow ??= import('../../ledger/access/code-flow').then(
      ({ CodeFlow }) => new CodeFlow(this.ledger, this.settings.signOn!),
    ));
  }
}
