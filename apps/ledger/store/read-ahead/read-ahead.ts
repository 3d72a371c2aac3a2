import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  Worker,
} from 'node:worker_threads';
import type { Position } from '../../../../domain/event';
import type { ScaledDay } from '../../../../domain/market/scaled-prices';
import type { ReadCloses } from '../log/stored-event';

const THREAD_MAIN = join(__dirname, 'read-ahead-main.js');

export interface ReadAheadOrders {
  readonly data: string;
  readonly head: Position;
  readonly port: MessagePort;
  /** The position of the closes that the replay last asked for. */
  readonly reached: Int32Array;
}

/** A day's closes as they cross between the threads. Codes are left out while they stay the same. */
export interface SentCloses extends Omit<ScaledDay, 'codes'>, Pick<ReadCloses, 'envelope'> {
  readonly codes: string | undefined;
}

/**
 * A second thread that goes ahead of a full replay of an embedded log. It reads, hashes and scales
 * each day's closes, and then checks the log's chain and tree. The replay never waits for it, and
 * does for itself whatever the thread has not done, so the thread has no errors to report.
 */
export class ReadAhead {
  /** Uncompiled source cannot be handed to a thread. */
  static readonly isPossible = (): boolean => existsSync(THREAD_MAIN);

  /** Settles when the thread has ended. */
  readonly isChainSound: Promise<boolean>;
  private readonly port: MessagePort;
  private readonly reached = new Int32Array(new SharedArrayBuffer(4));
  private readonly ready = new Map<Position, ReadCloses>();
  private codes = '';

  constructor(
    data: string,
    readonly head: Position,
  ) {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    const workerData: ReadAheadOrders = { data, head, port: port2, reached: this.reached };
    const worker = new Worker(THREAD_MAIN, { workerData, transferList: [port2] });
    let isSound = false;
    worker.on('message', () => (isSound = true)).on('error', () => undefined);
    this.isChainSound = new Promise((resolve) => worker.on('exit', () => resolve(isSound)));
  }

  take(position: Position): ReadCloses | undefined {
    Atomics.store(this.reached, 0, position);
    while (!this.ready.has(position)) {
      const sent = receiveMessageOnPort(this.port)?.message as SentCloses | undefined;
      if (!sent) return undefined;
      const { envelope, micros, irregular } = sent;
      const codes = (this.codes = sent.codes ?? this.codes);
      this.ready.set(envelope.position, { envelope, closes: { codes, micros, irregular } });
    }
    const read = this.ready.get(position);
    this.ready.delete(position);
    return read;
  }
}
