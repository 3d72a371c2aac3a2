import { MINUTES_STAGES, minutesProgress } from '../../../../domain/governance/minutes';
import { seatsOn } from '../../../../domain/governance/seats';
import { governanceContext } from '../../../../projections/governance';
import { INSIDERS } from '../../../../projections/access/require-role';
import { inWords } from '../../../../projections/recording/governance/follow';
import { verbatim } from '../../core/fields';
import { optional, required } from '../../core/parameters';
import { defineQuery, FROM, TO } from '../../core/query';
import { AGENDA_ENTRY, agendaOf } from './agenda';
import { is } from '../../../../projections/shape';
import { defineTable } from '../../../../projections/table';

const MEETING = {
  id: is.text("The meeting's id"),
  body: is.text("The body's id"),
  date: is.date('Its day'),
  kind: is.text('The kind of meeting, or written for a resolution'),
  status: is.oneOf(['open', 'closed', 'cancelled'], 'How it stands'),
};

const OCCASION = {
  time: is.text('When it begins, in Sydney').optional(),
  place: is.text('Where it is held').optional(),
  closes: is.date('The last day for signing a written resolution').optional(),
};

const MEMBERS = is.listOf(is.text('Someone with a seat on that day'));

const MINUTES = {
  minutes: is.oneOf(MINUTES_STAGES, 'Once it is closed, how far its minutes have come').optional(),
  minutesSha256: is.text('Their hash, once they are approved').optional(),
  signers: is.listOf(is.text('While they wait for a signature, someone who may sign')).optional(),
};

const ACTION = is.object({
  id: is.text("The action's id"),
  item: is.text('The item that it arose from').optional(),
  what: is.text('What is to be done'),
  owner: is.text('By whom'),
  due: is.date('By when'),
  closed: is.text('Once it is closed, the note of that').optional(),
});

const MEETINGS = defineTable('Meeting', {
  columns: {
    ...MEETING,
    items: is.integer('The items on its agenda'),
    present: is.text('Who attended, with semicolons between'),
  },
  extras: { ...OCCASION, ...MINUTES, members: MEMBERS },
});

export const meetings = defineQuery({
  summary: 'Meetings and written resolutions, oldest first',
  path: '/meetings',
  roles: INSIDERS,
  parameters: { body: optional(verbatim, 'Only this body'), from: FROM, to: TO },
  table: MEETINGS,
  example: '--body committee',
  run({ body: only, from = '', to }, { view }) {
    const context = governanceContext(view);
    const { register } = context;
    if (only !== undefined) register.bodies.named(only);
    const rows = register.meetings
      .all()
      .filter(({ body, date }) => (only ?? body) === body && from <= date && date <= (to ?? date))
      .sort((a, b) => a.date.localeCompare(b.date))
      .map(({ id, body, date, kind, status, items, present, time, place, closes }) => ({
        ...{ time, place, closes },
        ...minutesProgress(context, id),
        members: seatsOn(register.bodies.named(body), date).map(({ person }) => person),
        id,
        body,
        date,
        kind,
        status,
        items: items.length,
        present: present.join('; '),
      }));
    return MEETINGS.of(rows);
  },
});

const AGENDA = defineTable('AgendaItem', {
  columns: {
    item: AGENDA_ENTRY.id,
    title: AGENDA_ENTRY.title,
    status: AGENDA_ENTRY.status,
    for: is.text('Who voted for it, with semicolons between'),
    against: is.text('Who voted against it'),
    abstain: is.text('Who abstained'),
    recused: is.text('Who stood aside'),
    quorate: is.flag('While it is open, whether it could be decided now').optional(),
    evidence: is.text('While it is open, current or changed').optional(),
  },
  extras: AGENDA_ENTRY,
  details: is
    .object({
      ...MEETING,
      ...OCCASION,
      ...MINUTES,
      apologies: is.listOf(is.text('A member who sent their apologies')),
      changes: is.listOf(is.text('A move, or a correction of its attendance, in plain words')),
      actions: is.listOf(ACTION),
      members: MEMBERS,
      present: is.listOf(is.text('A member who attended')),
      guests: is.listOf(is.text('Someone else who attended')),
      notes: is.text('The closing notes, or why it was cancelled').optional(),
    })
    .named('Sitting'),
});

export const meeting = defineQuery({
  summary:
    "A meeting's agenda, with each item's conflicts, votes and quorum, and any changed evidence",
  path: '/meetings/{id}',
  roles: INSIDERS,
  parameters: { id: required(verbatim, "The meeting's id") },
  table: AGENDA,
  example: 'july',
  run({ id }, { view }) {
    const context = governanceContext(view);
    const held = context.register.meetings.named(id);
    const { body, date, kind, status, present, guests, notes, time, place, closes, apologies } =
      held;
    const changes = held.changes.map((event) => inWords(view, [event]));
    const actions = context.register.actions
      .all()
      .filter((action) => action.meeting === id)
      .map(({ id, item, what, owner, due, closed }) => ({
        id,
        item,
        what,
        owner,
        due,
        closed: closed?.note,
      }));
    const agenda = agendaOf(view, held);
    const members = seatsOn(context.register.bodies.named(body), date).map(({ person }) => person);
    return AGENDA.of(
      agenda.map((entry) => ({
        ...entry,
        item: entry.id,
        for: entry.votes.for.join('; '),
        against: entry.votes.against.join('; '),
        abstain: entry.votes.abstain.join('; '),
        recused: entry.votes.recused.join('; '),
        quorate: entry.quorum?.met,
        evidence: entry.changedEvidence?.length ? 'changed' : entry.changedEvidence && 'current',
      })),
      {
        notes: agenda.flatMap(({ warnings }) => warnings),
        details: {
          ...{ id, body, date, kind, status, time, place, closes },
          ...{ members, present, apologies, guests, notes, changes, actions },
          ...minutesProgress(context, id),
        },
      },
    );
  },
});
