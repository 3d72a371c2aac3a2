import { applyDecorators, Controller, Get, Req, Res, type Type } from '@nestjs/common';
import { ApiOperation, ApiParam, ApiQuery, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { hasRole, INSIDERS } from '../../ledger/access/require-role';
import type { Bearer } from '../../ledger/access/tokens';
import { Jobs } from '../../ledger/jobs/jobs';
import { QUERIES } from '../../ledger/queries/catalogue';
import type { Query, QueryParameter } from '../../ledger/queries/query';
import { Allow, Caller } from '../access/allow';
import { MayBeAJob, prefers, sendAccepted } from '../http/prefer';
import { pageOf } from '../http/row-schemas';
import { BINARY } from '../http/schemas';
import { commonParameters, readRequest } from '../reading/read-request';
import { Reader, sentIn } from '../reading/reader';

const SCHEMA_OF = {
  text: { type: 'string' },
  date: { type: 'string', format: 'date' },
  month: { type: 'string', pattern: '^\\d{4}-\\d{2}$' },
  count: { type: 'integer', minimum: 0 },
  flag: { type: 'boolean' },
};

/** Describes the parameters of a route. Those that its path names are in the path. */
export function Takes(
  parameters: Readonly<Record<string, QueryParameter>>,
  path: string = '',
): MethodDecorator {
  return applyDecorators(
    ...Object.entries(parameters).map(([name, { description, takes, required = false }]) => {
      const schema =
        typeof takes === 'string' ? SCHEMA_OF[takes] : { type: 'string', enum: [...takes] };
      return path.includes(`{${name}}`)
        ? ApiParam({ name, description, schema })
        : ApiQuery({ name, description, schema, required });
    }),
  );
}

function controllerFor(name: string, query: Query<never>): Type {
  const { path, summary, roles, parameters } = query;

  @ApiTags('Queries')
  @Controller('v1')
  class QueryController {
    constructor(
      private readonly reader: Reader,
      private readonly jobs: Jobs,
    ) {}

    @Get(path.replace(/\{([^}]+)\}/g, ':$1'))
    @ApiOperation({ operationId: `get-${name}`, summary })
    @Takes({ ...parameters, ...commonParameters(query) }, path)
    @ApiResponse({
      status: 200,
      description: 'A page of rows; or, for minutes, papers and reports, the document',
      content: {
        'application/json': { schema: pageOf(name) },
        'text/csv': { schema: { type: 'string' } },
        '*/*': { schema: BINARY },
      },
    })
    @Allow(roles)
    @MayBeAJob(query.long)
    async answer(
      @Caller() { actor }: Bearer,
      @Req() request: FastifyRequest,
      @Res() reply: FastifyReply,
    ): Promise<void> {
      if (query.long && prefers(request, 'respond-async') && hasRole(actor, INSIDERS)) {
        const { given, knownAt } = readRequest(query, sentIn(request));
        const task = { kind: 'query', query: name, given, knownAt } as const;
        return sendAccepted(reply, await this.jobs.submit(task, actor));
      }
      const { headers, body } = await this.reader.read(name, query, actor, request);
      reply.headers(headers).send(body);
    }
  }
  return QueryController;
}

/** One route for each query in the catalogue. */
export const queryControllers = (): Promise<Type[]> =>
  Promise.all(
    Object.entries(QUERIES).map(async ([name, load]) => controllerFor(name, await load())),
  );
