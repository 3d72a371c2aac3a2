import { applyDecorators, createParamDecorator, SetMetadata } from '@nestjs/common';
import { ApiBearerAuth, ApiExtension, ApiResponse, ApiSecurity } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { Role } from '../../../domain/event';
import type { Bearer } from '../../ledger/access/tokens';
import { PROBLEM_RESPONSES } from './schemas';

export const ACCESS = Symbol('access');
export type Access = readonly Role[] | 'public';

/** Opens a route to some roles. A route with neither this nor `Public` is closed to everyone. */
export const Allow = (roles: readonly Role[]): MethodDecorator =>
  applyDecorators(
    SetMetadata(ACCESS, roles),
    ApiBearerAuth(),
    ApiExtension('x-roles', roles),
    ...PROBLEM_RESPONSES.map((each) => ApiResponse(each)),
  );

/** Opens a route to callers without a token. */
export const Public = (): MethodDecorator =>
  applyDecorators(
    SetMetadata(ACCESS, 'public'),
    ApiSecurity({}),
    ...PROBLEM_RESPONSES.map((each) => ApiResponse(each)),
  );

/** Who sent each request, once the guard knows. */
export const BEARERS = new WeakMap<FastifyRequest, Bearer>();

/** Gives a handler the `Bearer` of its request. */
export const Caller = createParamDecorator((_: unknown, context) =>
  BEARERS.get(context.switchToHttp().getRequest()),
);
