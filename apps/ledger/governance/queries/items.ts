import { openBusiness } from '../../../../domain/governance/agenda';
import { governanceContext } from '../../../../projections/governance';
import { INSIDERS } from '../../../../projections/access/require-role';
import { applyActions } from '../../../../projections/recording/governance/enact';
import { preview } from '../../publication/preview';
import { verbatim } from '../../core/fields';
import { required } from '../../core/parameters';
import { defineQuery, ONLY_FAMILY, type QueryContext } from '../../core/query';
import { AGENDA_ENTRY, agendaOf } from './agenda';
import { ofFamily } from '../../../../projections/answers/of-family';
import { isBlank } from '../../../../projections/left-out';
import { is } from '../../../../projections/shape';
import { defineTable, type TableOf } from '../../../../projections/table';
import { CHANGES } from '../../../../projections/preview/changes';

const OPEN_ITEMS = defineTable('OpenItem', {
  columns: {
    id: AGENDA_ENTRY.id,
    meeting: is.text("The meeting's id"),
    body: is.text("The body's id"),
    date: is.date("The meeting's day"),
    family: AGENDA_ENTRY.family,
    title: AGENDA_ENTRY.title,
  },
  extras: AGENDA_ENTRY,
});

export const openItems = defineQuery({
  summary: 'The agenda items that wait for a decision, in the order of their meetings',
  path: '/open-items',
  roles: INSIDERS,
  parameters: { family: ONLY_FAMILY },
  table: OPEN_ITEMS,
  example: '--family asx',
  run({ family }, { view }) {
    const context = governanceContext(view);
    const items = context.register.meetings
      .all()
      .filter(({ status }) => status === 'open')
      .sort((a, b) => a.date.localeCompare(b.date))
      .flatMap((meeting) =>
        agendaOf(view, meeting)
          .filter(({ status }) => status === 'open')
          .map((entry) => ({
            ...entry,
            meeting: meeting.id,
            body: meeting.body,
            date: meeting.date,
          })),
      );
    return OPEN_ITEMS.of(ofFamily(view, family, items));
  },
});

export const previewItem = defineQuery({
  summary: 'What an open agenda item would change if it were carried. It needs no votes',
  path: '/open-items/{id}/preview',
  roles: INSIDERS,
  parameters: { id: required(verbatim, "The item's id") },
  table: CHANGES,
  example: 'july-1',
  run: ({ id }, asked) => previewOfItem(asked, id),
});

export async function previewOfItem(
  { view, actor, ledger }: QueryContext,
  id: string,
): Promise<TableOf<typeof CHANGES>> {
  const without = new Set(view.book.events.filter(isBlank).map(({ position }) => position));
  const request = { command: 'preview-item', actor, at: view.book.head, without };
  const { table, warnings } = await preview(ledger, request, (transaction) => {
    const { item, meeting, body } = openBusiness(governanceContext(transaction), id);
    const route = meeting.kind === 'written' ? 'written' : 'meeting';
    applyActions(transaction, { motion: item.motion, body: body.id, route, date: meeting.date });
    return { summary: item.motion.title };
  });
  const { rows, notes = [] } = table as TableOf<typeof CHANGES>;
  return CHANGES.of(rows, { notes: [...warnings, ...notes] });
}
