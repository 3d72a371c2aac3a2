import type { ApiResponseOptions } from '@nestjs/swagger';
import { is, type Schema, Shape } from '../../../projections/shape';
import type { AnyTableType } from '../../../projections/table';

export const BINARY: Schema = { type: 'string', format: 'binary' };

const COLUMNS = is.listOf(is.text('The name of a column'));
const NOTES = is.listOf(is.text('What a reader should know about the rows'));

/** A page of a table's rows. */
export const pageOf = ({ row, details }: AnyTableType): Shape =>
  is.object({
    position: is.integer('The position that the answer is from. Not for subscribers').optional(),
    total: is.integer('The rows on all pages. Not for subscribers, nor for events').optional(),
    columns: COLUMNS,
    rows: is.listOf(row),
    notes: NOTES,
    ...(details && { details }),
    next: is.text('The address of the next page, if there is one').optional(),
  });

export const RECEIPT = is
  .object({
    summary: is.text('What was done, in plain words'),
    position: is.integer('The head of the log once the command had landed'),
    events: is.integer('How many events it recorded, or in a dry run would record'),
    warnings: is.listOf(is.text('Something to check')),
    id: is.text('The id of what it created').optional(),
    table: is
      .object({
        columns: COLUMNS,
        rows: is.listOf(is.anyObject('Cells by column. In a preview, a Change')),
        notes: NOTES.optional(),
        details: is.anything('More than fits in rows').optional(),
      })
      .optional(),
    details: is.anything("The summary's facts, for programs").optional(),
    secret: is.text('A new token. It is shown only this once').optional(),
    dryRun: is.flag('Nothing was recorded').optional(),
    waiting: is.flag('It was kept under `id` for a second person, and not run').optional(),
    doneAlone: is
      .listOf(is.text('Completes "It …"'), 'Why it would have waited under second-person')
      .optional(),
    effect: is.text('Of an approval: a digest of what the request does').optional(),
    repeated: is.flag('This is the receipt of an earlier request').optional(),
  })
  .named('Receipt');

const FAULT = is
  .object({
    message: is.text('One fault among several'),
    field: is.text('Its field, as a dotted path').optional(),
    file: is.text('Its file').optional(),
    row: is.integer('Its row').optional(),
  })
  .named('Fault');

const PROBLEM = is
  .object({
    type: is.text('A URI that ends in the code'),
    title: is.text('The code in words'),
    status: is.integer('The HTTP status'),
    detail: is.text('The cause'),
    code: is.text('A stable name for the refusal'),
    clause: is.text('The rule that forbids it').optional(),
    remedy: is.text('What would make the request valid').optional(),
    field: is.text('The field or parameter at fault').optional(),
    problems: is.listOf(FAULT).optional(),
    holds: is
      .listOf(new Shape({ $ref: '#/components/schemas/Problem' }), 'All that was left undone')
      .optional(),
    recorded: RECEIPT.described('What was recorded none the less').optional(),
  })
  .named('Problem');

const content = { 'application/problem+json': { schema: PROBLEM.schema } };

export const PROBLEM_RESPONSES: readonly ApiResponseOptions[] = [
  { status: '4XX', description: 'A refusal, as an RFC 9457 problem', content },
  { status: 'default', description: 'A failure of the server or its store', content },
];
