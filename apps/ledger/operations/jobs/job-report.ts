import { isTable, jsonRows, type Row, type Table } from '../../../../projections/answer';
import type { JobStatus } from './job';
import type { JobFile } from './job-files';
import type { Result } from './perform';
import { titleOf } from './task';

/** What the job store keeps of a job's work. A notice has only a summary. */
type KeptResult = Result & { readonly file?: JobFile; readonly summary?: string };

export const resultOf = ({ status }: JobStatus): KeptResult =>
  ('result' in status && (status.result as KeptResult)) || {};

/** A job as its submitter sees it. */
export function jobReport(found: JobStatus): Row {
  const { status } = found;
  const { details, ...failure } = status.failure ?? {};
  return {
    ...summary(found),
    progress: ('progress' in status && status.progress) || null,
    result: shown(resultOf(found)),
    failure: status.failure ? { ...failure, ...details } : null,
  };
}

function shown({ receipt, answer, pack, file, summary: said }: KeptResult): unknown {
  if (file) return { ...pack, sha256: file.sha256 };
  if (answer && isTable(answer)) return { ...answer, rows: jsonRows(answer) };
  return receipt ?? (said ? { summary: said } : null);
}

export function jobTable(jobs: readonly JobStatus[]): Table {
  const rows = jobs.map((found) => ({ ...summary(found), failure: found.status.failure?.message }));
  return { columns: ['id', 'title', 'by', 'state', 'attempts', 'finishedAt', 'failure'], rows };
}

function summary({ job, status }: JobStatus): Row {
  return {
    id: job.id,
    title: titleOf(job.task),
    by: job.actor.name,
    submittedAt: job.submittedAt,
    state: status.state,
    attempts: status.attempts,
    retryAt: status.state === 'retrying' ? status.notBefore : null,
    finishedAt: 'finishedAt' in status ? status.finishedAt : null,
  };
}
