import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { Position } from '../../../../domain/event';
import { toFailure } from '../../../../domain/failure';
import { heldDay } from '../../../../domain/findings/hold';
import type { Jobs } from '../jobs/jobs';
import type { Ledger } from '../../store/ledger';
import { pause } from '../../store/log/outage';
import { secondsLate } from './lateness';

export interface Readiness {
  readonly ready: boolean;
  /** `up`, or the code of what is wrong. */
  readonly store: string;
  /** `up` while jobs are being taken. They wait safely otherwise, so a server stays ready. */
  readonly queue: string;
  /** How long this node's projections have been behind the log. Null while it cannot be read. */
  readonly lagSeconds: number | null;
}

interface Lag {
  readonly events: number;
  readonly seconds: number;
}

const MAX_LAG_SECONDS = 30;
const RETRY_MS = 1_000;
const SECONDS_BUCKETS = [0.005, 0.025, 0.1, 0.5, 2, 10, 60];

/** Keeps a long-running node's projections up with the log, and says how well the node is. */
export class Monitor {
  readonly registry = new Registry();
  private readonly stopping = new AbortController();
  private readonly following: Promise<void>;
  private readonly requestSeconds: Histogram;
  private readonly lateness: Gauge;
  private readonly held: Gauge;
  private readonly gauges = new Map<string, Gauge>();
  private projected: Position = 0;
  private behindSince: number | undefined = performance.now();

  constructor(
    private readonly ledger: Ledger,
    private readonly jobs: Jobs,
  ) {
    const registers = [this.registry];
    collectDefaultMetrics({ register: this.registry });
    this.requestSeconds = new Histogram({
      name: 'index_ledger_http_request_seconds',
      help: 'Time taken to answer a request',
      labelNames: ['method', 'route', 'status'],
      buckets: SECONDS_BUCKETS,
      registers,
    });
    this.lateness = new Gauge({
      name: 'index_ledger_publication_late_seconds',
      help: "How long ago a family's first unpublished trading day fell due",
      labelNames: ['family'],
      registers,
    });
    this.held = new Gauge({
      name: 'index_ledger_publication_held',
      help: 'Whether the scheduled run is held for a family by open findings',
      labelNames: ['family'],
      registers,
    });
    const [labelNames, name] = [['kind', 'state'], 'index_ledger_job'];
    const attempts = new Counter({
      name: `${name}_attempts_total`,
      help: 'Attempts at jobs on this node, by how they ended',
      labelNames,
      registers,
    });
    const seconds = new Counter({
      name: `${name}_seconds_total`,
      help: 'Time spent on those attempts',
      labelNames,
      registers,
    });
    jobs.onAttempt = ({ task: { kind } }, state, taken) => {
      attempts.inc({ kind, state });
      seconds.inc({ kind, state }, taken);
    };
    this.following = this.follow();
  }

  /** Anyone may ask, so it is in whole seconds and counts no events: some are unannounced. */
  async readiness(): Promise<Readiness> {
    const { store, queue, lag } = await this.check();
    const lagSeconds = lag ? Math.floor(lag.seconds) : null;
    return { ready: lagSeconds !== null && lagSeconds < MAX_LAG_SECONDS, store, queue, lagSeconds };
  }

  /** `route` is the pattern, never the path, so that the labels stay few. */
  observeRequest(method: string, route: string, status: number, seconds: number): void {
    this.requestSeconds.observe({ method, route, status }, seconds);
  }

  /** In Prometheus's text format. It answers even when the store does not. */
  async metrics(): Promise<string> {
    const [{ store, queue, lag }, unfinished, view] = await Promise.all([
      this.check(),
      this.jobs.jobStore.standings.ids().catch(() => undefined),
      this.ledger.view().catch(() => undefined),
    ]);
    for (const [family, seconds] of view ? secondsLate(view, this.jobs.settings.endOfDay) : [])
      this.lateness.set({ family }, seconds);
    for (const family of view?.book.families() ?? [])
      this.held.set({ family: family.id }, Number(heldDay(family) !== undefined));
    this.set('store_up', 'Whether the log can be read', Number(store === 'up'));
    this.set('queue_up', 'Whether jobs are being taken', Number(queue === 'up'));
    this.set('projected_position', 'The last event that this node has applied', this.projected);
    this.set('projection_lag_events', 'Events that this node has yet to apply', lag?.events);
    this.set('projection_lag_seconds', 'How long this node has been behind', lag?.seconds);
    this.set('jobs_unfinished', 'Jobs that are queued, running or backing off', unfinished?.length);
    return this.registry.metrics();
  }

  async close(): Promise<void> {
    this.stopping.abort();
    await this.following;
  }

  private async check(): Promise<{ store: string; queue: string; lag: Lag | undefined }> {
    const [head, queue] = await Promise.allSettled([
      this.ledger.storage.store.head(),
      this.jobs.checkQueue(),
    ]);
    const lag = head.status === 'fulfilled' ? this.lagBehind(head.value) : undefined;
    return { store: stateOf(head), queue: stateOf(queue), lag };
  }

  private async follow(): Promise<void> {
    const { signal } = this.stopping;
    while (!signal.aborted) {
      try {
        await this.project();
        const heads = this.ledger.storage.store.follow(this.projected, signal);
        for await (const head of heads) if (head > this.projected) await this.project();
      } catch {
        // Readiness shows it, as a store that is down or as a lag that grows.
        await pause(RETRY_MS, signal);
      }
    }
  }

  private async project(): Promise<void> {
    this.behindSince ??= performance.now();
    this.projected = (await this.ledger.view()).book.head;
    this.behindSince = undefined;
  }

  private lagBehind(head: Position): Lag {
    const events = Math.max(head - this.projected, 0);
    const behindMs = performance.now() - (this.behindSince ?? performance.now());
    return { events, seconds: events > 0 ? Math.max(Math.round(behindMs), 0) / 1000 : 0 };
  }

  private set(name: string, help: string, value: number = NaN): void {
    const gauge =
      this.gauges.get(name) ??
      new Gauge({ name: `index_ledger_${name}`, help, registers: [this.registry] });
    this.gauges.set(name, gauge);
    gauge.set(value);
  }
}

function stateOf(check: PromiseSettledResult<unknown>): string {
  return check.status === 'fulfilled' ? 'up' : toFailure(check.reason).code;
}
