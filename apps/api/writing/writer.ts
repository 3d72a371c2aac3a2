import { Injectable } from '@nestjs/common';
import type { Actor } from '../../../domain/event';
import { refusalFrom } from '../../../domain/failure';
import { jsonRows } from '../../../projections/answer';
import { Jobs } from '../../ledger/operations/jobs/jobs';
import { checkWrite } from '../../ledger/writes/write';
import type { CommandRequest, ImportRequest } from '../../ledger/writes/write-request';
import { accepted } from '../http/prefer';
import { ProblemException, problemOf } from '../http/problem';
import { Reply } from '../http/reply';

type Write = CommandRequest | ImportRequest;

/**
 * Takes the API's writes in turn, on a thread that no reader waits for. Side by side they would only
 * conflict, and a stream of short ones would keep a long one from ever landing.
 */
@Injectable()
export class Writer {
  constructor(private readonly jobs: Jobs) {}

  /** Answers with the receipt. Work left undone makes a failure, which also says what was recorded. */
  async write(request: Write | { kind: 'rebuild' }, actor: Actor): Promise<Reply> {
    const { holds, table, ...receipt } = (await this.jobs.thread.run(request, actor)).receipt!;
    const recorded = {
      ...receipt,
      table: table && { ...table, rows: jsonRows(table) },
      ...('dryRun' in request && request.dryRun && { dryRun: true }),
    };
    const problems = holds.map((hold) => problemOf(refusalFrom(hold)));
    if (problems[0]) throw new ProblemException({ ...problems[0], holds: problems, recorded });
    return receipt.waiting
      ? new Reply(recorded, { location: `/v1/approvals/${receipt.id}` }, 202)
      : new Reply(recorded);
  }

  /** As `write`, or else answers at once with a job that will have the receipt. */
  async answer(request: Write, actor: Actor, asJob: boolean): Promise<Reply> {
    if (!asJob) return this.write(request, actor);
    // A malformed request is refused now, and not by a job that fails later.
    await checkWrite(request, actor);
    return accepted(await this.jobs.submit(request, actor));
  }
}
