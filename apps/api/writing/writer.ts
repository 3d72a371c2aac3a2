import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Actor } from '../../../domain/event';
import { refusalFrom } from '../../../domain/failure';
import { Jobs } from '../../ledger/operations/jobs/jobs';
import type { JobRequest } from '../../ledger/operations/jobs/perform';
import { checkWrite } from '../../ledger/writes/write';
import type { CommandRequest, ImportRequest } from '../../ledger/writes/write-request';
import type { Receipt } from '../../ledger/core/transact';
import { sendAccepted } from '../http/prefer';
import { sendReceipt } from './write-request';

/**
 * Takes the API's writes in turn, on a thread that no reader waits for. Side by side they would only
 * conflict, and a stream of short ones would keep a long one from ever landing.
 */
@Injectable()
export class Writer {
  constructor(private readonly jobs: Jobs) {}

  async write(order: JobRequest, actor: Actor): Promise<Receipt> {
    const { holds, ...receipt } = (await this.jobs.thread.run(order, actor)).receipt!;
    return { ...receipt, holds: holds.map(refusalFrom) };
  }

  /** Answers with the receipt, or at once with a job that will have it. */
  async answer(
    reply: FastifyReply,
    task: CommandRequest | ImportRequest,
    actor: Actor,
    asJob: boolean,
  ): Promise<void> {
    if (!asJob) return sendReceipt(reply, await this.write(task, actor), task.dryRun);
    // A malformed body is refused now, and not by a job that fails later.
    await checkWrite(task, actor);
    sendAccepted(reply, await this.jobs.submit(task, actor));
  }
}
