import { END, addDays, type MarketDate } from '../../../../domain/calendar/market-date';
import { INSIDERS } from '../../../../projections/access/require-role';
import type { Query } from '../../core/query';

export const securities: Query<{ on?: MarketDate }> = {
  summary: 'List the securities, with their permanent identities',
  path: '/securities',
  roles: INSIDERS,
  parameters: {
    on: { description: 'Only those listed on this date, under their codes then', takes: 'date' },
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
};
