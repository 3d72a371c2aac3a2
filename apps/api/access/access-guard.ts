import { type CanActivate, type ExecutionContext, Inject, Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { Refusal } from '../../../domain/refusal';
import { requireRole } from '../../../projections/access/require-role';
import type { SingleSignOn } from '../../ledger/access/single-sign-on';
import {
  type Bearer,
  isLedgerToken,
  TokenCheck,
  unauthenticated,
  unknownToken,
} from '../../ledger/access/tokens';
import { Ledger } from '../../ledger/store/ledger';
import { HTTP_LIMITS } from '../limits';
import { type ApiSettings, SETTINGS } from '../settings';
import { ACCESS, type Access, BEARERS } from './allow';
import { RateLimit } from './rate-limit';

/** Stands before every route. Bodies are read by handlers, so nothing is read before it agrees. */
@Injectable()
export class AccessGuard implements CanActivate {
  private readonly tokens: TokenCheck;
  private readonly requests: RateLimit;
  private readonly failures = new RateLimit(HTTP_LIMITS.failedSignInsPerSecond, 'failed sign-ins');
  private signOn: Promise<SingleSignOn> | undefined;

  constructor(
    private readonly ledger: Ledger,
    @Inject(SETTINGS) private readonly settings: ApiSettings,
  ) {
    this.tokens = new TokenCheck(ledger);
    const { requestsPerSecond = HTTP_LIMITS.requestsPerSecond } = settings;
    this.requests = new RateLimit(requestsPerSecond, 'requests');
  }

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const access = (Reflect.getMetadata(ACCESS, context.getHandler()) ?? []) as Access;
    if (access === 'public') return true;
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const bearer = await this.identify(request).catch((error: unknown) => {
      // Only failures count against an address, so they cannot lock out a neighbour's good token.
      if (error instanceof Refusal && error.sort === 'unauthenticated')
        this.failures.take(request.ip);
      throw error;
    });
    BEARERS.set(request, bearer);
    this.requests.take(bearer.token ?? bearer.actor.name);
    requireRole(bearer.actor, access, `${request.method} ${request.routeOptions.url}`);
    return true;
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
