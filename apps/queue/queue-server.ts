import type { QueueOptions } from 'bullmq';
import { Refusal } from '../../domain/refusal';
import type { QueueSettings } from '../ledger/operations/jobs/job-queue';
import { Outage } from '../ledger/store/log/outage';

export type Connection = Pick<QueueOptions, 'connection' | 'prefix'>;

/** What BullMQ keeps its queues on. */
export interface QueueServer {
  /** Without credentials. */
  readonly address: string;
  /** Checks that the server is fit for use, and says how BullMQ is to reach it now. */
  locate(settings: QueueSettings): Promise<Connection>;
  close(): Promise<void>;
}

export function queueUnavailable({ address }: QueueServer, error: unknown): Refusal {
  if (error instanceof Refusal && error.code === 'bad-store-address') {
    return new Refusal('bad-queue-address', error.message.replace('store', 'queue'), {
      remedy: 'Write INDEX_LEDGER_QUEUE as postgres://USER:PASSWORD@HOST/DATABASE.',
    });
  }
  const { message, code } = error as NodeJS.ErrnoException;
  const isLasting = error instanceof Refusal && !(error instanceof Outage);
  return new Refusal(
    'queue-unavailable',
    error instanceof Refusal
      ? `The queue failed: ${message}`
      : `The queue at ${address} failed (${message || code}).`,
    {
      remedy: isLasting
        ? error.details.remedy
        : 'Check that the server is running. Jobs wait in the store, and none is lost.',
    },
  );
}
