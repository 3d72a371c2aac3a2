import { applyDecorators } from '@nestjs/common';
import { ApiHeader, ApiResponse } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { JobStatus } from '../../ledger/operations/jobs/job';
import { jobReport } from '../../ledger/operations/jobs/job-report';
import { named } from './schemas';

export const JOB_ACCEPTED = {
  status: 202,
  description: 'The job, which is at the address in Location',
  schema: named('Job'),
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

/** Whether the request states an RFC 7240 preference, with any value. */
export function prefers({ headers }: FastifyRequest, wanted: 'respond-async' | 'wait'): boolean {
  const stated = headers.prefer?.toString().toLowerCase().split(',') ?? [];
  return stated.some((preference) => preference.split(/[=;]/)[0]!.trim() === wanted);
}

export function sendAccepted(reply: FastifyReply, found: JobStatus): void {
  reply.status(202).header('location', `/v1/jobs/${found.job.id}`).send(jobReport(found));
}
