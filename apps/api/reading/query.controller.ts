import { Controller, Get, Headers, Param, Query as InQuery, type Type } from '@nestjs/common';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import { isConfined } from '../../../projections/access/clearance';
import { hasRole, INSIDERS } from '../../../projections/access/require-role';
import type { Bearer } from '../../ledger/access/tokens';
import { Jobs } from '../../ledger/operations/jobs/jobs';
import type { Query } from '../../ledger/core/query';
import { Ledger } from '../../ledger/store/ledger';
import { Allow, Caller } from '../http/allow';
import { accepted, MayBeAJob, Prefers } from '../http/prefer';
import { Reply } from '../http/reply';
import { BINARY, pageOf } from '../http/schemas';
import { Takes } from '../http/takes';
import { takesGzip } from './compression';
import { commonParameters, readRequest, type Sent } from './read-request';
import { Reader } from './reader';
import { encoded } from './render';

function Answers({ table, documents = [] }: Query): MethodDecorator {
  return ApiResponse({
    status: 200,
    description: table
      ? `A page of rows${documents[0] ? ', or the document' : ''}`
      : 'The document',
    content: {
      ...(table && {
        'application/json': { schema: pageOf(table).schema },
        'text/csv': { schema: { type: 'string' } },
      }),
      ...Object.fromEntries(documents.map((mediaType) => [mediaType, { schema: BINARY }])),
    },
  });
}

/** The route of a query. Its parameters are checked where it is answered, so a kept answer costs nothing. */
export function queryController(name: string, query: Query): Type {
  const { path, summary, roles, parameters } = query;

  @ApiTags('Queries')
  @Controller('v1')
  class QueryController {
    constructor(
      private readonly ledger: Ledger,
      private readonly reader: Reader,
      private readonly jobs: Jobs,
    ) {}

    @Get(path.replace(/\{([^}]+)\}/g, ':$1'))
    @ApiOperation({ operationId: `get-${name}`, summary })
    @Takes({ ...parameters, ...commonParameters(query) }, path)
    @Answers(query)
    @Allow(roles)
    @MayBeAJob(query.long)
    async answer(
      @Caller() { actor }: Bearer,
      @Param() inPath: Sent['inPath'],
      @InQuery() inQuery: Sent['inQuery'],
      @Headers() { accept, 'accept-encoding': encodings }: Record<string, string | undefined>,
      @Prefers('respond-async') asJob: boolean,
    ): Promise<Reply> {
      const sent: Sent = {
        inPath,
        inQuery,
        accepted: accept?.startsWith('text/csv') ? 'csv' : 'json',
        takesGzip: takesGzip(encodings),
      };
      if (
        query.long &&
        asJob &&
        hasRole(actor, INSIDERS) &&
        !isConfined((await this.ledger.view()).book, actor)
      ) {
        const { given, knownAt } = readRequest(query, sent);
        return accepted(
          await this.jobs.submit({ kind: 'query', query: name, given, knownAt }, actor),
        );
      }
      const { headers, body } = encoded(await this.reader.read(name, query, actor, sent));
      return new Reply(body, headers);
    }
  }
  return QueryController;
}
