import type { ApiResponseOptions, OpenAPIObject } from '@nestjs/swagger';
import { JOB_STATES } from '../../ledger/operations/jobs/job';

export type Schema = NonNullable<NonNullable<OpenAPIObject['components']>['schemas']>[string];

export const text = (description: string): Schema => ({ type: 'string', description });
export const whole = (description: string): Schema => ({ type: 'integer', description });
export const listOf = (items: Schema): Schema => ({ type: 'array', items });
export const named = (name: string): Schema => ({ $ref: `#/components/schemas/${name}` });
export const orNull = (schema: Schema): Schema => ({ ...schema, nullable: true });
export const BINARY: Schema = { type: 'string', format: 'binary' };

export const fields = (properties: Record<string, Schema>, ...required: string[]): Schema => ({
  type: 'object',
  properties,
  ...(required.length > 0 && { required }),
});

const TABLE = {
  columns: listOf(text('The name of a column')),
  rows: listOf({ type: 'object', description: 'Cells by column. Decimals are strings' }),
  notes: listOf(text('What a reader should know about the rows')),
  details: { description: 'More than fits in rows' },
};

/** The shapes that many routes share. */
export const SCHEMAS: Readonly<Record<string, Schema>> = {
  Page: fields(
    {
      ...TABLE,
      position: whole('The position that the answer is from. Not for subscribers'),
      total: whole('The rows on all pages. Not for subscribers, nor for events'),
      next: text('The address of the next page, if there is one'),
    },
    'columns',
    'rows',
  ),
  Receipt: fields(
    {
      summary: text('What was done, in plain words'),
      position: whole('The head of the log once the command had landed'),
      events: whole('How many events it recorded, or in a dry run would record'),
      warnings: listOf(text('Something to check')),
      id: text('The id of what it created'),
      table: fields(TABLE),
      details: { description: "The summary's facts, for programs" },
      secret: text('A new token. It is shown only this once'),
      dryRun: { type: 'boolean', description: 'Nothing was recorded' },
      repeated: { type: 'boolean', description: 'This is the receipt of an earlier request' },
    },
    'summary',
    'position',
    'events',
    'warnings',
  ),
  Job: fields(
    {
      id: text('Its address is /v1/jobs/{id}'),
      title: text('What it does'),
      by: text('Who submitted it'),
      submittedAt: text('When'),
      state: { type: 'string', enum: [...JOB_STATES] },
      attempts: whole('How often it has been started'),
      retryAt: orNull(text('When it will next be tried')),
      finishedAt: orNull(text('When it was done, or failed for good')),
      progress: orNull(
        fields({ task: text('The step'), done: whole('Its units so far'), total: whole('In all') }),
      ),
      result: orNull({ type: 'object', description: 'A receipt, rows, or the name of its file' }),
      failure: orNull({
        type: 'object',
        description: "The last refusal's code, message and remedy",
      }),
    },
    'id',
    'state',
  ),
  Problem: fields(
    {
      type: text('A URI that ends in the code'),
      title: text('The code in words'),
      status: whole('The HTTP status'),
      detail: text('The cause'),
      code: text('A stable name for the refusal'),
      clause: text('The rule that forbids it'),
      remedy: text('What would make the request valid'),
      field: text('The field or parameter at fault'),
      problems: listOf(
        fields(
          {
            message: text('One fault among several'),
            field: text('Its field, as a dotted path'),
            file: text('Its file'),
            row: whole('Its row'),
          },
          'message',
        ),
      ),
      holds: listOf(named('Problem')),
      recorded: named('Receipt'),
    },
    'type',
    'title',
    'status',
    'detail',
    'code',
  ),
};

export const PROBLEM_RESPONSE: ApiResponseOptions = {
  status: 'default',
  description: 'A refusal, as an RFC 9457 problem',
  content: { 'application/problem+json': { schema: named('Problem') } },
};
