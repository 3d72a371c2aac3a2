import { Controller, Get, Req, Res, type Type } from '@nestjs/common';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { hasRole, INSIDERS } from '../../../projections/access/require-role';
import type { Bearer } from '../../ledger/access/tokens';
import { Jobs } from '../../ledger/operations/jobs/jobs';
import { QUERIES } from '../../ledger/catalogue/queries';
import type { Query } from '../../ledger/core/query';
import { Allow, Caller } from '../access/allow';
import { MayBeAJob, prefers, sendAccepted } from '../http/prefer';
import { pageOf } from '../http/row-schemas';
import { BINARY } from '../http/schemas';
import { Takes } from '../http/takes';
import { commonParameters, readRequest } from '../reading/read-request';
import { Reader, sentIn } from '../reading/reader';

function controllerFor(name: string, query: Query): Type {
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
