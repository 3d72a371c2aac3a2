import { Readable } from 'node:stream';
import { Controller, Get, Query } from '@nestjs/common';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import { INSIDERS } from '../../../projections/access/require-role';
import type { Bearer } from '../../ledger/access/tokens';
import { recordExport, requireWholeRecord } from '../../ledger/core/need-to-know';
import { Jobs } from '../../ledger/operations/jobs/jobs';
import { Ledger } from '../../ledger/store/ledger';
import { packOf } from '../../ledger/audit/pack/pack-files';
import { zipName, zipOf } from '../../ledger/audit/pack/zip-pack';
import { Allow, Caller } from '../http/allow';
import { zipFile } from '../http/headers';
import { accepted, MayBeAJob, Prefers } from '../http/prefer';
import type { Reply } from '../http/reply';
import { BINARY } from '../http/schemas';
import { Takes } from '../http/takes';
import { KnownAt } from '../reading/known-at';

@ApiTags('Ledger')
@Controller('v1/export')
export class ExportController {
  constructor(
    private readonly ledger: Ledger,
    private readonly jobs: Jobs,
  ) {}

  @Get()
  @ApiOperation({ operationId: 'get-export', summary: 'An audit pack, as a zip file' })
  @Takes(KnownAt)
  @ApiResponse({
    status: 200,
    description: 'The pack. Unzip it, and give the folder to `index-ledger verify`',
    content: { 'application/zip': { schema: BINARY } },
  })
  @MayBeAJob(true)
  @Allow(INSIDERS)
  async download(
    @Caller() { actor }: Bearer,
    @Query() { 'known-at': knownAt }: KnownAt,
    @Prefers('respond-async') asJob: boolean,
  ): Promise<Reply> {
    requireWholeRecord(await this.ledger.view(), actor);
    if (asJob) return accepted(await this.jobs.submit({ kind: 'export', knownAt }, actor));
    await recordExport(this.ledger, { actor }, knownAt);
    const pack = await packOf(this.ledger, knownAt);
    return zipFile(Readable.from(zipOf(pack), { objectMode: false }), zipName(pack), {
      'ledger-position': String(pack.checkpoint.size),
    });
  }
}
