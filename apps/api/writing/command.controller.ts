import { Body, Controller, Post, Query, type Type } from '@nestjs/common';
import { ApiBody, ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Bearer } from '../../ledger/access/tokens';
import type { Command } from '../../ledger/core/command';
import { schemaOf } from '../../ledger/core/fields';
import { Allow, Caller } from '../http/allow';
import { ReadsBody } from '../http/body';
import { MayBeAJob, Prefers } from '../http/prefer';
import type { Reply } from '../http/reply';
import { IdempotencyKey, Records, termsOf, Trial } from './write-terms';
import { Writer } from './writer';

/** Gives a handler's first parameter a class that is known only when the server starts. */
const BodyClass =
  (type: Type): MethodDecorator =>
  (controller, handler) => {
    (Reflect.getMetadata('design:paramtypes', controller, handler) as Type[])[0] = type;
  };

/** The route of a command. */
export function commandController(command: Command): Type {
  const { name, summary, roles, example, long = false } = command;

  class CommandBody extends command.body {
    static readonly title = `The ${name} command`;
  }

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
    @BodyClass(CommandBody)
    run(
      @Body() body: object,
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
