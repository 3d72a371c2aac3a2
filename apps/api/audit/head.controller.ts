import { Controller, Get, Query } from '@nestjs/common';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { Moment } from '../../../domain/calendar/moment';
import type { Position } from '../../../domain/event';
import { INSIDERS } from '../../../projections/access/require-role';
import { Ledger } from '../../ledger/store/ledger';
import { Allow } from '../http/allow';
import { fields, orNull, text, whole } from '../http/schemas';
import { Takes } from '../http/takes';
import { KnownAt } from '../reading/known-at';

interface Head {
  readonly position: Position;
  readonly recorded: Moment | null;
  readonly now: Moment;
  readonly today: string;
}

@ApiTags('Ledger')
@Controller()
export class HeadController {
  constructor(private readonly ledger: Ledger) {}

  @Get('v1/head')
  @ApiOperation({ operationId: 'get-head', summary: 'The position of the last event' })
  @Takes(KnownAt)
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
  async head(@Query() { 'known-at': knownAt }: KnownAt): Promise<Head> {
    const { book, now, today } = await this.ledger.view(knownAt);
    return { position: book.head, recorded: book.events.at(-1)?.recordedAt ?? null, now, today };
  }
}
