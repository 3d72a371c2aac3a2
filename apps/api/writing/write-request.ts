import { applyDecorators } from '@nestjs/common';
import { ApiHeader, ApiQuery, ApiResponse } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { jsonRows } from '../../../projections/answer';
import type { WriteTerms } from '../../ledger/writes/write-request';
import type { Receipt } from '../../ledger/core/transact';
import { problemOf, sendProblem } from '../http/problem';
import { badParameter, flagOf, onlyKnown, type Pair, pairsOf } from '../http/query-string';
import { named } from '../http/schemas';
import { HTTP_LIMITS } from '../limits';

/** The parameters that make a write only a trial. */
export const TRIAL_FLAGS = ['dry-run', 'preview'];

export const PREVIEW: WriteTerms = { dryRun: true, preview: true };

/** Describes what every route that records takes and gives. */
export const Records = (): MethodDecorator =>
  applyDecorators(
    ApiQuery({
      name: 'dry-run',
      required: false,
      schema: { type: 'boolean' },
      description: 'Say what it would do, and record nothing',
    }),
    ApiQuery({
      name: 'preview',
      required: false,
      schema: { type: 'boolean' },
      description: 'As dry-run, with a table of the change in members, weights and levels',
    }),
    ApiHeader({
      name: 'Idempotency-Key',
      required: false,
      description: 'A repeat with the same key records nothing, and gets the first receipt',
    }),
    ApiResponse({ status: 200, description: 'What was recorded', schema: named('Receipt') }),
  );

/** The terms of a write. `body` is what release 1.0 compared under a key. */
export function termsOf(
  request: FastifyRequest,
  body?: unknown,
  pairs: readonly Pair[] = pairsOf(request),
): WriteTerms {
  const flags = onlyKnown(pairs, TRIAL_FLAGS);
  const dryRun = flagOf('dry-run', flags['dry-run']);
  if (flagOf('preview', flags.preview)) return PREVIEW;
  const key = request.headers['idempotency-key']?.toString();
  if (key === undefined) return { dryRun };
  const most = HTTP_LIMITS.idempotencyKeyCharacters;
  if (key === '' || key.length > most)
    throw badParameter('Idempotency-Key', `Idempotency-Key must have 1 to ${most} characters.`);
  return { dryRun, idempotency: { key, body } };
}

/** Work left undone makes a failure, which also says what was recorded. */
export function sendReceipt(
  reply: FastifyReply,
  { holds = [], table, ...receipt }: Receipt,
  dryRun: boolean | undefined,
): void {
  const recorded = {
    ...receipt,
    table: table && { ...table, rows: jsonRows(table) },
    ...(dryRun && { dryRun }),
  };
  const problems = holds.map((hold) => problemOf(hold));
  if (problems[0]) sendProblem(reply, { ...problems[0], holds: problems, recorded });
  else reply.status(200).send(recorded);
}
