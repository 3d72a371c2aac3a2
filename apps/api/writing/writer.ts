import { Injectable } from '@nestjs/common';
import { Ledger } from '../../ledger/ledger';
import type { Receipt } from '../../ledger/transact';
import { carryOut, isLong, type Order } from './order';

/** Every write of the API passes through here. */
@Injectable()
export class Writer {
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly ledger: Ledger) {}

  write(order: Order): Promise<Receipt> {
    return isLong(order.task) ? this.writeLong(order) : this.writeInTurn(order);
  }

  private writeLong(order: Order): Promise<Receipt> {
    return carryOut(this.ledger, order);
  }

  /** Writes that ran side by side would only conflict, and be run again. */
  private writeInTurn(order: Order): Promise<Receipt> {
    const receipt = this.queue.then(() => carryOut(this.ledger, order));
    this.queue = receipt.catch(() => undefined);
    return receipt;
  }
}
