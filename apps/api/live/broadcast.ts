import type { ServerResponse } from 'node:http';
import { Injectable, type OnApplicationShutdown, type OnModuleDestroy } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyInstance } from 'fastify';
import type { Actor } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import { hasRole, INSIDERS } from '../../../projections/access/require-role';
import { Ledger } from '../../ledger/store/ledger';
import type { LiveRow } from '../../ledger/live/display';
import { LiveCalculator } from '../../ledger/live/live-calculator';
import { HTTP_LIMITS } from '../limits';

/** Ticks that arrive within this time of the last message share the next. */
const SPACING_MS = 25;
/** How often the log and the clock are looked at, for another node's hold or the close. */
const POLL_MS = 250;
const HEARTBEAT_MS = 1000;

export interface Listener {
  readonly caller: string;
  readonly response: ServerResponse;
  readonly actor: Actor;
  wants(row: LiveRow): boolean;
  /** Rejects once the caller's token no longer holds. */
  checkAccess(): Promise<unknown>;
}

/** Runs this node's real-time desk, and sends each listener the rows that have changed. */
@Injectable()
export class Broadcast implements OnModuleDestroy, OnApplicationShutdown {
  readonly calculator: LiveCalculator;
  /** Each with the rows that it was last sent, by index. */
  private readonly listeners = new Map<Listener, Map<string, string>>();
  private readonly timers: NodeJS.Timeout[];
  private next: NodeJS.Timeout | undefined;
  private sentAtMs = 0;
  private stopped = false;

  constructor(
    ledger: Ledger,
    private readonly host: HttpAdapterHost,
  ) {
    this.calculator = new LiveCalculator(ledger);
    this.timers = [
      setInterval(() => this.refresh(), POLL_MS),
      setInterval(() => this.beat(), HEARTBEAT_MS),
    ];
  }

  /** Refuses a caller who has too many streams. Otherwise `begin` sends the headers. */
  add(listener: Listener, begin: () => void): void {
    const most = HTTP_LIMITS.streamsPerCaller;
    if (
      [...this.listeners.keys()].filter(({ caller }) => caller === listener.caller).length >= most
    ) {
      throw new Refusal('too-many-streams', `A caller may hold ${most} streams.`, {
        remedy: 'One stream can carry every index.',
      });
    }
    begin();
    const { response } = listener;
    if (this.stopped || response.destroyed || response.writableEnded) return void response.end();
    this.listeners.set(listener, new Map());
    response.on('close', () => this.listeners.delete(listener));
    this.refresh();
  }

  /** Has the changes sent as soon as the spacing allows. */
  refresh(): void {
    if (this.stopped || (this.listeners.size === 0 && !this.calculator.isRunning)) return;
    this.next ??= setTimeout(
      () => {
        this.next = undefined;
        this.send().catch((error: unknown) => this.report(error));
      },
      Math.max(0, this.sentAtMs + SPACING_MS - performance.now()),
    );
  }

  onModuleDestroy(): void {
    this.stopped = true;
    for (const timer of [...this.timers, this.next]) clearTimeout(timer);
    for (const listener of this.listeners.keys()) this.end(listener);
  }

  onApplicationShutdown(): Promise<void> {
    return this.calculator.close();
  }

  private async send(): Promise<void> {
    this.sentAtMs = performance.now();
    if (this.listeners.size === 0) return this.calculator.advance();
    for (const insiders of [true, false]) {
      const audience = [...this.listeners.keys()].filter(
        ({ actor }) => hasRole(actor, INSIDERS) === insiders,
      );
      if (!audience[0]) continue;
      const rows = await this.calculator.rows(audience[0].actor);
      const texts = rows.map((row) => [row, JSON.stringify(row)] as const);
      for (const listener of audience) this.update(listener, texts);
    }
  }

  /** A slow listener skips ahead: it gets the latest rows once it has read the last ones. */
  private update(listener: Listener, texts: readonly (readonly [LiveRow, string])[]): void {
    const { response, wants } = listener;
    const sent = this.listeners.get(listener);
    if (!sent || response.writableNeedDrain) return;
    const changed = texts.filter(
      ([row, text]) => sent.get(row.index) !== text && (sent.has(row.index) || wants(row)),
    );
    if (changed.length === 0) return;
    for (const [{ index }, text] of changed) sent.set(index, text);
    response.write(`event: levels\ndata: {"rows":[${changed.map(([, text]) => text).join()}]}\n\n`);
  }

  private beat(): void {
    for (const listener of this.listeners.keys()) {
      if (!listener.response.writableNeedDrain) listener.response.write(':\n\n');
      listener.checkAccess().catch(() => this.end(listener));
    }
  }

  private end(listener: Listener): void {
    this.listeners.delete(listener);
    const { response } = listener;
    if (response.writableNeedDrain) response.destroy();
    else response.end();
  }

  private report(error: unknown): void {
    const { log } = this.host.httpAdapter.getInstance<FastifyInstance>();
    log.error({ err: error }, 'Real-time calculation failed');
  }
}
