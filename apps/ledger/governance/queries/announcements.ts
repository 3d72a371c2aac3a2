import {
  announcementsFor,
  type NoticesQuestion,
} from '../../../../projections/answers/announcements';
import { EVERYONE } from '../../../../projections/access/require-role';
import { ONLY_FAMILY, type Query } from '../../core/query';

export const announcements: Query<NoticesQuestion> = {
  summary: 'Announcements and restatement notices, oldest first',
  path: '/announcements',
  roles: EVERYONE,
  parameters: {
    family: ONLY_FAMILY,
    from: { description: 'The first day of release', takes: 'date' },
    to: { description: 'The last day of release', takes: 'date' },
  },
  example: '--family my-index',
  run: (given, { view, actor }) => announcementsFor(view, actor, given),
};
