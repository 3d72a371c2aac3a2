import { Refusal } from '../../../domain/refusal';
import { HTTP_LIMITS } from '../limits';

const CALLERS_TRACKED = 10_000;

/** A token bucket for each caller. */
export class RateLimit {
  private readonly buckets = new Map<string, { left: number; atMs: number }>();

  constructor(
    private readonly perSecond: number,
    private readonly what: string,
  ) {}

  /** Counts one request, or refuses it. */
  take(caller: string, nowMs: number = performance.now()): void {
    const full = this.perSecond * HTTP_LIMITS.burstSeconds;
    let bucket = this.buckets.get(caller);
    if (!bucket) {
      if (this.buckets.size >= CALLERS_TRACKED)
        this.buckets.delete(this.buckets.keys().next().value!);
      this.buckets.set(caller, (bucket = { left: full, atMs: nowMs }));
    }
    bucket.left = Math.min(full, bucket.left + ((nowMs - bucket.atMs) / 1000) * this.perSecond);
    bucket.atMs = nowMs;
    if (bucket.left < 1) {
      throw new Refusal('rate-limited', `The limit is ${this.perSecond} ${this.what} a second.`, {
        remedy: 'Wait a second, and try again.',
      });
    }
    bucket.left -= 1;
  }
}
