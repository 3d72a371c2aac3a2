import type { OutgoingHttpHeaders } from 'node:http';
import { Body, Controller, Get, HttpCode, Param, Post, Query, Req, Res } from '@nestjs/common';
import { ApiBody, ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Actor } from '../../../domain/event';
import { indexMeantBy } from '../../../projections/access/public-indices';
import { EVERYONE, hasRole, INSIDERS } from '../../../projections/access/require-role';
import type { Bearer } from '../../ledger/access/tokens';
import { Ledger } from '../../ledger/store/ledger';
import type { LiveRow } from '../../ledger/live/display';
import { readTicks, type SentTick } from '../../ledger/live/ticks';
import { Optional } from '../../ledger/core/field-declarations';
import { verbatim } from '../../ledger/core/fields';
import { INDEX } from '../../ledger/core/query';
import { Credentials } from '../access/credentials';
import { Allow, Caller } from '../http/allow';
import { ReadsBody } from '../http/body';
import { NoParameters } from '../http/fields.pipe';
import { Takes } from '../http/takes';
import { Broadcast } from './broadcast';
import { LIVE_ROW, LIVE_ROWS, TICK_RECEIPT, TICKS } from './schemas';
import { is } from '../../../projections/shape';

class LiveFilter {
  @Optional(verbatim, 'Only this family')
  family?: string;

  @Optional(verbatim, 'Only these indices, by their ids with commas between')
  index?: string;
}

@ApiTags('Real time')
@Controller('v1')
export class LiveController {
  constructor(
    private readonly ledger: Ledger,
    private readonly broadcast: Broadcast,
    private readonly credentials: Credentials,
  ) {}

  @Post('ticks')
  @HttpCode(200)
  @ApiOperation({
    operationId: 'send-ticks',
    summary: 'Give intraday prices. They are not recorded',
  })
  @ApiBody({ schema: TICKS })
  @ApiResponse({
    status: 200,
    description: 'The levels now reflect them',
    schema: TICK_RECEIPT.schema,
  })
  @Allow(['admin', 'operator'])
  @ReadsBody()
  async ticks(
    @Query() _none: NoParameters,
    @Body({ transform: readTicks }) ticks: Readonly<SentTick[]>,
    @Caller() { actor }: Bearer,
  ): Promise<typeof TICK_RECEIPT.type> {
    const receipt = await this.broadcast.calculator.take(ticks, actor);
    this.broadcast.refresh();
    return receipt;
  }

  @Get('indices/:id/live')
  @ApiOperation({ operationId: 'get-index-live', summary: "An index's level and state now" })
  @Takes({ id: INDEX }, '{id}')
  @ApiResponse({ status: 200, description: 'What is to be displayed', schema: LIVE_ROW.schema })
  @Allow(EVERYONE)
  async one(
    @Param('id') meant: string,
    @Query() _none: NoParameters,
    @Caller() { actor }: Bearer,
  ): Promise<typeof LIVE_ROW.type> {
    const id = indexMeantBy((await this.ledger.view()).book, actor, meant);
    return (await this.broadcast.calculator.rows(actor)).find(({ index }) => index === id)!;
  }

  @Get('live')
  @ApiOperation({ operationId: 'get-live', summary: 'The level and state of each index now' })
  @Takes(LiveFilter)
  @ApiResponse({
    status: 200,
    description: 'The indices that have a level',
    schema: LIVE_ROWS.schema,
  })
  @Allow(EVERYONE)
  async all(
    @Caller() { actor }: Bearer,
    @Query() filter: LiveFilter,
  ): Promise<typeof LIVE_ROWS.type> {
    const wants = await this.filterOf(filter, actor);
    return { rows: (await this.broadcast.calculator.rows(actor)).filter(wants) };
  }

  @Get('live/stream')
  @ApiOperation({ operationId: 'stream-live', summary: 'Follow levels, by server-sent events' })
  @Takes(LiveFilter)
  @ApiResponse({
    status: 200,
    description: 'Events named `levels`: first what `/v1/live` gives, then the rows that change',
    content: { 'text/event-stream': { schema: is.text('Server-sent events').schema } },
  })
  @Allow(EVERYONE)
  async stream(
    @Caller() { actor }: Bearer,
    @Query() filter: LiveFilter,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const listener = {
      caller: actor.token ?? actor.name,
      response: reply.raw,
      actor,
      wants: await this.filterOf(filter, actor),
      checkAccess: () => this.credentials.identify(request),
    };
    this.broadcast.add(listener, () => {
      reply.headers({ 'content-type': 'text/event-stream', 'x-accel-buffering': 'no' }).hijack();
      reply.raw.writeHead(200, reply.getHeaders() as OutgoingHttpHeaders);
      if (request.method === 'HEAD') reply.raw.end();
      else reply.raw.flushHeaders();
    });
  }

  /** An index without a level is shown only if it is named. */
  private async filterOf(
    { family, index }: LiveFilter,
    actor: Actor,
  ): Promise<(row: LiveRow) => boolean> {
    const { book } = await this.ledger.view();
    if (family !== undefined && hasRole(actor, INSIDERS)) book.family(family);
    const named = index?.split(',').map((each) => indexMeantBy(book, actor, each));
    return (row) =>
      (actor.families?.includes(row.family) ?? true) &&
      (family ?? row.family) === row.family &&
      (named?.includes(row.index) ?? !!row.date);
  }
}
