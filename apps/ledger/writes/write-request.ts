import type { Approve } from '../approvals/approval-commands';
import type { ImportFiles } from '../facts/imports/import-files';
import type { HashedFile, LocalFile } from '../facts/imports/hashed-files';

/** A repeat under the same key records nothing. Other content under it is refused. */
export interface Idempotency {
  readonly key: string;
  /** What release 1.0 would have compared, had this come as an upload or a job. */
  readonly body?: unknown;
  /** What it would have compared on the command line, where it knew a file by its name alone. */
  readonly commandLine?: { readonly command: string; readonly body: unknown };
}

/** How a write is to be run, whatever it holds. */
export interface WriteTerms {
  readonly idempotency?: Idempotency | undefined;
  /** Say what it would do, and record nothing. */
  readonly dryRun?: boolean | undefined;
  /** A dry run that also says what would change. */
  readonly preview?: boolean | undefined;
}

/** The name under which a list of commands runs as one. */
export const BATCH = 'record';

export interface CommandRequest extends WriteTerms {
  readonly kind: 'command';
  readonly command: string;
  /** As it was sent. It is validated when the request is run. */
  readonly body: unknown;
}

/** Files of facts, a file of definitions, or both. */
export interface ImportRequest<File = LocalFile> extends ImportFiles<File>, WriteTerms {
  readonly kind: 'import';
}

/** It changes this node's key file, so only the command line sends it. */
export interface KeyRotationRequest extends WriteTerms {
  readonly kind: 'rotate-key';
  readonly reason: string;
  readonly lost?: string | undefined;
}

/**
 * Any change to the ledger, as plain data that can be kept and run later. Waiting jobs are stored
 * in this form, so a field's name and meaning must stay.
 */
export type WriteRequest<File = LocalFile> =
  CommandRequest | ImportRequest<File> | KeyRotationRequest;

/** The command that the log names as the cause of a request's events. */
export function commandOf(request: WriteRequest<unknown>): string {
  if (request.kind === 'command') return request.command;
  const onlyDefines = request.kind === 'import' && Object.keys(request.files).length === 0;
  return onlyDefines ? 'define' : request.kind;
}

/** The body of an approval, whether it came as a command or as a batch of one. */
export function approvalIn(request: WriteRequest): Approve | undefined {
  if (request.kind !== 'command') return undefined;
  if (request.command === 'approve') return request.body as Approve;
  const [first, ...others] = [request.body].flat() as ({ command?: unknown } & Approve)[];
  const isOne = request.command === BATCH && others.length === 0 && first?.command === 'approve';
  return isOne ? first : undefined;
}

/** What two requests must share to be the same, whichever door they came by. */
export function contentOf(request: WriteRequest<HashedFile>): unknown {
  if (request.kind === 'command') return request.body;
  if (request.kind === 'rotate-key') return { reason: request.reason, lost: request.lost };
  const { files, definitions, options, correction } = request;
  // A file's name may give a code or a date. Its folder gives nothing.
  const held = Object.entries(files).flatMap(([kind, ofKind]) =>
    ofKind.map(({ name, sha256 }) => `${kind} ${sha256} ${name.replace(/^.*[\\/]/s, '')}`),
  );
  return { files: held.sort(), definitions: definitions?.sha256, options, correction };
}
