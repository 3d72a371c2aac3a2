import { DUTY_KINDS } from '../../../../domain/governance/docket';
import { docketOf, DUTIES, MONTHS_AHEAD } from '../../../../projections/answers/docket';
import { INSIDERS } from '../../../../projections/access/require-role';
import { date, flag, oneOf } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery, ONLY_FAMILY } from '../../core/query';

export const docket = defineQuery({
  summary:
    'What is overdue, due and coming: meetings, reviews, notices, ratifications, appeals, recalculations',
  path: '/docket',
  roles: INSIDERS,
  parameters: {
    family: ONLY_FAMILY,
    kind: optional(oneOf(DUTY_KINDS), 'Only this kind of duty'),
    through: optional(
      date,
      `The last day to look ahead to. By default everything is listed, and reviews for ${MONTHS_AHEAD} months`,
    ),
    overdue: optional(flag, 'Only what is overdue'),
  },
  table: DUTIES,
  example: '--overdue',
  run: (given, { view }) => docketOf(view, given),
});
