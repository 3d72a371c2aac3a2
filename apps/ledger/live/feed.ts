import { randomUUID } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { MarketDate } from '../../../domain/calendar/market-date';
import type { Actor } from '../../../domain/event';
import { toFailure } from '../../../domain/failure';
import type { Tick } from '../../../domain/live/live-session';
import type { BlobStore } from '../store/log/log-store';
import { pause } from '../store/log/outage';

const PREFIX = 'live/';
/** A node writes this often at most, apart from a burst after a quiet spell. */
const [SPACING_MS, BURST] = [250, 20];
const RETRY_MS = 1_000;

interface LastTick extends Tick {
  /** Orders ticks of one time by their arrival, at whichever node. */
  readonly turn: number;
}

interface Shared {
  readonly actor: Actor;
  readonly ticks: readonly LastTick[];
}

/**
 * The last tick of each code on one day, as all nodes know it. Each process keeps its own entry in the
 * blob store, so that none overwrites another, and every reader merges the entries alike.
 */
export class Feed {
  readonly last = new Map<string, LastTick>();
  /** Whoever sent the last tick here, or else elsewhere. Changes of state are recorded under their name. */
  actor: Actor | undefined;
  /** Why the last write failed. It is being tried again. */
  fault: string | undefined;
  private readonly key: string;
  private readonly merged = new Map<string, Buffer>();
  private readonly stopping = new AbortController();
  private isShared = true;
  private hasTidied = false;
  private writing: Promise<void> | undefined;
  /** When the writes so far would have ended, had they kept the spacing. */
  private owedUntilMs = 0;

  constructor(
    private readonly blobs: BlobStore,
    readonly day: MarketDate,
  ) {
    this.key = `${PREFIX}${day}/${randomUUID()}`;
  }

  /** False if its code has a later tick. */
  note(tick: Tick, actor: Actor): boolean {
    const last = this.last.get(tick.code);
    if (last && tick.time < last.time) return false;
    this.last.set(tick.code, { ...tick, turn: Math.max(Date.now(), (last?.turn ?? 0) + 1) });
    this.actor = actor;
    this.isShared = false;
    return true;
  }

  /** Takes in what other processes have shared, also those that have ended, and gives the news. */
  async gather(): Promise<Tick[]> {
    const keys = (await this.blobs.keys(`${PREFIX}${this.day}/`)).filter((key) => key !== this.key);
    const entries = await Promise.all(keys.map((key) => this.blobs.get(key)));
    const news: Tick[] = [];
    for (const [at, key] of keys.entries()) {
      const entry = entries[at];
      if (!entry || this.merged.get(key)?.equals(entry)) continue;
      const { actor, ticks } = JSON.parse(inflateRawSync(entry).toString()) as Shared;
      this.merged.set(key, entry);
      this.actor ??= actor;
      for (const tick of ticks) {
        if (!supersedes(tick, this.last.get(tick.code))) continue;
        this.last.set(tick.code, tick);
        news.push(tick);
      }
    }
    return news;
  }

  /**
   * Resolves once the ticks are in the store, unless the feed is so fast that they must wait for a
   * later write. A store that is slow holds it up for only a moment.
   */
  async share(isUrgent: boolean): Promise<void> {
    if (this.isShared) return;
    if (isUrgent) this.owedUntilMs = 0;
    const isPrompt = isUrgent || (!this.writing && this.waitMs() === 0);
    this.writing ??= this.writeUntilShared();
    if (!isPrompt) return;
    const waited = new AbortController();
    await Promise.race([this.writing, pause(isUrgent ? RETRY_MS : SPACING_MS, waited.signal)]);
    waited.abort();
  }

  /** Makes one last attempt at whatever is not yet shared. */
  async close(): Promise<void> {
    this.stopping.abort();
    await this.writing;
  }

  private waitMs(): number {
    return Math.max(this.owedUntilMs - BURST * SPACING_MS - performance.now(), 0);
  }

  private async writeUntilShared(): Promise<void> {
    const { signal } = this.stopping;
    for (let isLast = false; !this.isShared && !isLast;) {
      const waitMs = this.fault ? RETRY_MS : this.waitMs();
      if (waitMs > 0) await pause(waitMs, signal);
      isLast = signal.aborted;
      this.owedUntilMs = Math.max(this.owedUntilMs, performance.now()) + SPACING_MS;
      await this.write();
    }
    this.writing = undefined;
  }

  private async write(): Promise<void> {
    const shared: Shared = { actor: this.actor!, ticks: [...this.last.values()] };
    this.isShared = true;
    try {
      await this.blobs.put(this.key, deflateRawSync(JSON.stringify(shared), { level: 1 }));
      if (!this.hasTidied) await this.removeEarlierDays();
      this.fault = undefined;
    } catch (error) {
      this.isShared = false;
      this.fault = toFailure(error).message;
    }
  }

  private async removeEarlierDays(): Promise<void> {
    for (const key of await this.blobs.keys(PREFIX))
      if (key < PREFIX + this.day) await this.blobs.remove(key);
    this.hasTidied = true;
  }
}

/** A total order, so that the order of merging does not matter. */
function supersedes(tick: LastTick, last: LastTick | undefined): boolean {
  if (!last) return true;
  if (tick.time !== last.time) return tick.time > last.time;
  return tick.turn === last.turn ? tick.price > last.price : tick.turn > last.turn;
}
