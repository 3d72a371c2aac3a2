import { CONCURRENCY, type Lane } from './job';
import type { Attempt, JobQueue } from './job-queue';

/** The queue of a process that is its own worker. */
export class EmbeddedQueue implements JobQueue {
  private readonly waiting: Record<Lane, string[]> = { ledger: [], notices: [] };
  private readonly running: Record<Lane, number> = { ledger: 0, notices: 0 };
  private readonly held = new Set<string>();
  private attempt: Attempt | undefined;

  async add(lane: Lane, id: string): Promise<void> {
    if (!this.attempt || this.held.has(id)) return;
    this.held.add(id);
    this.enqueue(lane, id);
  }

  work(attempt: Attempt): void {
    this.attempt = attempt;
  }

  async check(): Promise<void> {
    // It is in this process, and so always within reach.
  }

  async close(): Promise<void> {
    this.attempt = undefined;
  }

  private enqueue(lane: Lane, id: string): void {
    this.waiting[lane].push(id);
    if (this.running[lane] < CONCURRENCY[lane]) void this.drain(lane);
  }

  private async drain(lane: Lane): Promise<void> {
    this.running[lane]++;
    while (this.attempt && this.waiting[lane].length > 0) {
      const id = this.waiting[lane].shift()!;
      const waitMs = await this.attempt(id);
      if (waitMs === undefined) this.held.delete(id);
      else setTimeout(() => this.enqueue(lane, id), waitMs).unref();
    }
    this.running[lane]--;
  }
}
