import { INSIDERS } from '../../../../projections/access/require-role';
import { FINDINGS, hindsightOf } from '../../../../projections/answers/hindsight';
import { defineQuery, FROM, ONLY_FAMILY, TO } from '../../core/query';

export const hindsight = defineQuery({
  summary: 'The determinations that corrected facts would have decided otherwise',
  path: '/hindsight',
  roles: INSIDERS,
  parameters: { family: ONLY_FAMILY, from: FROM, to: TO },
  table: FINDINGS,
  example: '--family asx --from 2019-09-01',
  timeless: true,

  run: (question, { view }) => hindsightOf(view, question),
});
