import { isEvent, type Position, type Recorded } from '../../../../domain/event';
import { type Basis, correctionCarriedForward } from '../../../../domain/family/determinations';
import { decisionMade } from '../../../../domain/governance/events/meetings';
import { levelsRestated } from '../../../../domain/publication/publication';
import type { Book } from '../../../../projections/book';
import { INSIDERS } from '../../../../projections/access/require-role';
import { basisOf } from '../../../../projections/explanation/citation';
import { EVENTS, logRow } from './log';
import { integer } from '../../core/fields';
import { required } from '../../core/parameters';
import { defineQuery } from '../../core/query';
import { isBlank, requireShown } from '../../../../projections/left-out';
import { is } from '../../../../projections/shape';
import { defineTable } from '../../../../projections/table';
import { describeSource, sourceFilesOf } from '../../../../projections/provenance';

const MAX_RELATED = 200;

const { position, recorded, actor, date, description } = EVENTS.fields;

const RELATIVES = defineTable('RelatedEvent', {
  columns: {
    relation: is.text('event for itself; or cause, replaces, replaced-by or effect'),
    position,
    recorded,
    actor,
    date,
    description,
  },
  extras: EVENTS.fields,
  details: is.object({
    clause: is.text('The clause that it rests on').optional(),
    decision: is.text('The decision behind it').optional(),
    roles: is.listOf(is.text('A role of whoever recorded it')),
    first: is.integer('The first event that its command recorded'),
    last: is.integer('The last'),
  }),
});

export const event = defineQuery({
  summary: 'One event in plain words, with the events that caused it and those that it caused',
  path: '/events/{position}',
  roles: INSIDERS,
  parameters: { position: required(integer(), "The event's position") },
  table: RELATIVES,
  example: '42',
  timeless: true,

  run({ position }, { view: { book } }) {
    const asked = requireShown(book.event(position));
    const related = relativesOf(book, asked);
    const { clause, decision } = basisOf(asked);
    const { first, last } = asked.cause;
    const files = sourceFilesOf(book, position);
    return RELATIVES.of(
      Object.entries({ event: [asked.position], ...related }).flatMap(([relation, positions]) =>
        positions
          .slice(0, MAX_RELATED)
          .map((at) => book.event(at))
          .flatMap((each) => (isBlank(each) ? [] : { relation, ...logRow(each) })),
      ),
      {
        notes: [
          ...Object.entries({ ...related, files })
            .filter(([, { length }]) => length > MAX_RELATED)
            .map(([name, { length }]) => `Of ${length} (${name}), ${MAX_RELATED} are shown.`),
          ...files.slice(0, MAX_RELATED).map((file) => `From ${describeSource(file)}.`),
        ],
        details: { clause, decision, roles: asked.actor.roles, first, last },
      },
    );
  },
});

/** The events that one cites as its grounds. */
function groundsOf(event: Recorded): readonly Position[] {
  if (isEvent(event, levelsRestated) || isEvent(event, correctionCarriedForward))
    return event.data.corrections;
  return (event.data as { basis?: Basis }).basis?.facts ?? [];
}

/** Headers are tested first, so that few bodies are read. */
function relativesOf(book: Book, asked: Recorded): Record<string, readonly Position[]> {
  const { position } = asked;
  const later = book.events.slice(position);
  const positionsOf = (events: readonly Recorded[]): Position[] =>
    events.map((each) => each.position);
  const { decision } = basisOf(asked);
  const decided = book.eventsOf(decisionMade).filter(({ data }) => data.id === decision);
  const own = isEvent(asked, decisionMade) ? asked.data : undefined;
  const followers = later.filter(
    (each) =>
      (each.kind === 'determination' || isEvent(each, levelsRestated)) &&
      (groundsOf(each).includes(position) || (own && basisOf(each).decision === own.id)),
  );
  return {
    cause: [...groundsOf(asked), ...positionsOf(decided)],
    replaces: asked.correction?.replaces ?? [],
    'replaced-by': positionsOf(
      later.filter(
        (each) => each.date === asked.date && each.correction?.replaces?.includes(position),
      ),
    ),
    effect: [...(own?.effects ?? []), ...positionsOf(followers)],
  };
}
