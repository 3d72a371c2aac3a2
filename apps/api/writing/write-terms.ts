import { applyDecorators, createParamDecorator } from '@nestjs/common';
import { ApiHeader, ApiResponse } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { Optional } from '../../ledger/core/field-declarations';
import { flag } from '../../ledger/core/fields';
import { badParameter } from '../../ledger/core/parameters';
import { JOB } from '../../ledger/operations/jobs/job-report';
import type { WriteTerms } from '../../ledger/writes/write-request';
import { is } from '../../../projections/shape';
import { RECEIPT } from '../http/schemas';
import { Takes } from '../http/takes';
import { HTTP_LIMITS } from '../limits';

/** The parameters that make a write only a trial. */
export class Trial {
  @Optional(flag, 'Say what it would do, and record nothing')
  'dry-run'?: boolean;

  @Optional(flag, 'As dry-run, with a table of the change in members, weights and levels')
  preview?: boolean;
}

/** Describes what every route that records takes and gives. */
export const Records = (): MethodDecorator =>
  applyDecorators(
    Takes(Trial),
    ApiHeader({
      name: 'Idempotency-Key',
      required: false,
      description: 'A repeat with the same key records nothing, and gets the first receipt',
    }),
    ApiResponse({ status: 200, description: 'What was recorded', schema: RECEIPT.schema }),
    ApiResponse({
      status: 202,
      description:
        'What is at the address in Location: a request that waits for a second person, or a job',
      schema: is.either(RECEIPT, JOB).schema,
    }),
  );

export const IdempotencyKey = createParamDecorator((_: unknown, context) =>
  context.switchToHttp().getRequest<FastifyRequest>().headers['idempotency-key']?.toString(),
);

/** The terms of a write. `body` is what release 1.0 compared under a key, if not the content. */
export function termsOf(trial: Trial, key: string | undefined, body?: unknown): WriteTerms {
  if (trial.preview) return { dryRun: true, preview: true };
  const dryRun = trial['dry-run'];
  if (key === undefined) return { dryRun };
  const most = HTTP_LIMITS.idempotencyKeyCharacters;
  if (key === '' || key.length > most)
    throw badParameter('Idempotency-Key', `Idempotency-Key must have 1 to ${most} characters.`);
  return { dryRun, idempotency: { key, body } };
}
