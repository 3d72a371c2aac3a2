import { announcementsFor, NOTICES } from '../../../../projections/answers/announcements';
import { EVERYONE } from '../../../../projections/access/require-role';
import { date } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery, ONLY_FAMILY } from '../../core/query';

export const announcements = defineQuery({
  summary: 'Announcements and restatement notices, oldest first',
  path: '/announcements',
  roles: EVERYONE,
  parameters: {
    family: ONLY_FAMILY,
    from: optional(date, 'The first day of release'),
    to: optional(date, 'The last day of release'),
  },
  table: NOTICES,
  example: '--family my-index',
  run: (given, { view, actor }) => announcementsFor(view, actor, given),
});
