import { DUTY_KINDS } from '../../../../domain/governance/duties/duty';
import { docketOf, DUTIES, MONTHS_AHEAD } from '../../../../projections/answers/docket';
import { isConfined } from '../../../../projections/access/clearance';
import { bodiesOf } from '../../../../projections/access/hidden-events';
import { governanceContext } from '../../../../projections/governance';
import type { RowOf } from '../../../../projections/table';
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
    kind: optional(
      oneOf(DUTY_KINDS),
      'Only this kind of duty. Open recalculation windows are listed only on request',
    ),
    through: optional(
      date,
      `The last day to look ahead to. By default everything is listed, and reviews for ${MONTHS_AHEAD} months`,
    ),
    overdue: optional(flag, 'Only what is overdue'),
  },
  table: DUTIES,
  example: '--overdue',
  run(given, { view, actor }) {
    const all = docketOf(view, given);
    if (!isConfined(view.book, actor)) return all;
    // Another body's duties would look undone, since what it has done is left out.
    const context = governanceContext(view);
    const own = bodiesOf(context, actor);
    const isOwn = ({ family, subject }: RowOf<typeof DUTIES>): boolean =>
      context.register.bodies.has(subject)
        ? own.some(({ id }) => id === subject)
        : own.some(({ families }) => family.split(' ').some((id) => families.includes(id)));
    return DUTIES.of(all.rows.filter(isOwn));
  },
});
