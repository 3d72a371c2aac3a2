import { MESSAGES } from '../../../domain/live/live-record';
import { MAX_TICKS, TICK_FIELDS } from '../../ledger/live/ticks';
import { fields, listOf, orNull, type Schema, text, whole } from '../http/schemas';

export const LIVE_ROW: Schema = fields(
  {
    index: text("The index's id"),
    family: text("Its family's id"),
    state: { type: 'string', enum: Object.keys(MESSAGES) },
    message: { ...text('To be displayed beside the level'), enum: Object.values(MESSAGES) },
    date: orNull(text('The market date of the level')),
    time: orNull(text('The time of the last tick in a running level')),
    level: orNull(text("The first variant's level")),
    levels: { type: 'object', additionalProperties: text('The level of a variant') },
    official: { type: 'boolean', description: 'These are the published levels of that date' },
    reason: text('Why it is held or indicative. Not for subscribers'),
  },
  ...['index', 'family', 'state', 'message', 'date', 'time', 'level', 'levels', 'official'],
);

const TICK = Object.entries(TICK_FIELDS).map(([name, value]) => [name, value.schema()]);

export const TICKS: Schema = fields(
  { ticks: { ...listOf(fields(Object.fromEntries(TICK), 'code', 'price')), maxItems: MAX_TICKS } },
  'ticks',
);

export const TICK_RECEIPT: Schema = fields({
  taken: whole('The ticks that set a price'),
  late: whole('The ticks that were older than one already taken for their code'),
  unknown: listOf(text('A code that no security has today')),
  priced: whole('The codes that have a price today, from whichever server'),
  warnings: listOf(
    text('A family that cannot be calculated, or prices that cannot be shared, and why'),
  ),
});
