import { Refusal } from '../../domain/refusal';
import { is } from '../shape';
import { defineTable, type RowOf } from '../table';
import type { MarketDate } from '../../domain/calendar/market-date';

export const RECONCILIATION = defineTable('Break', {
  columns: {
    date: is.date('The market date'),
    ours: is.decimal('Our level, to the decimals of theirs').optional(),
    theirs: is.decimal('Their level'),
    difference: is.decimal('Ours less theirs').optional(),
    since: is.date('The first of the days on end that differ').optional(),
    code: is.text('The security behind a part of the difference').optional(),
    cause: is
      .text('close, shares, float or membership; for the rest, divisor or rounding')
      .optional(),
    points: is.decimal("That part. A day's parts add up to its difference").optional(),
    detail: is.text('The two figures').optional(),
  },
  omissible: ['code', 'cause', 'points', 'detail'],
  details: is.object({
    variant: is.text('The variant'),
    compared: is.integer('The days that were compared'),
    differing: is.integer('How many of them differ'),
  }),
});

export type Row = RowOf<typeof RECONCILIATION> & { readonly date: MarketDate };

export const cannot = (message: string, remedy: string): Refusal =>
  new Refusal('cannot-reconcile', message, { remedy });
