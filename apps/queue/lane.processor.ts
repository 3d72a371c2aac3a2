import { OnWorkerEvent, Processor, WorkerHost } from '@nestjs/bullmq';
import { Inject, type Type } from '@nestjs/common';
import type { Job } from 'bullmq';
import { type Lane, LANES } from '../ledger/operations/jobs/lanes';
import type { Pace } from '../ledger/operations/jobs/pace';

export const WORK = Symbol('work');

export interface Work {
  /** Gives the milliseconds until the job should be tried again, if it should. */
  attempt(lane: Lane, id: string): Promise<number | undefined>;
  onFault(error: Error): void;
}

/** Fails an attempt. The cause is in the job store, and BullMQ needs only the back-off. */
class TryAgain extends Error {
  constructor(readonly waitMs: number) {
    super('To be tried again');
  }
}

/** A class for each lane, as a processor's queue and options are fixed by its decorator. */
export function laneProcessor(lane: Lane, { leaseMs, beatMs }: Pace): Type<WorkerHost> {
  @Processor(lane, {
    concurrency: LANES[lane].concurrency,
    lockDuration: leaseMs,
    lockRenewTime: leaseMs / 3,
    stalledInterval: Math.round(leaseMs / 2),
    maxStalledCount: LANES[lane].attempts,
    runRetryDelay: beatMs,
    // A pooler passes on no notification of a new job, so an idle worker also looks each second.
    drainDelay: 1,
    settings: { backoffStrategy: (_made, _type, error) => (error as TryAgain).waitMs ?? beatMs },
  })
  class LaneProcessor extends WorkerHost {
    constructor(@Inject(WORK) private readonly work: Work) {
      super();
    }

    async process({ id }: Job): Promise<void> {
      const waitMs = await this.work.attempt(lane, id!);
      if (waitMs !== undefined) throw new TryAgain(waitMs);
    }

    /** Closed at once: BullMQ would go on failing, without a pause. */
    @OnWorkerEvent('error')
    onError(error: Error): void {
      void this.worker.close(true);
      this.work.onFault(error);
    }
  }
  return LaneProcessor;
}
