import { writeFile } from 'node:fs/promises';
import type { Actor } from '../../../../domain/event';
import type { Answer } from '../../../../projections/answer';
import { type Failure, toFailure } from '../../../../domain/failure';
import type { Ledger } from '../../store/ledger';
import { packOf } from '../../audit/pack/pack-files';
import { zipName, zipOf } from '../../audit/pack/zip-pack';
import type { Progress } from '../../../../projections/progress';
import { ask } from '../../core/ask';
import { recordExport } from '../../core/need-to-know';
import { QUERIES } from '../../catalogue/queries';
import { rebuild } from '../../publication/rebuild';
import type { Receipt } from '../../core/transact';
import { write } from '../../writes/write';
import type { WriteRequest } from '../../writes/write-request';
import type { ExportTask, QueryTask } from './task';

/** A task that is ready to run on this machine, with its files on the disk. */
export type JobRequest =
  | WriteRequest
  | QueryTask
  | (ExportTask & { readonly path: string })
  | { readonly kind: 'rebuild' };

export interface Assignment {
  readonly request: JobRequest;
  readonly actor: Actor;
}

/** Plain data, so that it can leave a thread and be kept. */
export interface Result {
  readonly receipt?: Omit<Receipt, 'holds'> & { readonly holds: readonly Failure[] };
  readonly answer?: Answer;
  /** An exported pack's file name, and its Merkle root in base64. */
  readonly pack?: { readonly name: string; readonly root: string };
}

/** The handlers of every job that calculates. Each deployment runs these same ones. */
export async function handle(
  ledger: Ledger,
  { request, actor }: Assignment,
  progress: Progress,
): Promise<Result> {
  if (request.kind === 'query') {
    const { given, knownAt } = request;
    return ask(ledger, await QUERIES[request.query]!(), { actor, given, knownAt, progress });
  }
  if (request.kind === 'export') {
    await recordExport(ledger, { actor }, request.knownAt);
    const pack = await packOf(ledger, request.knownAt, progress);
    await writeFile(request.path, zipOf(pack));
    return { pack: { name: zipName(pack), root: pack.checkpoint.root.toString('base64') } };
  }
  if (request.kind === 'rebuild') {
    const outcome = await rebuild(ledger, progress);
    const position = (await ledger.view()).book.head;
    return { receipt: { ...outcome, position, events: 0, holds: [] } };
  }
  const receipt = await write(ledger, request, actor, progress);
  const plain = JSON.stringify({ ...receipt, holds: (receipt.holds ?? []).map(toFailure) });
  return { receipt: JSON.parse(plain) as NonNullable<Result['receipt']> };
}
