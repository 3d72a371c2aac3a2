import { applyDecorators, Body, Controller, Post, Query } from '@nestjs/common';
import { ApiBody, ApiOperation, ApiTags } from '@nestjs/swagger';
import { ROLES } from '../../../domain/event';
import type { Bearer } from '../../ledger/access/tokens';
import { COMMANDS } from '../../ledger/catalogue/commands';
import { BATCH } from '../../ledger/writes/write-request';
import { Allow, Caller } from '../http/allow';
import { ReadsBody } from '../http/body';
import type { Reply } from '../http/reply';
import { IdempotencyKey, Records, termsOf, Trial } from './write-terms';
import { Writer } from './writer';
import { is } from '../../../projections/shape';

const NAMES = COMMANDS.map(({ name }) => name);
const ENTRY = is.withOthers({
  command: is.oneOf(NAMES, 'The other fields are those of its own route'),
});

const TakesCommands = (operationId: string, summary: string): MethodDecorator =>
  applyDecorators(
    ApiOperation({ operationId, summary }),
    ApiBody({
      schema: is.listOf(ENTRY).schema,
      examples: { example: { value: [{ command: 'recalculate' }, { command: 'publish' }] } },
    }),
    Allow(ROLES.filter((role) => COMMANDS.some(({ roles }) => roles.includes(role)))),
    Records(),
    ReadsBody(),
  );

/** Each entry of a list is checked against its own command, when the list is run. */
@ApiTags('Commands')
@Controller('v1/commands')
export class BatchController {
  constructor(private readonly writer: Writer) {}

  @Post()
  @TakesCommands(BATCH, 'Run a list of commands, all or nothing. Each needs its own role')
  record(
    @Body() body: unknown,
    @Query() trial: Trial,
    @IdempotencyKey() key: string | undefined,
    @Caller() { actor }: Bearer,
  ): Promise<Reply> {
    return this.writer.write(
      { kind: 'command', command: BATCH, body, ...termsOf(trial, key) },
      actor,
    );
  }

  @Post('preview')
  @TakesCommands('preview', 'Show what a list of commands would do to members, weights and levels')
  preview(@Body() body: unknown, @Query() trial: Trial, @Caller() caller: Bearer): Promise<Reply> {
    return this.record(body, { ...trial, preview: true }, undefined, caller);
  }
}
