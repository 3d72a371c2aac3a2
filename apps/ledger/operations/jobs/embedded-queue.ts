import { randomUUID } from 'node:crypto';
import { pause } from '../../store/log/outage';
import type { Attempt, JobQueue, Offer } from './job-queue';
import type { JobStore, Lease } from './job-store';
import { type Lane, LANES } from './lanes';
import type { Pace } from './pace';

/**
 * The queue of a process that is its own worker. Other processes may share the store, and there is no
 * BullMQ to lock a job, so a lease in the store does. A job that backs off is offered again when due.
 */
export class EmbeddedQueue implements JobQueue {
  private readonly waiting: Record<Lane, string[]> = { ledger: [], bulk: [], notices: [] };
  private readonly running: Record<Lane, number> = { ledger: 0, bulk: 0, notices: 0 };
  private readonly held = new Set<string>();
  private readonly drains = new Set<Promise<void>>();
  private readonly holder = randomUUID();
  private attempt: Attempt | undefined;

  constructor(
    private readonly jobStore: JobStore,
    private readonly pace: Pace,
  ) {}

  async add({ id, lane }: Offer): Promise<void> {
    if (!this.attempt || this.held.has(id)) return;
    this.held.add(id);
    this.waiting[lane].push(id);
    if (this.running[lane] >= LANES[lane].concurrency) return;
    const drain = this.drain(lane).then(() => void this.drains.delete(drain));
    this.drains.add(drain);
  }

  async reconcile(due: readonly Offer[]): Promise<void> {
    for (const offer of due) await this.add(offer);
  }

  work(attempt: Attempt): void {
    this.attempt = attempt;
  }

  async check(): Promise<void> {
    // It is in this process, and so always within reach.
  }

  async close(): Promise<void> {
    this.attempt = undefined;
    await Promise.all(this.drains);
  }

  private async drain(lane: Lane): Promise<void> {
    this.running[lane]++;
    while (this.attempt && this.waiting[lane].length > 0) {
      const id = this.waiting[lane].shift()!;
      // A store that is down fails the dispatcher too, which says so.
      await this.underLease(id, this.attempt).catch(() => undefined);
      this.held.delete(id);
    }
    this.running[lane]--;
  }

  private async underLease(id: string, attempt: Attempt): Promise<void> {
    const { holder, jobStore, pace } = this;
    const now = (): number => jobStore.now().getTime();
    const fresh = (): Lease => ({ holder, until: now() + pace.leaseMs });
    const lease = await jobStore.leases.putIfAbsent(id, fresh());
    if (lease.holder !== holder && lease.until > now()) return;
    if (lease.holder !== holder) await jobStore.leases.put(id, fresh());

    const ended = new AbortController();
    void attempt(id).finally(() => ended.abort());
    for (;;) {
      await pause(pace.leaseMs / 3, ended.signal);
      if (ended.signal.aborted) return jobStore.leases.remove(id);
      // If the lease lapses, the job may run twice. It still records once.
      await jobStore.leases.put(id, fresh()).catch(() => undefined);
    }
  }
}
