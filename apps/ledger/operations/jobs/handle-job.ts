import { join } from 'node:path';
import type { Actor } from '../../../../domain/event';
import { tooNew } from '../../../../domain/too-new';
import { exchangeFiles } from '../../facts/imports/hashed-files';
import type { MailSettings } from '../../mail/mail-settings';
import type { Ledger } from '../../store/ledger';
import type { Progress } from '../../../../projections/progress';
import { inScratchFolder } from '../../store/scratch-folder';
import { deliver } from '../../webhooks/deliver';
import type { Job } from './job';
import { KEPT_DAYS, type JobStore } from './job-store';
import type { Ending } from './job-runner';
import { JobThread } from './job-thread';
import type { JobRequest, Result } from './perform';
import type { WriteTask } from './task';

export interface JobContext {
  readonly ledger: Ledger;
  readonly thread: JobThread;
  readonly jobStore: JobStore;
  readonly mail?: MailSettings | undefined;
}

/** Brings a job's files to this machine, has it performed, and says what to keep of the result. */
export async function handleJob(
  context: JobContext,
  job: Job,
  progress: Progress,
): Promise<Ending> {
  const { ledger, jobStore } = context;
  const { task, actor } = job;
  switch (task.kind) {
    case 'query':
      return { result: await read(ledger, task, actor, progress) };
    case 'export':
      return inScratchFolder(async (folder) => {
        const path = join(folder, 'pack.zip');
        const { pack } = await read(ledger, { ...task, path }, actor, progress);
        return { result: { pack, file: await jobStore.packs.keep(pack!.name, path) } };
      });
    case 'command':
    case 'import':
      return record(context, job, task, progress);
    case 'email': {
      const { sendEmail } = await import('../../mail/send-email');
      return {
        result: {
          summary: await sendEmail(ledger, context.mail, { key: job.key!, task }, KEPT_DAYS),
        },
      };
    }
    case 'notice':
      return { result: { summary: await deliver(ledger, task) } };
    default:
      throw tooNew(`a job of the kind ${job.task.kind}`);
  }
}

/** On a thread of its own, so that no write waits for it. */
async function read(
  ledger: Ledger,
  request: JobRequest,
  actor: Actor,
  progress: Progress,
): Promise<Result> {
  const thread = new JobThread(ledger);
  try {
    return await thread.run(request, actor, progress);
  } finally {
    await thread.close();
  }
}

async function record(
  { thread, jobStore }: JobContext,
  { id, actor }: Job,
  task: WriteTask,
  progress: Progress,
): Promise<Ending> {
  // Without a key of the client's, the job's id is the key: a second run finds the first's events.
  const idempotency = task.idempotency ?? { key: `job ${id}`, body: null };
  const { receipt } = await inScratchFolder(async (folder) => {
    if (task.kind === 'command') return thread.run({ ...task, idempotency }, actor, progress);
    const local = await exchangeFiles(task, async (file) => {
      const path = join(folder, file.id);
      await jobStore.uploads.copyTo(file, path);
      return { name: file.name, sha256: file.sha256, path };
    });
    return thread.run({ ...task, ...local, idempotency }, actor, progress);
  });
  return { result: { receipt: { ...receipt, secret: undefined } }, failure: receipt!.holds[0] };
}
