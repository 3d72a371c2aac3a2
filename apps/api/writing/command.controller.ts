import { Body, Controller, Post, Query, type Type } from '@nestjs/common';
import { ApiBody, ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Bearer } from '../../ledger/access/tokens';
import type { Command } from '../../ledger/core/command';
import { schemaOf } from '../../ledger/core/field-declarations';
import { Allow, Caller } from '../http/allow';
import { ReadsBody } from '../http/body';
import { declaredBy } from '../http/fields.pipe';
import { MayBeAJob, Prefers } from '../http/prefer';
import type { Reply } from '../http/reply';
import { IdempotencyKey, Records, termsOf, Trial } from './write-terms';
import { Writer } from './writer';

/** The route of a command. */
export function commandController(command: Command): Type {
  const { name, summary, roles, example, long = false } = command;

  @ApiTags('Commands')
  @Controller('v1/commands')
  class CommandController {
    constructor(private readonly writer: Writer) {}

    @Post(name)
    @ApiOperation({ operationId: name, summary })
    @ApiBody({ schema: schemaOf(command.body), examples: { example: { value: example } } })
    @Allow(roles)
    @Records()
    @MayBeAJob(long)
    @ReadsBody(command.maxBodyBytes)
    run(
      @Body(declaredBy(command.body, `The ${name} command`)) body: object,
      @Query() trial: Trial,
      @IdempotencyKey() key: string | undefined,
      @Prefers('respond-async') asJob: boolean,
      @Caller() { actor }: Bearer,
    ): Promise<Reply> {
      const request = { kind: 'command', command: name, body, ...termsOf(trial, key) } as const;
      return this.writer.answer(request, actor, long && asJob);
    }
  }
  return CommandController;
}
