import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { Actor } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import { JobThread } from '../../ledger/jobs/job-thread';
import type { Order } from '../../ledger/jobs/perform';
import type { QueryTask } from '../../ledger/jobs/task';
import { Ledger } from '../../ledger/ledger';
import type { Receipt } from '../../ledger/transact';

/**
 * Takes the API's writes in turn, on a thread that no reader waits for. Side by side they would only
 * conflict, and a stream of short ones would keep a long one from ever landing.
 */
@Injectable()
export class Writer implements OnApplicationShutdown {
  private readonly thread: JobThread;

  constructor(ledger: Ledger) {
    this.thread = new JobThread(ledger);
  }

  async write(order: Exclude<Order, QueryTask>, actor: Actor): Promise<Receipt> {
    const { holds, ...receipt } = (await this.thread.run(order, actor)).receipt!;
    return {
      ...receipt,
      holds: holds.map(({ code, message, details }) => new Refusal(code, message, details)),
    };
  }

  onApplicationShutdown(): Promise<void> {
    return this.thread.close();
  }
}
