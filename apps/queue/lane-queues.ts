import { InjectQueue } from '@nestjs/bullmq';
import { Injectable } from '@nestjs/common';
import { Queue } from 'bullmq';
import type { Offer } from '../ledger/operations/jobs/job-queue';
import { type Lane, LANES } from '../ledger/operations/jobs/lanes';

/** A queue that no one works on. Its one job holds the time at which jobs were last being taken. */
export const PULSE = 'pulse';

/** The job store keeps outcomes, so BullMQ keeps no job that has ended. */
const JOB_OPTIONS = { removeOnComplete: true, removeOnFail: true, backoff: { type: 'custom' } };

@Injectable()
export class LaneQueues {
  private readonly lanes: Readonly<Record<Lane, Queue>>;

  constructor(
    @InjectQueue('ledger') ledger: Queue,
    @InjectQueue('bulk') bulk: Queue,
    @InjectQueue('notices') notices: Queue,
    @InjectQueue(PULSE) private readonly pulse: Queue<{ at: number }>,
  ) {
    this.lanes = { ledger, bulk, notices };
    // The request that meets a fault reports it.
    for (const queue of this.all) queue.on('error', () => undefined);
  }

  async add({ id, lane }: Offer): Promise<void> {
    const { attempts } = LANES[lane];
    await this.lanes[lane].add(lane, {}, { ...JOB_OPTIONS, attempts, jobId: id });
  }

  /** Sees that a job is in its queue. True unless a worker has it, or it is backing off. */
  async restore(offer: Offer): Promise<boolean> {
    const queue = this.lanes[offer.lane];
    const state = await queue.getJobState(offer.id);
    if (state === 'active' || state === 'delayed') return false;
    if (state === 'waiting') return true;
    // An eviction can take a list and leave the job's own key, and adding it would then do nothing.
    await queue.remove(offer.id);
    await this.add(offer);
    return true;
  }

  async beat(at: number): Promise<void> {
    const job = await this.pulse.getJob(PULSE);
    await (job ? job.updateData({ at }) : this.pulse.add(PULSE, { at }, { jobId: PULSE }));
  }

  async lastBeat(): Promise<number> {
    return (await this.pulse.getJob(PULSE))?.data.at ?? 0;
  }

  /** Does not wait for a server that may never answer. */
  disconnect(): void {
    for (const queue of this.all) queue.disconnect().catch(() => undefined);
  }

  private get all(): Pick<Queue, 'disconnect' | 'on'>[] {
    return [...Object.values(this.lanes), this.pulse as Queue];
  }
}
