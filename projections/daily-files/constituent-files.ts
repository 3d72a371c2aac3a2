import type { Calculation } from '../../domain/calculation/calculation';
import { lastRebalancing } from '../../domain/calculation/divisor/equal-weighting';
import { END, type MarketDate } from '../../domain/calendar/market-date';
import type { IndexPlan } from '../../domain/family/plan';
import { reviewConcluded } from '../../domain/review/review';
import { constituentList } from '../constituent-list';
import type { Row, Table } from '../answer';
import type { PublicDay } from './public-day';

const MEMBER = [
  'index',
  'code',
  'name',
  'sector',
  'price',
  'shares',
  'iwf',
  'index-shares',
  'weight',
];

/** How many trading days ahead an equal-weight rebalancing is shown, where no review comes with it. */
const PRO_FORMA_DAYS = 10;

function memberRows(
  { date, family }: PublicDay,
  calculation: Calculation,
  indices: readonly IndexPlan[],
  effective: MarketDate,
): Row[] {
  return indices.flatMap(({ id: index }) =>
    constituentList(family.record, calculation, index, effective).map(
      ({ close, indexShares, ...member }) => ({
        ...member,
        date,
        effective,
        index,
        price: close,
        'index-shares': indexShares,
      }),
    ),
  );
}

export function closingFile(day: PublicDay): Table {
  return {
    columns: ['date', ...MEMBER],
    rows: memberRows(day, day.atClose(), day.indices, day.date),
  };
}

/** The same closes, adjusted for the next trading day's actions and announced changes. */
export function nextOpenFile(day: PublicDay): Table {
  const next = day.family.calendar.next(day.date);
  const rows = memberRows(day, day.atOpenOf(next), day.indices, next);
  return { columns: ['date', 'effective', ...MEMBER], rows };
}

/** The indices as the coming rebalance will leave them, at the day's closes. It is empty in between. */
export function proFormaFile(day: PublicDay): Table {
  const { family, date } = day;
  const { calendar } = family;
  const columns = ['date', 'effective', ...MEMBER, 'status'];
  const close = calendar.quarterlyCloseBefore(calendar.addTradingDays(date, PRO_FORMA_DAYS + 1));
  const rebalanced = close >= date && close > family.baseDate ? calendar.next(close) : undefined;

  // An earlier day's file must not look to a review whose data had not yet ended.
  const reviews = family.table(reviewConcluded);
  const reviewed = reviews.dates.find((each) => each > date && reviews.on(each).length > 0);
  const isNear = reviews.on(reviewed ?? END).some(({ data }) => data.dates.dataThrough <= date);
  const effective = isNear ? reviewed : rebalanced;
  const isEqual = ({ weighting }: IndexPlan): boolean =>
    family.plan.method === 'divisor' && weighting === 'equal';
  const indices = isNear ? day.indices : day.indices.filter(isEqual);
  if (effective === undefined || indices.length === 0) return { columns, rows: [] };

  const calculation = day.atOpenOf(effective);
  const rows = indices.flatMap((index) => {
    const awaitsPrices = isEqual(index) && lastRebalancing(family, effective).reference > date;
    const status = awaitsPrices ? 'indicative' : 'set';
    return memberRows(day, calculation, [index], effective).map((row) => ({ ...row, status }));
  });
  return { columns, rows };
}
