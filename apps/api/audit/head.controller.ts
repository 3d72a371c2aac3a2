import { Controller, Get, Query } from '@nestjs/common';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import { INSIDERS } from '../../../projections/access/require-role';
import { Ledger } from '../../ledger/store/ledger';
import { Allow } from '../http/allow';
import { Takes } from '../http/takes';
import { KnownAt } from '../reading/known-at';
import { is } from '../../../projections/shape';

const HEAD = is
  .object({
    position: is.integer('The position of the last event'),
    recorded: is.moment('When it was recorded').orNull(),
    now: is.moment("The ledger's time; with known-at, the moment looked from"),
    today: is.date("The exchange's date at that time"),
  })
  .named('Head');

@ApiTags('Ledger')
@Controller()
export class HeadController {
  constructor(private readonly ledger: Ledger) {}

  @Get('v1/head')
  @ApiOperation({ operationId: 'get-head', summary: 'The position of the last event' })
  @Takes(KnownAt)
  @ApiResponse({ status: 200, description: 'The head of the log', schema: HEAD.schema })
  @Allow(INSIDERS)
  async head(@Query() { 'known-at': knownAt }: KnownAt): Promise<typeof HEAD.type> {
    const { book, now, today } = await this.ledger.view(knownAt);
    return { position: book.head, recorded: book.events.at(-1)?.recordedAt ?? null, now, today };
  }
}
