import { defineQuery } from '../core/query';
import { grants, statusOf } from '../../../projections/access/grants';
import { hasHash } from './tokens';

export const tokens = defineQuery({
  summary: 'Who has been given access, in which roles and until when',
  path: '/tokens',
  roles: ['admin', 'auditor'],
  parameters: {},
  example: '--format csv',
  async run(_, { view: { book, now }, ledger }) {
    const rows = [];
    for (const grant of [...book.project(grants).values()]) {
      const status = statusOf(grant, now);
      const isDead =
        status === 'active' && !(await hasHash(ledger.storage.store.blobs, grant.token));
      rows.push({ ...grant, roles: grant.roles.join(' '), status: isDead ? 'no-secret' : status });
    }
    return { columns: ['token', 'name', 'roles', 'status', 'granted', 'expires', 'revoked'], rows };
  },
});
