import { addDays, later, type MarketDate } from '../../../calendar/market-date';
import type { Recorded } from '../../../event';
import type { Basis } from '../../../family/determinations';
import { admittedDespite } from '../../../maintenance/standing';
import { due } from '../../../maintenance/timing';
import { announcedOf, newsOf, withLines } from '../../../market/company-news';
import { type CompanyEvent, companyEventReported } from '../../../market/facts/company-events';
import type { SecurityId } from '../../../market/security';
import { removalFor } from '../departures';
import type { MaintenanceRun, Parameters } from '../terms';
import { proposeRemoval } from './referrals';

/** 7.2 and 7.3.1. A company's lines leave after the close of the day of its news, and its places stay vacant. */
export function takeovers(run: MaintenanceRun): void {
  const { family, day, outlook } = run;
  const concerned = run.cases.concerned([companyEventReported], day);
  for (const security of withLines(family.record, concerned, day)) {
    const all = announcedOf(family.record, security, day);
    if (all.length === 0 || !outlook.willHold(security, day)) continue;
    const known = later(admittedDespite(run, security), addDays(family.baseDate, -1));
    const news = all.filter(({ date }) => date > known);
    remove(run, security, news);
    const failing = news.findLast(
      ({ data }) =>
        data.security === security && ['administration', 'liquidation'].includes(data.event),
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
      newsOf(run.family.record, security, date)
        .filter((each) => news.includes(each))
        .map((each) => [each.data.event, each]),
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
