import { END } from '../../../../domain/calendar/market-date';
import { feedsCalculation } from '../../../../domain/event';
import { CONSTITUENTS, constituentsAt } from '../../../../projections/answers/constituents';
import { INSIDERS } from '../../../../projections/access/require-role';
import { flag } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery, INDEX, ON } from '../../core/query';

export const constituents = defineQuery({
  summary: "An index's members and weights at a close",
  path: '/indices/{id}/constituents',
  roles: INSIDERS,
  parameters: {
    id: INDEX,
    on: ON,
    'next-open': optional(flag, "Apply the next trading day's changes to that close"),
  },
  table: CONSTITUENTS,
  example: 'my-index --on 2019-07-05',
  timeless: true,
  dependsOn: (event, { on = END, 'next-open': nextOpen }) =>
    feedsCalculation(event) && (event.date <= on || nextOpen === true),

  run: ({ id, on, 'next-open': nextOpen }, { view }) => constituentsAt(view, id, on, nextOpen),
});
