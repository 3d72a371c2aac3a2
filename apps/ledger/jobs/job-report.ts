import { isTable, jsonRows, type Row, type Table } from '../answer';
import type { JobStatus } from './job';
import type { JobFile } from './job-files';
import type { Result } from './perform';
import { titleOf } from './task';

export type KeptResult = Result & { readonly file?: JobFile; readonly summary?: string };

/** A job as its submitter sees it. */
export function jobReport(found: JobStatus): Row {
  const { status } = found;
  const {
    receipt,
    answer,
    file,
    summary: said,
  } = ('result' in status ? (status.result as KeptResult) : undefined) ?? {};
  const table = answer && isTable(answer) ? { ...answer, rows: jsonRows(answer) } : undefined;
  const download = file && { name: file.name, sha256: file.sha256 };
  const { details, ...failure } = status.failure ?? {};
  return {
    ...summary(found),
    progress: ('progress' in status && status.progress) || null,
    result: receipt ?? table ?? download ?? (said ? { summary: said } : null),
    failure: status.failure ? { ...failure, ...details } : null,
  };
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
