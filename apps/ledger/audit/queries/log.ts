import { END } from '../../../../domain/calendar/market-date';
import { credentialOf, isEvent, type Recorded } from '../../../../domain/event';
import { closesReported } from '../../../../domain/market/closes';
import type { Book } from '../../../../projections/book';
import { INSIDERS } from '../../../../projections/access/require-role';
import { eventTypeOf } from '../../../../domain/catalogue/event-types';
import { flag, integer, oneOf, verbatim } from '../../core/fields';
import { type Given, optional } from '../../core/parameters';
import { defineQuery, FROM, TO } from '../../core/query';
import { isBlank } from '../../../../projections/left-out';
import { is } from '../../../../projections/shape';
import { defineTable, type RowOf } from '../../../../projections/table';

const KINDS = ['fact', 'determination', 'governance', 'publication'] as const;

const PARAMETERS = {
  type: optional(verbatim, 'Only events of this type'),
  kind: optional(oneOf(KINDS), 'Only events of this kind'),
  family: optional(verbatim, 'Only those that belong to this family'),
  index: optional(verbatim, 'Only those that name this index'),
  code: optional(verbatim, 'Only those about a security that has had this code'),
  actor: optional(verbatim, 'Only those recorded by this name'),
  search: optional(verbatim, 'Only those whose description or note has this text'),
  corrections: optional(flag, 'Only corrections'),
  from: FROM,
  to: TO,
  after: optional(integer(), 'Only after this position'),
  before: optional(integer(), 'Only before this position'),
  first: optional(integer(), 'Only the first so many that match'),
  last: optional(integer(), 'Only the last so many that match'),
};

export const EVENTS = defineTable('LoggedEvent', {
  columns: {
    position: is.integer("The event's place in the log"),
    recorded: is.moment('When it was recorded'),
    actor: is.text('Who recorded it'),
    date: is.date('The market date on which it counts'),
    kind: is.oneOf(KINDS, 'Its kind'),
    type: is.text('Its type'),
    family: is.text('The family that it belongs to').optional(),
    description: is.text('The event in plain words'),
    correction: is.text('For a correction, its reason and note').optional(),
    credential: is.text('The token or the sign-on subject that recorded it').optional(),
  },
  extras: {
    replaces: is.listOf(is.integer('An event that it corrects')).optional(),
    command: is.text('The id of the command that recorded it'),
  },
});

export const log = defineQuery({
  summary: 'The audit trail: each event in plain words, in the order of the log',
  path: '/events',
  roles: INSIDERS,
  parameters: PARAMETERS,
  table: EVENTS,
  example: '--code BHP --kind fact --last 20',
  timeless: true,

  run(given, { view: { book } }) {
    const matches = matcher(book, given);
    const range = book.events.slice(given.after ?? 0, Math.max(0, (given.before ?? Infinity) - 1));
    const backwards = given.last !== undefined;
    const most = given.last ?? given.first ?? Infinity;
    const rows: RowOf<typeof EVENTS>[] = [];
    for (const event of backwards ? range.reverse() : range) {
      if (rows.length >= most) break;
      if (!isBlank(event) && matches(event)) rows.push(logRow(event));
    }
    return EVENTS.of(backwards ? rows.reverse() : rows);
  },
});

export function logRow(event: Recorded): RowOf<typeof EVENTS> {
  const { position, recordedAt, actor, date, kind, type, family, cause, correction } = event;
  return {
    position,
    recorded: recordedAt,
    actor: actor.name,
    credential: credentialOf(actor),
    date,
    kind,
    type,
    family,
    description: eventTypeOf(event).describe(event.data),
    correction: correction && `${correction.reason}: ${correction.note}`,
    replaces: correction?.replaces,
    command: cause.command,
  };
}

/** The tests on headers come first, because the others load the event. */
function matcher(book: Book, given: Given<typeof PARAMETERS>): (event: Recorded) => boolean {
  const { type, kind, family, from = '', to = END, index, actor, corrections } = given;
  const [code, search] = [given.code?.toUpperCase(), given.search?.toLowerCase()];
  const holders = new Set(
    code === undefined ? [] : book.securities.holdersOf(code).map(({ security }) => security),
  );
  const isAboutCode = (event: Recorded): boolean =>
    isEvent(event, closesReported)
      ? ` ${event.data.codes} `.includes(` ${code} `)
      : holders.has((event.data as { security: number }).security);
  const wordsOf = (event: Recorded): string =>
    `${eventTypeOf(event).describe(event.data)} ${event.correction?.note ?? ''}`;
  const owner = index === undefined ? undefined : book.familyOf(index).id;
  return (event) =>
    (type ?? event.type) === event.type &&
    (kind ?? event.kind) === event.kind &&
    (family ?? event.family) === event.family &&
    (owner ?? event.family) === event.family &&
    event.date >= from &&
    event.date <= to &&
    (index === undefined || JSON.stringify(event.data).includes(`"${index}"`)) &&
    (actor === undefined || event.actor.name === actor) &&
    (!corrections || event.correction !== undefined) &&
    (code === undefined || isAboutCode(event)) &&
    (search === undefined || wordsOf(event).toLowerCase().includes(search));
}
