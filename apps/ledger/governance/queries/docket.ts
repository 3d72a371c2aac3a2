import { DUTY_KINDS } from '../../../../domain/governance/docket';
import { docketOf, MONTHS_AHEAD } from '../../../../projections/answers/docket';
import { INSIDERS } from '../../../../projections/access/require-role';
import { ONLY_FAMILY, type Query } from '../../core/query';

export const docket: Query<{ family?: string; kind?: string; through?: string; overdue?: string }> =
  {
    summary:
      'What is overdue, due and coming: meetings, reviews, notices, ratifications, appeals, recalculations',
    path: '/docket',
    roles: INSIDERS,
    parameters: {
      family: ONLY_FAMILY,
      kind: { description: 'Only this kind of duty', takes: DUTY_KINDS },
      through: {
        description: `The last day to look ahead to. By default everything is listed, and reviews for ${MONTHS_AHEAD} months`,
        takes: 'date',
      },
      overdue: { description: 'Only what is overdue', takes: 'flag' },
    },
    example: '--overdue',
    run: ({ overdue, ...given }, { view }) =>
      docketOf(view, { ...given, overdue: overdue !== undefined }),
  };
