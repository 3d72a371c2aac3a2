import { INSIDERS } from '../../../projections/access/require-role';
import { CLOSES, closesOf } from '../../../projections/answers/closes';
import { code } from '../core/fields';
import { required } from '../core/parameters';
import { defineQuery, FROM, TO } from '../core/query';

export const closes = defineQuery({
  summary: "A security's closes as they were reported, with its actions",
  path: '/securities/{code}/closes',
  roles: INSIDERS,
  parameters: { code: required(code, "The security's code"), from: FROM, to: TO },
  example: 'BHP --from 2019-07-01',
  table: CLOSES,
  timeless: true,
  run: ({ code: asked, from, to }, { view }) => closesOf(view.book, asked, { from, through: to }),
});
