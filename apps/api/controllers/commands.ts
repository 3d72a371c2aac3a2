import { Controller, Post, Req, Res, type Type } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { type Role, ROLES } from '../../../domain/event';
import type { Bearer } from '../../ledger/access/tokens';
import { COMMANDS } from '../../ledger/catalogue/commands';
import type { Command } from '../../ledger/core/command';
import { schemaOf } from '../../ledger/core/fields';
import { BATCH, type WriteTerms } from '../../ledger/writes/write-request';
import { Allow, Caller } from '../access/allow';
import { readBody } from '../http/body';
import { MayBeAJob, prefers } from '../http/prefer';
import { fields, listOf, type Schema } from '../http/schemas';
import { PREVIEW, Records, termsOf } from '../writing/write-request';
import { Writer } from '../writing/writer';

interface Route {
  readonly path: string;
  readonly command: string;
  readonly summary: string;
  readonly roles: readonly Role[];
  readonly schema: Schema;
  readonly example: unknown;
  readonly long?: boolean | undefined;
  /** What it does, whatever the request asks. */
  readonly terms?: WriteTerms;
}

const routeOf = ({ name, summary, roles, body, example, long }: Command): Route => ({
  path: name,
  command: name,
  summary,
  roles,
  schema: schemaOf(body),
  example,
  long,
});

const BATCH_ROUTE: Route = {
  path: '',
  command: BATCH,
  summary: 'Run a list of commands, all or nothing. Each needs its own role',
  roles: ROLES.filter((role) => COMMANDS.some(({ roles }) => roles.includes(role))),
  schema: listOf(
    fields({ command: { type: 'string', enum: COMMANDS.map(({ name }) => name) } }, 'command'),
  ),
  example: [{ command: 'recalculate' }, { command: 'publish' }],
};

const PREVIEW_ROUTE: Route = {
  ...BATCH_ROUTE,
  path: 'preview',
  summary: 'Show what a list of commands would do to members, weights and levels',
  terms: PREVIEW,
};

function controllerFor(route: Route): Type {
  const { path, command, summary, roles, schema, example, long = false, terms } = route;

  @ApiTags('Commands')
  @Controller('v1/commands')
  class CommandController {
    constructor(private readonly writer: Writer) {}

    @Post(path)
    @ApiOperation({
      operationId: path || command,
      summary,
      requestBody: { required: true, content: { 'application/json': { schema, example } } },
    })
    @Allow(roles)
    @Records()
    @MayBeAJob(long)
    async run(
      @Caller() { actor }: Bearer,
      @Req() request: FastifyRequest,
      @Res() reply: FastifyReply,
    ): Promise<void> {
      const body = await readBody(request);
      const task = { kind: 'command', command, body, ...termsOf(request), ...terms } as const;
      await this.writer.answer(reply, task, actor, long && prefers(request, 'respond-async'));
    }
  }
  return CommandController;
}

/** One route for each command in the catalogue, and two for a batch. */
export const commandControllers = (): Type[] =>
  [...COMMANDS.map(routeOf), BATCH_ROUTE, PREVIEW_ROUTE].map(controllerFor);
