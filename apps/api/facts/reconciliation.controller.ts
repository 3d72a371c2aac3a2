import { join } from 'node:path';
import {
  Controller,
  HttpCode,
  type OnApplicationShutdown,
  Param,
  Post,
  Query,
  Req,
} from '@nestjs/common';
import { ApiOperation, ApiParam, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { INSIDERS } from '../../../projections/access/require-role';
import { jsonRows, type Table } from '../../../projections/answer';
import { RECONCILIATION } from '../../../projections/reconciliation/breaks';
import type { Bearer } from '../../ledger/access/tokens';
import { badParameter } from '../../ledger/core/parameters';
import { LedgerThread, type ThreadModule } from '../../ledger/core/threads/ledger-thread';
import {
  ReconcileOptions,
  type Reconciling,
} from '../../ledger/facts/reconciliation/reconcile-files';
import { Ledger } from '../../ledger/store/ledger';
import { Allow, Caller } from '../http/allow';
import { BINARY, pageOf } from '../http/schemas';
import { Takes } from '../http/takes';
import { withUpload } from './upload';

const FORM = {
  type: 'object',
  properties: { levels: BINARY, holdings: BINARY },
  required: ['levels'],
};

@ApiTags('Queries')
@Controller('v1/indices')
export class ReconciliationController implements OnApplicationShutdown {
  private readonly thread: LedgerThread<Reconciling, Table>;

  constructor(ledger: Ledger) {
    const file = join(__dirname, '../../ledger/facts/reconciliation/reconcile-files.js');
    const load = (): Promise<ThreadModule<Reconciling, Table>> =>
      import('../../ledger/facts/reconciliation/reconcile-files');
    this.thread = new LedgerThread(ledger, file, load);
  }

  @Post(':id/reconciliation')
  @HttpCode(200)
  @ApiOperation({
    operationId: 'reconcile',
    summary: "Compare an index with another system's levels and holdings. It records nothing",
    requestBody: {
      required: true,
      content: {
        'multipart/form-data': { schema: FORM },
        'application/octet-stream': { schema: BINARY },
      },
    },
  })
  @ApiParam({ name: 'id', description: "The index's id, or its name", schema: { type: 'string' } })
  @Takes(ReconcileOptions)
  @ApiResponse({
    status: 200,
    description: 'The days that differ',
    schema: pageOf(RECONCILIATION).named('Reconciliation').schema,
  })
  @Allow(INSIDERS)
  reconcile(
    @Param('id') index: string,
    @Query() options: ReconcileOptions,
    @Req() request: FastifyRequest,
    @Caller() { actor }: Bearer,
  ): Promise<object> {
    return withUpload(request, 'the upload', async ({ files, parts, fields }) => {
      const levels = files[request.isMultipart() ? parts.indexOf('levels') : 0];
      const holdings = files[parts.indexOf('holdings')];
      if (!levels || files.length + fields.length > (holdings ? 2 : 1))
        throw badParameter(
          'levels',
          'The form takes one file as levels, and perhaps one as holdings.',
        );
      const answer = await this.thread.run({
        actor,
        index,
        levels,
        holdings,
        options: { ...options },
      });
      return { ...answer, rows: jsonRows(answer) };
    });
  }

  onApplicationShutdown(): Promise<void> {
    return this.thread.close();
  }
}
