import { isTable, jsonRows } from '../../../../projections/answer';
import { JOB_STATES, type JobStatus } from './job';
import type { JobFile } from './job-files';
import type { Result } from './perform';
import { titleOf } from './task';
import { type Holding, is } from '../../../../projections/shape';
import { defineTable, type TableOf } from '../../../../projections/table';

/** What the job store keeps of a job's work. A notice has only a summary. */
type KeptResult = Result & { readonly file?: JobFile; readonly summary?: string };

export const resultOf = ({ status }: JobStatus): KeptResult =>
  ('result' in status && (status.result as KeptResult)) || {};

const SUMMARY = {
  id: is.text('Its address is /v1/jobs/{id}'),
  title: is.text('What it does'),
  by: is.text('Who submitted it'),
  state: is.oneOf(JOB_STATES, 'How it stands'),
  attempts: is.integer('How often it has been started'),
  finishedAt: is.moment('When it was done, or failed for good').orNull(),
};

const TIMES = {
  submittedAt: is.moment('When it was submitted'),
  retryAt: is.moment('When it will next be tried').orNull(),
};

export const JOB = is
  .object({
    ...SUMMARY,
    ...TIMES,
    progress: is
      .object({
        task: is.text('The step'),
        done: is.integer('Its units so far'),
        total: is.integer('In all'),
      })
      .orNull(),
    result: is.anyObject('A receipt, rows, or the name of its file').orNull(),
    failure: is.anyObject("The last refusal's code, message and remedy").orNull(),
  })
  .named('Job');

export const JOBS = defineTable('ListedJob', {
  columns: { ...SUMMARY, failure: is.text("The last refusal's message").optional() },
  extras: TIMES,
});

/** A job as its submitter sees it. */
export function jobReport(found: JobStatus): typeof JOB.type {
  const { status } = found;
  const { details, ...failure } = status.failure ?? {};
  return {
    ...summary(found),
    progress: ('progress' in status && status.progress) || null,
    result: shown(resultOf(found)),
    failure: status.failure ? { ...failure, ...details } : null,
  };
}

function shown({ receipt, answer, pack, file, summary: said }: KeptResult): object | null {
  if (file) return { ...pack, sha256: file.sha256 };
  if (answer && isTable(answer)) return { ...answer, rows: jsonRows(answer) };
  return receipt ?? (said ? { summary: said } : null);
}

export function jobTable(jobs: readonly JobStatus[]): TableOf<typeof JOBS> {
  const rows = jobs.map((found) => ({ ...summary(found), failure: found.status.failure?.message }));
  return JOBS.of(rows);
}

function summary({ job, status }: JobStatus): Holding<typeof SUMMARY & typeof TIMES> {
  return {
    id: job.id,
    title: titleOf(job.task),
    by: job.actor.name,
    submittedAt: job.submittedAt,
    state: status.state,
    attempts: status.attempts,
    retryAt: (status.state === 'retrying' && status.notBefore) || null,
    finishedAt: 'finishedAt' in status ? status.finishedAt : null,
  };
}
