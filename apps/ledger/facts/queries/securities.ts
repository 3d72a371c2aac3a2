import { END, addDays } from '../../../../domain/calendar/market-date';
import { INSIDERS } from '../../../../projections/access/require-role';
import { date } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery } from '../../core/query';

export const securities = defineQuery({
  summary: 'List the securities, with their permanent identities',
  path: '/securities',
  roles: INSIDERS,
  parameters: {
    on: optional(date, 'Only those listed on this date, under their codes then'),
  },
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
    return {
      columns: ['security', 'code', 'name', 'type', 'domicile', 'listed', 'delisted'],
      rows,
    };
  },
});
