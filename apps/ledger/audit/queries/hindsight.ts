import { END } from '../../../../domain/calendar/market-date';
import { Refusal } from '../../../../domain/refusal';
import { INSIDERS } from '../../../../projections/access/require-role';
import { type Finding, FINDINGS, Hindsight } from '../hindsight';
import { defineQuery, FROM, ONLY_FAMILY, TO } from '../../core/query';

export const hindsight = defineQuery({
  summary: 'The determinations that corrected facts would have decided otherwise',
  path: '/hindsight',
  roles: INSIDERS,
  parameters: { family: ONLY_FAMILY, from: FROM, to: TO },
  table: FINDINGS,
  example: '--family asx --from 2019-09-01',
  timeless: true,

  run({ family: only, from = '', to = END }, { view }) {
    const rows: Finding[] = [];
    const notes: string[] = [];
    for (const family of only === undefined ? view.book.families() : [view.book.family(only)]) {
      const look = new Hindsight(view, family, (date) => from <= date && date <= to);
      for (const findings of [look.reviews(), look.routineChanges()]) {
        try {
          for (const finding of findings) rows.push(finding);
        } catch (error) {
          if (!(error instanceof Refusal) || error.sort === 'damaged') throw error;
          notes.push(`The list for ${family.id} stops early: ${error.message}`);
        }
      }
    }
    return FINDINGS.of(
      rows.sort((a, b) => a.date.localeCompare(b.date)),
      {
        notes:
          rows.length + notes.length > 0
            ? notes
            : ['No correction would have changed a determination.'],
      },
    );
  },
});
