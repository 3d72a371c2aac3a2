import { type LiveState, MESSAGES } from '../../../domain/live/live-record';
import { is, type Schema } from '../../../projections/shape';
import { MAX_TICKS, TICK_FIELDS } from '../../ledger/live/ticks';

export const LIVE_ROW = is
  .object({
    index: is.text("The index's id"),
    family: is.text("Its family's id"),
    state: is.oneOf(Object.keys(MESSAGES) as LiveState[], 'How the level is being made'),
    message: is.oneOf(Object.values(MESSAGES), 'To be displayed beside the level'),
    date: is.date('The market date of the level').orNull(),
    time: is.moment('The time of the last tick in a running level').orNull(),
    level: is.decimal("The first variant's level").orNull(),
    levels: is.mapOf(is.decimal('The level of a variant')),
    official: is.flag('These are the published levels of that date'),
    reason: is.text('Why it is held or indicative. Not for subscribers').optional(),
  })
  .named('LiveLevel');

export const LIVE_ROWS = is.object({ rows: is.listOf(LIVE_ROW) });

const TICK: Schema = {
  type: 'object',
  properties: Object.fromEntries(
    Object.entries(TICK_FIELDS).map(([name, value]) => [name, value.schema()]),
  ),
  required: ['code', 'price'],
};

export const TICKS: Schema = {
  type: 'object',
  properties: { ticks: { type: 'array', items: TICK, maxItems: MAX_TICKS } },
  required: ['ticks'],
};

export const TICK_RECEIPT = is
  .object({
    taken: is.integer('The ticks that set a price'),
    late: is.integer('The ticks that were older than one already taken for their code'),
    unknown: is.listOf(is.text('A code that no security has today')),
    priced: is.integer(
      'The codes that this server has a price for. If it falls, send them all again',
    ),
    warnings: is.listOf(is.text('A family that cannot be calculated, and why')),
  })
  .named('TickReceipt');
