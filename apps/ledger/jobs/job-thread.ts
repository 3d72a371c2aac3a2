import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Actor } from '../../../domain/event';
import type { Ledger } from '../ledger';
import { noProgress, type Progress } from '../progress';
import { type Failure, fromFailure, type JobProgress } from './job';
import type { Order, Result } from './perform';

export interface ThreadRequest {
  readonly order: Order;
  readonly actor: Actor;
}

export type ThreadReply =
  { readonly progress: JobProgress } | { readonly result: Result } | { readonly failure: Failure };

const THREAD_MAIN = join(__dirname, 'job-thread-main.js');

/** Runs orders one at a time on a thread of its own, so that this one keeps answering. */
export class JobThread {
  private worker: Worker | undefined;
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly ledger: Ledger) {}

  run(order: Order, actor: Actor, progress: Progress = noProgress): Promise<Result> {
    // Neither an injected clock nor uncompiled source can be handed to another thread.
    const inPlace = this.ledger.settings.clock !== undefined || !existsSync(THREAD_MAIN);
    const running = this.last.then(async () =>
      inPlace
        ? (await import('./perform')).perform(this.ledger, order, actor, progress)
        : this.send({ order, actor }, progress),
    );
    this.last = running.catch(() => undefined);
    return running;
  }

  /** Waits for the orders that it has been given. */
  async close(): Promise<void> {
    await this.last;
    const { worker } = this;
    if (worker) await new Promise((resolve) => worker.once('exit', resolve).postMessage('close'));
  }

  private send(request: ThreadRequest, progress: Progress): Promise<Result> {
    const worker = (this.worker ??= this.start());
    return new Promise<Result>((resolve, reject) => {
      const hear = (reply: ThreadReply): void => {
        if ('progress' in reply) {
          return progress(reply.progress.task, reply.progress.done, reply.progress.total);
        }
        worker.off('message', hear).off('error', reject);
        if ('result' in reply) resolve(reply.result);
        else reject(fromFailure(reply.failure));
      };
      worker.on('message', hear).on('error', reject).postMessage(request);
    });
  }

  private start(): Worker {
    const { data, store } = this.ledger.settings;
    const worker = new Worker(THREAD_MAIN, { workerData: { data, store } });
    // A thread that dies, as for lack of memory, is replaced when the next order comes.
    const forget = (): void => {
      if (this.worker === worker) this.worker = undefined;
    };
    return worker.on('error', forget).on('exit', forget);
  }
}
