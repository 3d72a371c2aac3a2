import { defineQuery } from '../core/query';
import { grants, statusOf } from '../../../projections/access/grants';

export const tokens = defineQuery({
  summary: 'Who has been given access, in which roles and until when',
  path: '/tokens',
  roles: ['admin', 'auditor'],
  parameters: {},
  example: '--format csv',
  run: (_, { view: { book, now } }) => ({
    columns: ['token', 'name', 'roles', 'status', 'granted', 'expires', 'revoked'],
    rows: [...book.project(grants).values()].map((grant) => ({
      ...grant,
      roles: grant.roles.join(' '),
      status: statusOf(grant, now),
    })),
  }),
});
