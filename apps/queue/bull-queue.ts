import type { WorkerHost } from '@nestjs/bullmq';
import type { INestApplicationContext, Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Refusal } from '../../domain/refusal';
import type { Attempt, JobQueue, Offer, QueueSettings } from '../ledger/operations/jobs/job-queue';
import { type Lane, LANE_NAMES } from '../ledger/operations/jobs/lanes';
import { PROMPT_MS, within } from '../ledger/store/log/outage';
import { LaneQueues } from './lane-queues';
import { laneProcessor, type Work } from './lane.processor';
import { queueUnavailable, type QueueServer } from './queue-server';
import { QueueModule } from './queue.module';

interface Link {
  readonly context: INestApplicationContext;
  readonly queues: LaneQueues;
  readonly hosts: readonly WorkerHost[];
  readonly madeAt: number;
}

/**
 * BullMQ, on Redis or on PostgreSQL. Its clients can stay stuck on a failure, so after any they are all
 * thrown away, and the next request connects afresh.
 */
export class BullQueue implements JobQueue {
  private link: Promise<Link> | undefined;
  private processors: Type<WorkerHost>[] = [];
  private attempt: Attempt | undefined;
  private isClosed = false;
  private readonly running: Record<Lane, number> = { ledger: 0, bulk: 0, notices: 0 };
  /** Since when each job has waited while its lane here was idle. */
  private untaken = new Map<string, number>();
  private takingAt = 0;
  private beatAt = 0;

  constructor(
    private readonly server: QueueServer,
    private readonly settings: QueueSettings,
  ) {}

  add(offer: Offer): Promise<void> {
    return this.using((queues) => queues.add(offer));
  }

  work(attempt: Attempt): void {
    this.attempt = attempt;
    this.processors = LANE_NAMES.map((lane) => laneProcessor(lane, this.settings.pace));
    this.takingAt = Date.now();
    this.discard(this.link);
  }

  async reconcile(due: readonly Offer[]): Promise<void> {
    const { leaseMs } = this.settings.pace;
    const untaken = new Map<string, number>();
    for (const offer of due) {
      const isWaiting = await this.using((queues) => queues.restore(offer));
      if (!isWaiting || this.running[offer.lane] > 0) continue;
      untaken.set(offer.id, this.untaken.get(offer.id) ?? Date.now());
    }
    this.untaken = untaken;

    const now = Date.now();
    if ([...untaken.values()].some((since) => now - since > leaseMs)) {
      this.takingAt = 0;
      const link = await this.link?.catch(() => undefined);
      if (link && now - link.madeAt > leaseMs) this.discard(this.link);
      throw this.notTaken();
    }
    if (!this.link || now - this.beatAt >= leaseMs / 3) {
      await this.using((queues) => queues.beat(now));
      this.beatAt = now;
    }
    this.takingAt = now;
  }

  /** A worker answers for itself, and any other node for the workers together. */
  async check(): Promise<void> {
    const lastBeat = await this.using((queues) => queues.lastBeat());
    const silentMs = Date.now() - (this.attempt ? this.takingAt : lastBeat);
    if (silentMs > 2 * this.settings.pace.leaseMs) throw this.notTaken();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    const link = await this.link?.catch(() => undefined);
    if (link) {
      await within(PROMPT_MS, this.server.address, link.context.close()).catch(() =>
        link.queues.disconnect(),
      );
    }
    await this.server.close();
  }

  private async using<Result>(request: (queues: LaneQueues) => Promise<Result>): Promise<Result> {
    if (this.isClosed) throw queueUnavailable(this.server, new Error('this node is stopping'));
    const link = (this.link ??= this.connect((error) => this.fault(link, error)));
    try {
      return await within(PROMPT_MS, this.server.address, request((await link).queues));
    } catch (error) {
      this.discard(link);
      throw queueUnavailable(this.server, error);
    }
  }

  private async connect(onFault: Work['onFault']): Promise<Link> {
    const { processors } = this;
    const attempt: Work['attempt'] = (lane, id) => {
      this.running[lane]++;
      this.untaken.clear();
      return this.attempt!(id).finally(() => this.running[lane]--);
    };
    const connection = await this.server.locate(this.settings);
    const context = await NestFactory.createApplicationContext(
      QueueModule.register(connection, processors, { attempt, onFault }),
      { logger: false, abortOnError: false },
    );
    const hosts = processors.map((processor) => context.get<WorkerHost>(processor));
    return { context, queues: context.get(LaneQueues), hosts, madeAt: Date.now() };
  }

  private fault(link: Promise<Link>, error: Error): void {
    if (link !== this.link || this.isClosed) return;
    const { code, message } = queueUnavailable(this.server, error);
    this.settings.logger.warn({ code }, message);
    this.discard(link);
  }

  /** A job under way runs on. Its lock lapses, so another worker may run it too; it records once. */
  private discard(link: Promise<Link> | undefined): void {
    if (!link || link !== this.link) return;
    this.link = undefined;
    const end = ({ context, queues, hosts }: Link): Promise<void> => {
      for (const { worker } of hosts) void worker.close(true);
      queues.disconnect();
      return context.close();
    };
    link.then(end).catch(() => undefined);
  }

  private notTaken(): Refusal {
    return new Refusal('jobs-not-taken', `No worker is taking jobs from ${this.server.address}.`, {
      remedy: "Start a worker, or look in the workers' logs. Jobs wait in the store.",
    });
  }
}
