import { END, type MarketDate } from '../../../../domain/calendar/market-date';
import { feedsCalculation } from '../../../../domain/event';
import { Refusal } from '../../../../domain/refusal';
import { constituentList } from '../../../../projections/constituent-list';
import { INSIDERS } from '../../../../projections/access/require-role';
import { INDEX, ON, type Query } from '../../core/query';

export const constituents: Query<{ id: string; on?: MarketDate; 'next-open'?: string }> = {
  summary: "An index's members and weights at a close",
  path: '/indices/{id}/constituents',
  roles: INSIDERS,
  parameters: {
    id: INDEX,
    on: ON,
    'next-open': {
      description: "Apply the next trading day's changes to that close",
      takes: 'flag',
    },
  },
  example: 'my-index --on 2019-07-05',
  timeless: true,
  dependsOn: (event, { on = END, 'next-open': nextOpen }) =>
    feedsCalculation(event) && (event.date <= on || nextOpen !== undefined),

  run({ id, on, 'next-open': nextOpen }, { view }) {
    const family = view.book.familyOf(id);
    if (on !== undefined && on < family.baseDate) {
      throw new Refusal('before-base', `${id} begins on ${family.baseDate}.`, {
        field: 'on',
        remedy: 'Ask for that date or a later one.',
      });
    }
    const calculation = view.replay.calculationAt(
      family,
      on ?? view.book.prices.dates.at(-1) ?? family.baseDate,
    );
    const close = calculation.market.date;
    const date = nextOpen && close ? family.calendar.next(close) : close;
    if (date !== close) calculation.open(date);
    return {
      columns: ['code', 'name', 'shares', 'iwf', 'close', 'weight'],
      rows: constituentList(view.book, calculation, id, date),
      notes:
        on !== undefined && close !== '' && close !== on
          ? [`There is no close on ${on}; this is from ${close}.`]
          : [],
      details: { date },
    };
  },
};
