import { seatsOn } from '../../../../domain/governance/seats';
import { governanceContext } from '../../../../projections/governance';
import { INSIDERS } from '../../../../projections/access/require-role';
import { verbatim } from '../../core/fields';
import { optional, required } from '../../core/parameters';
import { defineQuery, FROM, TO } from '../../core/query';
import { agendaOf } from './agenda';

export const meetings = defineQuery({
  summary: 'Meetings and written resolutions, oldest first',
  path: '/meetings',
  roles: INSIDERS,
  parameters: { body: optional(verbatim, 'Only this body'), from: FROM, to: TO },
  example: '--body committee',
  run({ body: only, from = '', to }, { view }) {
    const { register } = governanceContext(view);
    if (only !== undefined) register.bodies.named(only);
    const rows = register.meetings
      .all()
      .filter(({ body, date }) => (only ?? body) === body && from <= date && date <= (to ?? date))
      .sort((a, b) => a.date.localeCompare(b.date))
      .map(({ id, body, date, kind, status, items, present }) => ({
        id,
        body,
        date,
        kind,
        status,
        items: items.length,
        present: present.join('; '),
      }));
    return { columns: ['id', 'body', 'date', 'kind', 'status', 'items', 'present'], rows };
  },
});

export const meeting = defineQuery({
  summary:
    "A meeting's agenda, with each item's conflicts, votes and quorum, and any changed evidence",
  path: '/meetings/{id}',
  roles: INSIDERS,
  parameters: { id: required(verbatim, "The meeting's id") },
  example: 'july',
  run({ id }, { view }) {
    const context = governanceContext(view);
    const held = context.register.meetings.named(id);
    const { body, date, kind, status, present, guests, notes } = held;
    const agenda = agendaOf(context, held);
    const members = seatsOn(context.register.bodies.named(body), date).map(({ person }) => person);
    return {
      columns: [
        'item',
        'title',
        'status',
        'for',
        'against',
        'abstain',
        'recused',
        'quorate',
        'evidence',
      ],
      rows: agenda.map((entry) => ({
        ...entry,
        item: entry.id,
        ...Object.fromEntries(
          Object.entries(entry.votes).map(([vote, names]) => [
            vote,
            (names as string[]).join('; '),
          ]),
        ),
        quorate: entry.quorum?.met,
        evidence: entry.changedEvidence?.length ? 'changed' : entry.changedEvidence && 'current',
      })),
      notes: agenda.flatMap(({ warnings }) => warnings),
      details: { id, body, date, kind, status, members, present, guests, notes },
    };
  },
});
