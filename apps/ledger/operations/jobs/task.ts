import { filesIn } from '../../facts/imports/hashed-files';
import type { EmailTask } from '../../mail/emails-due';
import type { NoticeTask } from '../../webhooks/notices-due';
import type { CommandRequest, ImportRequest } from '../../writes/write-request';
import type { JobFile } from './job-files';

/** A write that waits for a worker. */
export type WriteTask = CommandRequest | ImportRequest<JobFile>;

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
export type Task = WriteTask | QueryTask | ExportTask | NoticeTask | EmailTask;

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
    case 'email':
      return `email to ${task.person}`;
    case 'notice':
      return `notice ${task.notice} to ${task.webhook}`;
  }
}

export const filesOf = (task: Task): JobFile[] => (task.kind === 'import' ? filesIn(task) : []);

/** Work that the log calls for. Every worker finds the same key for it, so it is posted once. */
export interface DueTask {
  readonly key: string;
  readonly task: Task;
}
