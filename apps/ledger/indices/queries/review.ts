import { reviewAnswer, type ReviewQuestion } from '../../../../projections/answers/review';
import { INSIDERS } from '../../../../projections/access/require-role';
import { FAMILY, type Query } from '../../core/query';

export const review: Query<ReviewQuestion> = {
  summary:
    "A family's review: as approved, or else as the rules would have it now. It records nothing",
  path: '/families/{family}/review',
  roles: INSIDERS,
  parameters: {
    family: FAMILY,
    period: { description: "The review's month", takes: 'month', required: true },
    index: { description: 'Only the rows of this index', takes: 'text' },
    code: { description: 'Only the rows of this security: why it is in or out', takes: 'text' },
  },
  example: 'asx --period 2019-09',
  long: true,
  timeless: true,

  run: (given, { view }) => reviewAnswer(view, given),
};
