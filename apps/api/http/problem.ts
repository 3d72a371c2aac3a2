import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Refusal, type RefusalCode } from '../../../domain/refusal';
import { STATUS } from '../../../domain/refusals/sort';
import { hasRole, INSIDERS } from '../../../projections/access/require-role';
import { BEARERS } from './allow';

/** What Fastify and NestJS refuse before a handler runs, by its status. */
const SERVERS_OWN: Readonly<Record<number, RefusalCode>> = {
  403: 'forbidden',
  404: 'not-found',
  413: 'payload-too-large',
  415: 'unsupported-media-type',
};

/** How long a refused caller may go on sending. Closing at once could lose it the answer. */
const DRAIN_MS = 5000;

/** RFC 9457, with a refusal's details as extension members. */
export interface ProblemBody {
  readonly status: number;
  readonly [member: string]: unknown;
}

export function problemOf(refusal: Refusal, status: number = STATUS[refusal.sort]): ProblemBody {
  const { code, message, details } = refusal;
  const { clause, remedy, field, problems } = details;
  return {
    type: `urn:index-ledger:problem:${code}`,
    title: code.replaceAll('-', ' ').replace(/^./, (first) => first.toUpperCase()),
    status,
    detail: message,
    code,
    clause,
    remedy,
    field,
    problems,
  };
}

export function sendProblem(reply: FastifyReply, problem: ProblemBody): void {
  if (problem.status === 401) reply.header('www-authenticate', 'Bearer');
  if (problem.status === 429 || problem.status === 503) reply.header('retry-after', '1');
  const { raw } = reply.request;
  if (!raw.complete) {
    raw.unpipe().resume();
    setTimeout(() => raw.complete || raw.destroy(), DRAIN_MS).unref();
  }
  reply.status(problem.status).type('application/problem+json').send(JSON.stringify(problem));
}

/** A problem that says more than one refusal can. */
export class ProblemException extends Error {
  constructor(readonly problem: ProblemBody) {
    super(String(problem.detail));
  }
}

/** The problem that any error is to the caller of a request. */
export function problemFor(error: unknown, request: FastifyRequest): ProblemBody {
  if (error instanceof ProblemException) return error.problem;
  if (error instanceof Refusal && STATUS[error.sort] < 500) return problemOf(error);
  const status =
    error instanceof HttpException
      ? error.getStatus()
      : ((error as { statusCode?: number } | undefined)?.statusCode ?? 500);
  if (status < 500) {
    const code = SERVERS_OWN[status] ?? 'bad-request';
    const remedy = 'The routes are described at /docs and /openapi.json.';
    return problemOf(new Refusal(code, (error as Error).message, { remedy }), status);
  }

  request.log.error({ err: error }, `${request.method} ${request.routeOptions.url} failed`);
  if (!(error instanceof Refusal)) {
    const remedy = "The server's log has the cause. Retry a write with the same Idempotency-Key.";
    return problemOf(new Refusal('internal-error', 'The server failed.', { remedy }), 500);
  }
  // Nobody can have signed on to be told, and the cause lies with the provider or a setting.
  if (error.code === 'sign-on-unavailable') return problemOf(error);
  const bearer = BEARERS.get(request);
  if (bearer && hasRole(bearer.actor, INSIDERS)) return problemOf(error);
  // The ledger's account of its own faults names positions and servers.
  const details = { sort: error.sort, remedy: 'Try again later.' };
  return problemOf(new Refusal(error.code, 'The ledger cannot answer now.', details));
}

@Catch()
export class ProblemFilter implements ExceptionFilter {
  catch(error: unknown, host: ArgumentsHost): void {
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    sendProblem(reply, problemFor(error, reply.request));
  }
}
