import type { Correction } from '../../../../domain/event';
import type { IntakeOptions } from '../../intake/source';
import type { Request } from '../../core/transact';
import type { NoticeTask } from '../../webhooks/notices-due';
import type { JobFile } from './job-files';

/** How a task that records is to be run. */
export interface Recording extends Pick<Request, 'idempotency' | 'dryRun'> {
  /** A dry run that also says what would change. */
  readonly preview?: boolean;
}

/** The name under which a list of commands runs as one. */
export const BATCH = 'record';

export interface CommandTask extends Recording {
  readonly kind: 'command';
  readonly command: string;
  readonly body: unknown;
}

export interface ImportTask<File = JobFile> extends Recording {
  readonly kind: 'import';
  /** By kind of file. */
  readonly files: Readonly<Record<string, readonly File[]>>;
  readonly definitions?: File | undefined;
  readonly options?: IntakeOptions | undefined;
  readonly correction?: Correction | undefined;
}

/** Any query, such as a review. */
export interface QueryTask {
  readonly kind: 'query';
  readonly query: string;
  readonly given: Readonly<Partial<Record<string, string>>>;
  readonly knownAt?: string | undefined;
}

export interface ExportTask {
  readonly kind: 'export';
  readonly knownAt?: string | undefined;
}

/** Work as it waits in the job store, with its files in the blob store. */
export type Task = CommandTask | ImportTask | QueryTask | ExportTask | NoticeTask;

export function titleOf(task: Task): string {
  switch (task.kind) {
    case 'command':
      return task.command;
    case 'import':
      return `import ${Object.keys(task.files).join(', ')}`.trim();
    case 'query':
      return [task.query, ...Object.values(task.given)].join(' ');
    case 'export':
      return 'export';
    case 'notice':
      return `notice ${task.notice} to ${task.webhook}`;
  }
}

export function filesOf(task: Task): JobFile[] {
  if (task.kind !== 'import') return [];
  return [...Object.values(task.files).flat(), ...(task.definitions ? [task.definitions] : [])];
}

/** The same import, with each file exchanged for another form of it. */
export async function withFiles<From, To>(
  task: ImportTask<From>,
  exchange: (file: From) => Promise<To>,
): Promise<ImportTask<To>> {
  const files: Record<string, To[]> = {};
  for (const [kind, given] of Object.entries(task.files)) {
    files[kind] = [];
    for (const file of given) files[kind].push(await exchange(file));
  }
  return { ...task, files, definitions: task.definitions && (await exchange(task.definitions)) };
}

/** Work that the log calls for. Every worker finds the same key for it, so it is posted once. */
export interface DueTask {
  readonly key: string;
  readonly task: Task;
}
