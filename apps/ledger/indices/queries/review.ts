import { OUTCOMES, reviewAnswer } from '../../../../projections/answers/review';
import { INSIDERS } from '../../../../projections/access/require-role';
import { month, verbatim } from '../../core/fields';
import { optional, required } from '../../core/parameters';
import { defineQuery, FAMILY } from '../../core/query';

export const review = defineQuery({
  summary:
    "A family's review: as approved, or else as the rules would have it now. It records nothing",
  path: '/families/{family}/review',
  roles: INSIDERS,
  parameters: {
    family: FAMILY,
    period: required(month, "The review's month"),
    index: optional(verbatim, 'Only the rows of this index'),
    code: optional(verbatim, 'Only the rows of this security: why it is in or out'),
  },
  table: OUTCOMES,
  example: 'asx --period 2019-09',
  long: true,
  timeless: true,

  run: (given, { view }) => reviewAnswer(view, given),
});
