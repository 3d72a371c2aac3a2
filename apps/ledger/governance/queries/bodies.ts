import type { MarketDate } from '../../../../domain/calendar/market-date';
import { vacancy } from '../../../../domain/governance/seats';
import { bodyRow } from '../../../../projections/answers/registers';
import { governanceContext } from '../../../../projections/governance';
import { INSIDERS } from '../../../../projections/access/require-role';
import { ofFamily } from '../../../../projections/answers/of-family';
import { ONLY_FAMILY, type Query } from '../../core/query';

export const bodies: Query<{ family?: string; on?: MarketDate }> = {
  summary: 'The committees and appeal bodies, with their members on a date and their constitutions',
  path: '/bodies',
  roles: INSIDERS,
  parameters: { family: ONLY_FAMILY, on: { description: 'The default is today', takes: 'date' } },
  example: '--on 2019-07-08',
  run({ family, on }, { view }) {
    const date = on ?? view.today;
    const all = ofFamily(view, family, governanceContext(view).register.bodies.all());
    return {
      columns: ['id', 'name', 'tier', 'families', 'seats', 'quorum', 'majority', 'members'],
      rows: all.map((body) => bodyRow(body, date)),
      notes: all.flatMap((body) => vacancy(body, date)?.message ?? []),
    };
  },
};
