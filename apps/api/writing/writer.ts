import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { Actor } from '../../../domain/event';
import { commandNamed } from '../../ledger/catalogue/commands';
import { prepareCommand } from '../../ledger/catalogue/prepare';
import { refusalFrom } from '../../../domain/failure';
import type { Source } from '../../ledger/intake/source';
import { Jobs } from '../../ledger/operations/jobs/jobs';
import type { Write } from '../../ledger/operations/jobs/perform';
import type { CommandTask, ImportTask } from '../../ledger/operations/jobs/task';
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

  async write(order: Write, actor: Actor): Promise<Receipt> {
    const { holds, ...receipt } = (await this.jobs.thread.run(order, actor)).receipt!;
    return { ...receipt, holds: holds.map(refusalFrom) };
  }

  /** Answers with the receipt, or at once with a job that will have it. */
  async answer(
    reply: FastifyReply,
    task: CommandTask | ImportTask<Source>,
    actor: Actor,
    asJob: boolean,
  ): Promise<void> {
    if (!asJob) return sendReceipt(reply, await this.write(task, actor), task.dryRun);
    // A malformed body is refused now, and not by a job that fails later.
    if (task.kind === 'command') prepareCommand(commandNamed(task.command), task.body, actor);
    sendAccepted(reply, await this.jobs.submit(task, actor));
  }
}
