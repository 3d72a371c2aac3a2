import { addDays, later, type MarketDate } from '../../../calendar/market-date';
import type { Recorded } from '../../../event';
import type { Basis } from '../../../family/determinations';
import { admittedDespite } from '../../../maintenance/standing';
import { due } from '../../../maintenance/timing';
import { type CompanyEvent, companyEventReported } from '../../../market/facts/company-events';
import type { SecurityId } from '../../../market/security';
import { removalFor } from '../departures';
import type { MaintenanceRun, Parameters } from '../terms';
import { proposeRemoval } from './referrals';

/** 7.2 and 7.3.1. A company leaves after the close of the day of its news, and its places stay vacant. */
export function takeovers(run: MaintenanceRun): void {
  const { family, day, outlook } = run;
  for (const security of run.cases.concerned([companyEventReported], day)) {
    const all = family.record.table(companyEventReported).of(security, day);
    if (all.length === 0 || !outlook.willHold(security, day)) continue;
    const known = later(admittedDespite(run, security), addDays(family.baseDate, -1));
    const news = all.filter(({ date }) => date > known);
    remove(run, security, news);
    const failing = news.findLast(({ data }) =>
      ['administration', 'liquidation'].includes(data.event),
    );
    if (failing) proposeRemoval(run, failing, `In ${failing.data.event} since ${failing.date}`);
  }
}

function remove(
  run: MaintenanceRun,
  security: SecurityId,
  news: readonly Recorded<CompanyEvent>[],
): void {
  const holds = (date: MarketDate, parameters: Parameters): Basis | undefined => {
    const latest = new Map(
      news.filter((each) => each.date <= date).map((each) => [each.data.event, each]),
    );
    for (const event of latest.values()) {
      const finding = removalFor(event, parameters);
      if (finding)
        return {
          clause: finding.rule,
          reason: finding.reason,
          facts: [event.position],
          announceBy: run.day,
        };
    }
    return undefined;
  };
  const turns = news.map(({ date }) => date);
  for (const { id: index } of run.family.statedIndices()) {
    const removal = due(run, {
      rule: '7.2.1',
      subject: { security, index },
      turns,
      holds,
      notice: () => 1,
    });
    if (removal) run.remove(security, index, removal.day, removal.why);
  }
}
