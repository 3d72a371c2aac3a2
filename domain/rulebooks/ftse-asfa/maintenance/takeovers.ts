import { addDays, later, type MarketDate } from '../../../calendar/market-date';
import type { Recorded } from '../../../event';
import type { Basis } from '../../../family/determinations';
import { removalDue } from '../../../maintenance/departures';
import { admittedDespite } from '../../../maintenance/standing';
import { type Due, due } from '../../../maintenance/timing';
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
    const knownBy = (date?: MarketDate): MarketDate =>
      later(admittedDespite(run, security, date), addDays(family.baseDate, -1));
    for (const { id: index } of family.statedIndices()) {
      const removal = removalDue(run, security, knownBy, (known) =>
        dueOn(
          run,
          { security, index },
          all.filter(({ date }) => date > known),
        ),
      );
      if (removal) run.remove(security, index, removal.day, removal.why, removal.until);
    }
    const failing = all.findLast(
      ({ date, data }) =>
        date > knownBy() &&
        data.security === security &&
        ['administration', 'liquidation'].includes(data.event),
    );
    if (failing) proposeRemoval(run, failing, `In ${failing.data.event} since ${failing.date}`);
  }
}

function dueOn(
  run: MaintenanceRun,
  subject: { readonly security: SecurityId; readonly index: string },
  news: readonly Recorded<CompanyEvent>[],
): Due<Basis> | undefined {
  const holds = (date: MarketDate, parameters: Parameters): Basis | undefined => {
    const latest = new Map(
      newsOf(run.family.record, subject.security, date)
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
  return due(run, { rule: '7.2.1', subject, turns, holds, notice: () => 1 });
}
