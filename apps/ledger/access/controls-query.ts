import { INSIDERS } from '../../../projections/access/require-role';
import { CONTROL_STATES, controlsTable } from '../../../projections/answers/controls';
import { defineQuery } from '../core/query';

export const controls = defineQuery({
  summary: 'Which controls are on',
  path: '/controls',
  roles: INSIDERS,
  parameters: {},
  example: '--format csv',
  table: CONTROL_STATES,
  timeless: true,
  run: (_, { view: { book } }) => controlsTable(book),
});
