import { applyDecorators, createParamDecorator } from '@nestjs/common';
import { ApiHeader, ApiResponse } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import type { JobStatus } from '../../ledger/operations/jobs/job';
import { JOB, jobReport } from '../../ledger/operations/jobs/job-report';
import { Reply } from './reply';

export const JOB_ACCEPTED = {
  status: 202,
  description: 'The job, which is at the address in Location',
  schema: JOB.schema,
};

/** Describes a route whose work is long enough to be handed over. */
export function MayBeAJob(isLong: boolean | undefined): MethodDecorator {
  if (!isLong) return applyDecorators();
  const description = 'respond-async asks for a job. wait keeps a large upload from becoming one';
  return applyDecorators(
    ApiHeader({ name: 'Prefer', required: false, description }),
    ApiResponse(JOB_ACCEPTED),
  );
}

/** Tells a handler whether its request states an RFC 7240 preference, with any value. */
export const Prefers = createParamDecorator(
  (wanted: 'respond-async' | 'wait', context): boolean => {
    const { prefer } = context.switchToHttp().getRequest<FastifyRequest>().headers;
    const stated = prefer?.toString().toLowerCase().split(',') ?? [];
    return stated.some((preference) => preference.split(/[=;]/)[0]!.trim() === wanted);
  },
);

export const accepted = (found: JobStatus): Reply =>
  new Reply(jobReport(found), { location: `/v1/jobs/${found.job.id}` }, 202);
