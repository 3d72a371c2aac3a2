import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { Refusal } from '../../../../domain/refusal';
import { type Failure, refusalFrom } from '../../../../domain/failure';
import type { Ledger } from '../../store/ledger';
import { noProgress, type Progress, type JobProgress } from '../../../../projections/progress';
import { SerialQueue } from '../../store/serial-queue';

/** A module that a thread can run. Its requests and results are plain data. */
export interface ThreadModule<Request, Result> {
  handle(ledger: Ledger, request: Request, progress: Progress): Promise<Result>;
}

export type ThreadReply<Result> =
  | { readonly progress: JobProgress }
  | { readonly result: Result }
  | { readonly refusal: Failure }
  | { readonly bug: unknown };

const MAX_PENDING = 1000;
const THREAD_MAIN = join(__dirname, 'thread-main.js');

/** Handles requests one at a time on a thread of its own, so that this one keeps answering. */
export class LedgerThread<Request, Result> {
  /** The requests that are running or waiting. */
  pending = 0;
  private worker: Worker | undefined;
  private readonly queue = new SerialQueue();

  /** `file` is the compiled form of the module that `load` imports. */
  constructor(
    private readonly ledger: Ledger,
    private readonly file: string,
    private readonly load: () => Promise<ThreadModule<Request, Result>>,
  ) {}

  async run(request: Request, progress: Progress = noProgress): Promise<Result> {
    if (this.pending >= MAX_PENDING) {
      throw new Refusal('server-busy', 'Too many requests are waiting.', {
        remedy: 'Nothing was recorded. Try again.',
      });
    }
    // Neither an injected clock nor uncompiled source can be handed to another thread.
    const inPlace = this.ledger.settings.clock !== undefined || !(this.worker || isCompiled());
    this.pending++;
    return this.queue
      .take(async () =>
        inPlace
          ? (await this.load()).handle(this.ledger, request, progress)
          : this.send(request, progress),
      )
      .finally(() => this.pending--);
  }

  /** Waits for the requests that it has been given. A later one starts a new thread. */
  close(): Promise<void> {
    return this.queue.take(async () => {
      const { worker } = this;
      if (worker) await new Promise((resolve) => worker.once('exit', resolve).postMessage('close'));
    });
  }

  private send(request: Request, progress: Progress): Promise<Result> {
    const worker = (this.worker ??= this.start());
    return new Promise<Result>((resolve, reject) => {
      const hear = (reply: ThreadReply<Result>): void => {
        if ('progress' in reply) {
          return progress(reply.progress.task, reply.progress.done, reply.progress.total);
        }
        worker.off('message', hear).off('error', reject);
        if ('result' in reply) resolve(reply.result);
        else reject('bug' in reply ? reply.bug : refusalFrom(reply.refusal));
      };
      worker.on('message', hear).on('error', reject).postMessage({ request });
    });
  }

  private start(): Worker {
    const { data, store } = this.ledger.settings;
    const worker = new Worker(THREAD_MAIN, { workerData: { data, store, file: this.file } });
    // A thread that dies, as for lack of memory, is replaced when the next request comes.
    const forget = (): void => {
      if (this.worker === worker) this.worker = undefined;
    };
    return worker.on('error', forget).on('exit', forget);
  }
}

const isCompiled = (): boolean => existsSync(THREAD_MAIN);
