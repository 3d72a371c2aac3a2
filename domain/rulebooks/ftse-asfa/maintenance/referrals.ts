import type { MarketDate } from '../../../calendar/market-date';
import type { Recorded } from '../../../event';
import type { Matter } from '../../../maintenance/maintenance-run';
import type { Named } from '../../../market/security';
import type { MaintenanceRun } from '../terms';

/** Proposes a change that is not urgent, for a day that leaves time to decide and to announce it. */
export function proposeWithNotice(
  run: MaintenanceRun,
  { summary, ...matter }: Matter & { readonly summary: string },
  determine: (effective: MarketDate) => void,
): void {
  const { calendar } = run.family;
  run.propose(matter, () => {
    const due = calendar.addTradingDays(run.day, run.parameters.count('proposal-days'));
    determine(calendar.next(due));
    return { summary, due };
  });
}

/** 7.2.1: whether a member is still viable is for the chair and the deputy to judge. */
export function proposeRemoval(run: MaintenanceRun, fact: Recorded<Named>, reason: string): void {
  const { security } = fact.data;
  const [clause, facts] = ['7.2.1', [fact.position]];
  if (!run.outlook.willHold(security, run.family.calendar.next(run.day))) return;
  const id = `removal-${security}-${fact.date}`;
  const summary = `Remove ${run.named(security).code} as no longer viable. ${reason}`;
  proposeWithNotice(run, { id, summary, clause, security, facts }, (effective) =>
    run.removeFromAll(security, effective, { clause, reason, facts }),
  );
}
