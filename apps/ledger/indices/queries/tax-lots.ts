import { END } from '../../../../domain/calendar/market-date';
import { INSIDERS } from '../../../../projections/access/require-role';
import { verbatim } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery, INDEX, ON } from '../../core/query';
import { is } from '../../../../projections/shape';
import { defineTable } from '../../../../projections/table';

const LOTS = defineTable('TaxLot', {
  columns: {
    code: is.text("The member's code"),
    acquired: is.date('When the lot was bought'),
    units: is.decimal('What is left of it'),
    cost: is.decimal('Its cost base'),
  },
});

export const taxLots = defineQuery({
  summary: 'The tax lots behind an index at a close, oldest first',
  path: '/indices/{id}/tax-lots',
  roles: INSIDERS,
  parameters: {
    id: INDEX,
    on: ON,
    code: optional(verbatim, 'Only this member'),
  },
  table: LOTS,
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
    return LOTS.of(rows);
  },
});
