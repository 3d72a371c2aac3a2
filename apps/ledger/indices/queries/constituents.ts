import { END, type MarketDate } from '../../../../domain/calendar/market-date';
import { feedsCalculation } from '../../../../domain/event';
import { constituentsAt } from '../../../../projections/answers/constituents';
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

  run: ({ id, on, 'next-open': nextOpen }, { view }) =>
    constituentsAt(view, id, on, nextOpen !== undefined),
};
