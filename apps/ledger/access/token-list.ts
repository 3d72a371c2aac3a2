import { defineQuery } from '../core/query';
import { grants, statusOf } from '../../../projections/access/grants';
import { hasHash } from './tokens';
import { is } from '../../../projections/shape';
import { defineTable } from '../../../projections/table';

const TOKENS = defineTable('Token', {
  columns: {
    token: is.text("The token's public id"),
    name: is.text('Who holds it'),
    roles: is.text('Their roles, with spaces between'),
    status: is.oneOf(['active', 'expired', 'revoked', 'no-secret'], 'How it stands now'),
    granted: is.moment('When it was made'),
    expires: is.moment('When it expires'),
    revoked: is.moment('When it was revoked').optional(),
    families: is.text('The only families that it shows, with spaces between').optional(),
  },
  extras: { grantedBy: is.text('Who made it') },
});

export const tokens = defineQuery({
  summary: 'Who has been given access, in which roles and until when',
  path: '/tokens',
  roles: ['admin', 'auditor'],
  parameters: {},
  table: TOKENS,
  example: '--format csv',
  async run(_, { view: { book, now }, ledger }) {
    const rows = [];
    for (const grant of [...book.project(grants).values()]) {
      const status = statusOf(grant, now);
      const isDead =
        status === 'active' && !(await hasHash(ledger.storage.store.blobs, grant.token));
      rows.push(
        TOKENS.rowOf({
          ...grant,
          roles: grant.roles.join(' '),
          families: grant.families?.join(' '),
          status: isDead ? 'no-secret' : status,
        }),
      );
    }
    return TOKENS.of(rows);
  },
});
