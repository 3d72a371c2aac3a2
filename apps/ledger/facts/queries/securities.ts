import { END, addDays } from '../../../../domain/calendar/market-date';
import { INSIDERS } from '../../../../projections/access/require-role';
import { date } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery } from '../../core/query';
import { is } from '../../../../projections/shape';
import { defineTable } from '../../../../projections/table';

const SECURITIES = defineTable('Security', {
  columns: {
    security: is.integer('Its permanent identity'),
    code: is.text('Its code'),
    name: is.text('Its name'),
    type: is.text('The kind of security'),
    domicile: is.text('Its country'),
    listed: is.date('Its first day, if that is in the record').optional(),
    delisted: is.date('Its last day').optional(),
  },
});

export const securities = defineQuery({
  summary: 'List the securities, with their permanent identities',
  path: '/securities',
  roles: INSIDERS,
  parameters: {
    on: optional(date, 'Only those listed on this date, under their codes then'),
  },
  table: SECURITIES,
  example: '--on 2019-07-01',
  timeless: true,
  run({ on }, { view: { book } }) {
    const register = book.securities;
    const rows = register
      .all()
      .filter(({ security }) => on === undefined || register.isListed(security, on))
      .map(({ security, type, domicile, listed }) => {
        const { code, name } = register.on(security, on ?? addDays(END, -1));
        return {
          security,
          code,
          name,
          type,
          domicile,
          listed,
          delisted: register.lastDay(security),
        };
      })
      .sort((a, b) => (a.code < b.code ? -1 : 1));
    return SECURITIES.of(rows);
  },
});
