import { type CanActivate, type ExecutionContext, Inject, Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { Refusal } from '../../../domain/refusal';
import { requireRole } from '../../../projections/access/require-role';
import { ACCESS, type Access, BEARERS } from '../http/allow';
import { HTTP_LIMITS } from '../limits';
import { type ApiSettings, SETTINGS } from '../settings';
import { Credentials } from './credentials';
import { RateLimit } from './rate-limit';

/** Stands before every route. No body is read before it agrees. */
@Injectable()
export class AccessGuard implements CanActivate {
  private readonly requests: RateLimit;
  private readonly failures = new RateLimit(HTTP_LIMITS.failedSignInsPerSecond, 'failed sign-ins');

  constructor(
    private readonly credentials: Credentials,
    @Inject(SETTINGS) settings: ApiSettings,
  ) {
    const { requestsPerSecond = HTTP_LIMITS.requestsPerSecond } = settings;
    this.requests = new RateLimit(requestsPerSecond, 'requests');
  }

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const access = (Reflect.getMetadata(ACCESS, context.getHandler()) ?? []) as Access;
    if (access === 'public') return true;
    const request = context.switchToHttp().getRequest<FastifyRequest>();
    const bearer = await this.credentials.identify(request).catch((error: unknown) => {
      // Only failures count against an address, so they cannot lock out a neighbour's good token.
      if (error instanceof Refusal && error.sort === 'unauthenticated')
        this.failures.take(request.ip);
      throw error;
    });
    BEARERS.set(request, bearer);
    this.requests.take(bearer.actor.token ?? bearer.actor.name);
    requireRole(bearer.actor, access, `${request.method} ${request.routeOptions.url}`);
    return true;
  }
}
