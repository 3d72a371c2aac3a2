import { Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { Actor } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import { isConfined, isWatched } from '../../../projections/access/clearance';
import { hasRole, INSIDERS } from '../../../projections/access/require-role';
import type { Bearer } from '../../ledger/access/tokens';
import { jsonRows, type Table } from '../../../projections/answer';
import { Optional } from '../../ledger/core/field-declarations';
import { oneOf } from '../../ledger/core/fields';
import { SCHEDULER } from '../../ledger/operations/jobs/dispatcher';
import { type Job, JOB_STATES } from '../../ledger/operations/jobs/job';
import { JOBS_LISTED } from '../../ledger/operations/jobs/job-store';
import { JOB, jobReport, JOBS, jobTable, resultOf } from '../../ledger/operations/jobs/job-report';
import { Jobs } from '../../ledger/operations/jobs/jobs';
import { Ledger } from '../../ledger/store/ledger';
import { Allow, Caller } from '../http/allow';
import { zipFile } from '../http/headers';
import { accepted, JOB_ACCEPTED } from '../http/prefer';
import type { Reply } from '../http/reply';
import { BINARY, pageOf } from '../http/schemas';
import { Takes } from '../http/takes';

class JobFilter {
  @Optional(oneOf(JOB_STATES), 'Only the jobs in this state')
  state?: (typeof JOB_STATES)[number];
}

@ApiTags('Jobs')
@Controller('v1/jobs')
export class JobsController {
  constructor(
    private readonly ledger: Ledger,
    private readonly jobs: Jobs,
  ) {}

  @Get()
  @ApiOperation({ operationId: 'get-jobs', summary: `The last ${JOBS_LISTED} jobs, newest first` })
  @Takes(JobFilter)
  @ApiResponse({ status: 200, description: 'A row for each job', schema: pageOf(JOBS).schema })
  @Allow(INSIDERS)
  async list(@Caller() { actor }: Bearer, @Query() { state }: JobFilter): Promise<Table> {
    const table = jobTable(
      await this.jobs.jobStore.list(JOBS_LISTED, state, await this.visibleTo(actor)),
    );
    return { columns: table.columns, rows: jsonRows(table), notes: [] };
  }

  @Get(':id')
  @ApiOperation({ operationId: 'get-job', summary: "A job's progress, and then its result" })
  @ApiResponse({ status: 200, description: 'The job', schema: JOB.schema })
  @Allow(INSIDERS)
  async job(@Param('id') id: string, @Caller() { actor }: Bearer): Promise<typeof JOB.type> {
    return jobReport(await this.jobs.jobStore.get(id, await this.visibleTo(actor)));
  }

  @Get(':id/file')
  @ApiOperation({ operationId: 'get-job-file', summary: 'The audit pack that a job has made' })
  @ApiResponse({
    status: 200,
    description: 'The pack',
    content: { 'application/zip': { schema: BINARY } },
  })
  @Allow(INSIDERS)
  async file(@Param('id') id: string, @Caller() { actor }: Bearer): Promise<Reply> {
    const { jobStore } = this.jobs;
    const { file } = resultOf(await jobStore.get(id, await this.visibleTo(actor)));
    if (!file) {
      throw new Refusal('no-job-file', `Job ${id} has made no file.`, {
        remedy: 'Only an export makes one, once it is done.',
      });
    }
    return zipFile(await jobStore.packs.open(file), file.name);
  }

  @Post(':id/retry')
  @ApiOperation({ operationId: 'retry-job', summary: 'Hand a failed job back to the workers' })
  @ApiResponse(JOB_ACCEPTED)
  @Allow(['admin', 'operator'])
  async retry(@Param('id') id: string, @Caller() { actor }: Bearer): Promise<Reply> {
    await this.jobs.jobStore.get(id, await this.visibleTo(actor));
    return accepted(await this.jobs.retry(id));
  }

  /**
   * Admins and auditors see every job. Others see their own, and operators also the scheduled. Under
   * need-to-know an answer or a pack is only for the one who is on record as having read it.
   */
  private async visibleTo(actor: Actor): Promise<(job: Job) => boolean> {
    const { book } = await this.ledger.view();
    if (isConfined(book, actor)) return () => false;
    return ({ actor: { name }, task: { kind } }) => {
      if (name === actor.name) return true;
      if ((kind === 'query' || kind === 'export') && isWatched(book, actor)) return false;
      return hasRole(
        actor,
        name === SCHEDULER.name ? ['admin', 'auditor', 'operator'] : ['admin', 'auditor'],
      );
    };
  }
}
