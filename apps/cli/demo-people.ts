import type { Actor } from '../../domain/event';
import { inOffice } from '../../domain/governance/seats';
import { marketGenerated } from '../../domain/market/generated';
import { governanceContext } from '../../projections/governance';
import type { View } from '../../projections/view';

/** Someone in each role. A real ledger has none: there, nobody may sign in under another's name. */
export function demoPeople(view: View): Actor[] {
  if (view.book.events[0]?.type !== marketGenerated.type) return [];
  const { register, today } = governanceContext(view);
  const chair = register.bodies
    .all()
    .filter(({ tier }) => tier === 'committee')
    .flatMap((body) => inOffice(body, today))
    .find(({ office }) => office === 'chair');
  return [
    { name: 'Demo administrator', roles: ['admin'] },
    { name: 'Demo secretary', roles: ['secretary'] },
    { name: chair?.person ?? 'Demo member', roles: ['member'] },
    { name: 'Demo operator', roles: ['operator'] },
    { name: 'Demo auditor', roles: ['auditor'] },
    { name: 'Demo subscriber', roles: ['subscriber'] },
  ];
}
