import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { tooNew } from '../../../migrations/upcasters';
import type { Ledger } from '../ledger';
import { packOf } from '../pack/pack-files';
import { zipName, zipOf } from '../pack/zip-pack';
import type { Progress } from '../progress';
import { deliver } from '../webhooks/deliver';
import type { Job } from './job';
import type { JobFiles } from './job-files';
import type { Ending } from './job-runner';
import type { JobThread } from './job-thread';
import { type CommandTask, type ExportTask, type ImportTask, type Task, withFiles } from './task';

export interface Workshop {
  readonly ledger: Ledger;
  readonly thread: JobThread;
  readonly files: JobFiles;
}

/** Brings a job's files to this machine, has it performed, and says what to keep of the result. */
export async function handleJob(workshop: Workshop, job: Job, progress: Progress): Promise<Ending> {
  const { task, actor } = job;
  switch (task.kind) {
    case 'query':
      return { result: await workshop.thread.run(task, actor, progress) };
    case 'command':
    case 'import':
      return record(workshop, job, task, progress);
    case 'notice':
      return { result: { summary: await deliver(workshop.ledger, task) } };
    case 'export':
      return keepPack(workshop, task, progress);
    default:
      throw tooNew(`a job of the kind ${(task as Task).kind}`);
  }
}

async function record(
  { thread, files }: Workshop,
  { id, actor }: Job,
  task: CommandTask | ImportTask,
  progress: Progress,
): Promise<Ending> {
  // Without a key of the client's, the job's id is the key: a second run finds the first's events.
  const idempotency = task.idempotency ?? { key: `job ${id}`, body: null };
  const { receipt } = await inScratchFolder(async (folder) => {
    if (task.kind === 'command') return thread.run({ ...task, idempotency }, actor, progress);
    const local = await withFiles(task, async (file) => {
      const path = join(folder, file.id);
      await files.copyTo(file, path);
      return { name: file.name, path };
    });
    return thread.run({ ...local, idempotency }, actor, progress);
  });
  return { result: { receipt: { ...receipt, secret: undefined } }, failure: receipt!.holds[0] };
}

async function keepPack(
  { ledger, files }: Workshop,
  { knownAt }: ExportTask,
  progress: Progress,
): Promise<Ending> {
  const pack = await packOf(ledger, knownAt, progress);
  return inScratchFolder(async (folder) => {
    const path = join(folder, zipName(pack));
    await writeFile(path, zipOf(pack));
    return { result: { file: await files.keep(zipName(pack), path) } };
  });
}

async function inScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), 'index-ledger-job-'));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
