import type { MarketDate } from '../../../domain/calendar/market-date';
import { accept } from '../../../projections/recording/findings/accept';
import type { Command } from '../core/command';
import { Field, Optional } from '../core/field-declarations';
import { date, id, listOf, text } from '../core/fields';

class Accept {
  @Optional(listOf(text(64)), 'The findings, by the ids that `findings` lists')
  ids?: string[];

  @Optional(date, 'Accept every open finding up to and including this day')
  through?: MarketDate;

  @Optional(id, 'Only in this family or custom index')
  family?: string;

  @Field(text(1000), 'Why the figures are right')
  reason!: string;
}

export const acceptFindings: Command<Accept> = {
  name: 'accept',
  summary: 'Accept figures that look wrong as right, on the record',
  roles: ['admin', 'operator'],
  body: Accept,
  example: { through: '2019-07-05', reason: 'Checked against the exchange' },
  long: true,
  run: (body, transaction) => accept(transaction, body),
};
