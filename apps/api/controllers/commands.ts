import { Controller, Post, Req, Res, type Type } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { type Role, ROLES } from '../../../domain/event';
import type { Bearer } from '../../ledger/access/tokens';
import { COMMANDS } from '../../ledger/commands/catalogue';
import type { Command } from '../../ledger/commands/command';
import { schemaOf } from '../../ledger/commands/fields';
import { Allow, Caller } from '../access/allow';
import { readBody } from '../http/body';
import { fields, listOf, type Schema } from '../http/schemas';
import type { Task } from '../writing/order';
import { Records, sendReceipt, termsOf } from '../writing/write-request';
import { Writer } from '../writing/writer';

interface Route {
  readonly path: string;
  readonly operationId: string;
  readonly summary: string;
  readonly roles: readonly Role[];
  readonly schema: Schema;
  readonly example: unknown;
  taskFor(body: unknown): Task;
}

const routeOf = ({ name, summary, roles, body, example }: Command): Route => ({
  path: name,
  operationId: name,
  summary,
  roles,
  schema: schemaOf(body),
  example,
  taskFor: (sent) => ({ kind: 'command', name, body: sent }),
});

const BATCH: Route = {
  path: '',
  operationId: 'record',
  summary: 'Run a list of commands, all or nothing. Each needs its own role',
  roles: ROLES.filter((role) => COMMANDS.some(({ roles }) => roles.includes(role))),
  schema: listOf(
    fields({ command: { type: 'string', enum: COMMANDS.map(({ name }) => name) } }, 'command'),
  ),
  example: [{ command: 'recalculate' }, { command: 'publish' }],
  taskFor: (body) => ({ kind: 'batch', body }),
};

function controllerFor(route: Route): Type {
  const { path, operationId, summary, roles, schema, example } = route;

  @ApiTags('Commands')
  @Controller('v1/commands')
  class CommandController {
    constructor(private readonly writer: Writer) {}

    @Post(path)
    @ApiOperation({
      operationId,
      summary,
      requestBody: { required: true, content: { 'application/json': { schema, example } } },
    })
    @Allow(roles)
    @Records()
    async run(
      @Caller() { actor }: Bearer,
      @Req() request: FastifyRequest,
      @Res() reply: FastifyReply,
    ): Promise<void> {
      const body = await readBody(request);
      const terms = termsOf(request, body);
      const receipt = await this.writer.write({ task: route.taskFor(body), actor, ...terms });
      sendReceipt(reply, receipt, terms.dryRun);
    }
  }
  return CommandController;
}

/** One route for each command in the catalogue, and one for a batch. */
export const commandControllers = (): Type[] =>
  [...COMMANDS.map(routeOf), BATCH].map(controllerFor);
