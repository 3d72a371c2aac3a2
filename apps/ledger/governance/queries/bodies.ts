import type { MarketDate } from '../../../../domain/calendar/market-date';
import { inOffice, seatsOn, vacancy, withTitle } from '../../../../domain/governance/seats';
import { quorumOf } from '../../../../domain/governance/tally';
import { governanceContext } from '../../../../projections/governance';
import { INSIDERS } from '../../../../projections/access/require-role';
import { ONLY_FAMILY, type Query } from '../../core/query';
import { ofFamily } from '../../../../projections/answers/of-family';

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
      rows: all.map((body) => ({
        id: body.id,
        name: body.name,
        tier: body.tier,
        families: body.families.join(' '),
        seats: seatsOn(body, date).length,
        quorum: quorumOf(body, date),
        majority: body.constitution.majority,
        members: inOffice(body, date).map(withTitle).join('; '),
        inOffice: inOffice(body, date),
        appointments: [...body.appointments],
        constitution: body.constitution,
      })),
      notes: all.flatMap((body) => vacancy(body, date)?.message ?? []),
    };
  },
};
