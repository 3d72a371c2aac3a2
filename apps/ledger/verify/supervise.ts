import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Refusal } from '../../../domain/refusal';
import { type Failure, refusalFrom } from '../jobs/job';
import { noProgress, type Progress } from '../progress';
import type { Anchors } from './trust';
import type { Verdict } from './verdict';
import type { Subject } from './verify-here';

export interface Limits {
  /** For any one event, however long the whole record takes. */
  readonly seconds: number;
  readonly memoryMib: number;
}

export const DEFAULT_LIMITS: Limits = { seconds: 120, memoryMib: 2048 };

export interface ThreadInput {
  readonly subject: Subject;
  readonly anchors: Anchors;
  /** Shared with the thread: the position of the event that it is replaying. */
  readonly replaying: Float64Array;
}

export type ThreadReply =
  { progress: Parameters<Progress> } | { verdict: Verdict } | { failure: Failure };

const THREAD_MAIN = join(__dirname, 'verify-thread-main.js');

/**
 * Verifies on a thread of its own. Events can be well signed and still be made to keep a replay
 * busy for ever or to fill its memory, and only another thread can stop that and name the event.
 */
export async function verify(
  subject: Subject,
  anchors: Anchors = {},
  progress: Progress = noProgress,
  { seconds, memoryMib }: Limits = DEFAULT_LIMITS,
): Promise<Verdict> {
  // Uncompiled source cannot be handed to another thread.
  if (!existsSync(THREAD_MAIN))
    return (await import('./verify-here')).verifyHere(subject, anchors, progress);
  const replaying = new Float64Array(new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT));
  const worker = new Worker(THREAD_MAIN, {
    workerData: { subject, anchors, replaying } satisfies ThreadInput,
    resourceLimits: { maxOldGenerationSizeMb: memoryMib },
  });
  const overLimit = (limit: string, option: string): Refusal =>
    new Refusal(
      'verification-limit',
      `${replaying[0] ? `Event ${replaying[0]}` : 'The record'} cannot be checked within ${limit}.`,
      { sort: 'too-large', remedy: `If you trust where it came from, raise ${option}.` },
    );
  let watchdog: NodeJS.Timeout | undefined;
  try {
    return await new Promise<Verdict>((resolve, reject) => {
      const stall = (): void => reject(overLimit(`${seconds} s`, '--seconds'));
      worker.on('message', (reply: ThreadReply) => {
        if ('verdict' in reply) return resolve(reply.verdict);
        if ('failure' in reply) return reject(refusalFrom(reply.failure));
        watchdog = watchdog?.refresh() ?? setTimeout(stall, seconds * 1000);
        progress(...reply.progress);
      });
      worker.on('error', (error: NodeJS.ErrnoException) => {
        const isMemory = error.code === 'ERR_WORKER_OUT_OF_MEMORY';
        reject(isMemory ? overLimit(`${memoryMib} MiB`, '--memory') : error);
      });
    });
  } finally {
    await worker.terminate();
    clearTimeout(watchdog);
  }
}
