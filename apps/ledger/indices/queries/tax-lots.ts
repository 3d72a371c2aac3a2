import { END, type MarketDate } from '../../../../domain/calendar/market-date';
import { INSIDERS } from '../../../../projections/access/require-role';
import { INDEX, ON, type Query } from '../../core/query';

export const taxLots: Query<{ id: string; on?: MarketDate; code?: string }> = {
  summary: 'The tax lots behind an index at a close, oldest first',
  path: '/indices/{id}/tax-lots',
  roles: INSIDERS,
  parameters: {
    id: INDEX,
    on: ON,
    code: { description: 'Only this member', takes: 'text' },
  },
  example: 'ftse-200 --on 2019-07-01 --code BHP',

  run({ id, on = END, code: only }, { view }) {
    const calculation = view.replay.calculationAt(view.book.familyOf(id), on);
    const rows = calculation.constituents(id).flatMap(({ security }) => {
      const { code } = view.book.securities.on(security, calculation.market.date);
      const lots =
        (only?.toUpperCase() ?? code) === code ? (calculation.lots?.(id, security) ?? []) : [];
      return lots.map(({ acquired, units, cost }) => ({
        code,
        acquired,
        units: units.toString(),
        cost: cost.toString(),
      }));
    });
    return { columns: ['code', 'acquired', 'units', 'cost'], rows };
  },
};
