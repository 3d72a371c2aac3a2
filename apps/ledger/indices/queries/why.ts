import { END } from '../../../../domain/calendar/market-date';
import { resolveCode } from '../../../../domain/market/resolve-code';
import { INSIDERS } from '../../../../projections/access/require-role';
import {
  membershipReasons,
  STANDINGS,
} from '../../../../projections/explanation/membership-reasons';
import { verbatim } from '../../core/fields';
import { required } from '../../core/parameters';
import { defineQuery, FAMILY, ON } from '../../core/query';

export const why = defineQuery({
  summary: 'Why a company is in or out of each index of a family, with the figures last tested',
  path: '/families/{family}/why/{code}',
  roles: INSIDERS,
  parameters: {
    family: FAMILY,
    code: required(verbatim, 'Its code on that date'),
    on: ON,
  },
  table: STANDINGS,
  example: 'asx BHP --on 2019-09-23',
  timeless: true,

  run({ family: id, code, on }, { view }) {
    const family = view.book.family(id);
    const date = on ?? family.pricedDays(family.baseDate, END).at(-1) ?? family.baseDate;
    const { security } = resolveCode(view.book.securities, code.toUpperCase(), date);
    const { rows, tested } = membershipReasons(view, family, security, date);
    const figures = Object.entries(tested?.figures ?? {}).map((each) => each.join(' '));
    return STANDINGS.of(rows, {
      notes: tested ? [`Tested in the ${tested.period} review: ${figures.join(', ')}.`] : [],
      details: { date, tested },
    });
  },
});
