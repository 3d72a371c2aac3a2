import { Readable } from 'node:stream';
import { Controller, Get, Req, Res } from '@nestjs/common';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { INSIDERS } from '../../../projections/access/require-role';
import type { Bearer } from '../../ledger/access/tokens';
import { Jobs } from '../../ledger/operations/jobs/jobs';
import { Ledger } from '../../ledger/store/ledger';
import { packOf } from '../../ledger/audit/pack/pack-files';
import { zipName, zipOf } from '../../ledger/audit/pack/zip-pack';
import { Allow, Caller } from '../access/allow';
import { attachment } from '../http/headers';
import { MayBeAJob, prefers, sendAccepted } from '../http/prefer';
import { knownAtOf, onlyKnown, pairsOf } from '../http/query-string';
import { BINARY } from '../http/schemas';
import { Takes } from '../http/takes';
import { KNOWN_AT } from '../reading/read-request';

@ApiTags('Ledger')
@Controller('v1/export')
export class ExportController {
  constructor(
    private readonly ledger: Ledger,
    private readonly jobs: Jobs,
  ) {}

  @Get()
  @ApiOperation({ operationId: 'get-export', summary: 'An audit pack, as a zip file' })
  @Takes({ 'known-at': KNOWN_AT })
  @ApiResponse({
    status: 200,
    description: 'The pack. Unzip it, and give the folder to `index-ledger verify`',
    content: { 'application/zip': { schema: BINARY } },
  })
  @MayBeAJob(true)
  @Allow(INSIDERS)
  async download(
    @Caller() { actor }: Bearer,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const knownAt = knownAtOf(onlyKnown(pairsOf(request), ['known-at'])['known-at']);
    if (prefers(request, 'respond-async'))
      return sendAccepted(reply, await this.jobs.submit({ kind: 'export', knownAt }, actor));
    const pack = await packOf(this.ledger, knownAt);
    await reply
      .headers({
        'content-type': 'application/zip',
        'content-disposition': attachment(zipName(pack)),
        'ledger-position': String(pack.checkpoint.size),
      })
      .send(Readable.from(zipOf(pack), { objectMode: false }));
  }
}
