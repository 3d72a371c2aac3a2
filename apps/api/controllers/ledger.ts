import { Controller, Get, Post, Req, Res } from '@nestjs/common';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Moment } from '../../../domain/calendar/moment';
import type { Position } from '../../../domain/event';
import { INSIDERS } from '../../../projections/access/require-role';
import type { Bearer } from '../../ledger/access/tokens';
import { Ledger } from '../../ledger/store/ledger';
import { Allow, Caller, Public } from '../access/allow';
import { knownAtOf, onlyKnown, pairsOf } from '../http/query-string';
import { fields, named, orNull, text, whole } from '../http/schemas';
import { Takes } from '../http/takes';
import { KNOWN_AT } from '../reading/read-request';
import { Reader } from '../reading/reader';
import { sendReceipt } from '../writing/write-request';
import { Writer } from '../writing/writer';

interface Head {
  readonly position: Position;
  readonly recorded: Moment | null;
  readonly now: Moment;
  readonly today: string;
}

@ApiTags('Ledger')
@Controller()
export class LedgerController {
  constructor(
    private readonly ledger: Ledger,
    private readonly reader: Reader,
    private readonly writer: Writer,
  ) {}

  @Get('health')
  @ApiOperation({ operationId: 'get-health', summary: 'Whether the server is running' })
  @ApiResponse({ status: 200, description: 'It is', schema: fields({ status: text('ok') }) })
  @Public()
  health(): { status: 'ok' } {
    return { status: 'ok' };
  }

  @Get('v1/head')
  @ApiOperation({ operationId: 'get-head', summary: 'The position of the last event' })
  @Takes({ 'known-at': KNOWN_AT })
  @ApiResponse({
    status: 200,
    description: 'The head of the log',
    schema: fields({
      position: whole('The position of the last event'),
      recorded: orNull(text('When it was recorded')),
      now: text("The ledger's time; with known-at, the moment looked from"),
      today: text("The exchange's date at that time"),
    }),
  })
  @Allow(INSIDERS)
  async head(@Req() request: FastifyRequest): Promise<Head> {
    const knownAt = knownAtOf(onlyKnown(pairsOf(request), ['known-at'])['known-at']);
    const { book, now, today } = await this.ledger.view(knownAt);
    return { position: book.head, recorded: book.events.at(-1)?.recordedAt ?? null, now, today };
  }

  @Post('v1/rebuild')
  @ApiOperation({ operationId: 'rebuild', summary: 'Discard every cache, and replay the log' })
  @ApiResponse({ status: 200, description: 'What was replayed', schema: named('Receipt') })
  @Allow(['admin', 'operator'])
  async rebuild(@Caller() { actor }: Bearer, @Res() reply: FastifyReply): Promise<void> {
    const receipt = await this.writer.write({ kind: 'rebuild' }, actor);
    await this.reader.forget();
    sendReceipt(reply, receipt, false);
  }
}
