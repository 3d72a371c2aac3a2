import { hearingBody } from '../../domain/governance/appeals';
import { replySent } from '../../domain/governance/events/minutes';
import type { View } from '../view';
import { governanceContext } from '../governance';
import { ofFamily } from './of-family';
import { is } from '../shape';
import { defineTable, type RowOf } from '../table';

export const APPEALS = defineTable('Appeal', {
  columns: {
    id: is.text('Its id'),
    kind: is.oneOf(['appeal', 'complaint'], 'Which it is'),
    family: is.text("The family's id"),
    received: is.date('When it came'),
    by: is.text('Who lodged it'),
    code: is.text('The company concerned').optional(),
    decision: is.text('The decision that it is against').optional(),
    ground: is.text('Its ground').optional(),
    panel: is.text('The body that hears it').optional(),
    status: is.text('open, withdrawn, upheld or dismissed'),
    ruling: is.text('The decision that settled it').optional(),
  },
  extras: {
    capacity: is.text('In what capacity it was lodged').optional(),
    statement: is.text('What it says').optional(),
    papers: is.listOf(is.text("A paper's hash")),
    withdrawn: is.text('Why it was withdrawn').optional(),
    replies: is.listOf(
      is.object({ sent: is.date('When it was sent'), text: is.text('What was written back') }),
    ),
  },
});

/** Appeals and complaints, each with the body that hears it and its outcome. */
export function appealRows(view: View, family?: string): RowOf<typeof APPEALS>[] {
  const context = governanceContext(view);
  return ofFamily(view, family, context.register.appeals.all()).map((each) => {
    const { company, verdict, withdrawn, ...lodged } = each;
    return APPEALS.rowOf({
      ...lodged,
      code: company?.code,
      panel: hearingBody(context, each).body?.id,
      status: verdict?.outcome ?? (withdrawn ? 'withdrawn' : 'open'),
      ruling: verdict?.decision,
      replies: context.record
        .eventsOf(replySent)
        .filter(({ data }) => data.appeal === each.id)
        .map(({ date, data }) => ({ sent: date, text: data.text })),
      withdrawn,
    });
  });
}
