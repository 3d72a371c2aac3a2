import {
  earlier,
  later,
  type MarketDate,
  monthOf,
  shiftMonth,
} from '../../../calendar/market-date';
import { isEvent, type Recorded } from '../../../event';
import { membershipChanged } from '../../../family/determinations';
import { removalOn } from '../../../maintenance/departures';
import { marketAt } from '../../../maintenance/markets';
import { acquisitions, passPlacesOn, undeparted } from '../../../maintenance/successors';
import { companyEventReported } from '../../../market/facts/company-events';
import type { Named, SecurityId } from '../../../market/security';
import { suspendedSince } from '../../../market/suspension';
import { reEntryBar } from '../departures';
import { ineligibility } from '../eligibility';
import { floatFailure } from '../float-bands';
import { indexId } from '../indices';
import { liquidityFailure } from '../liquidity';
import { measure } from '../measure';
import type { Rule } from '../rules';
import type { MaintenanceRun } from '../terms';
import { tradingRecords } from '../trading-records';
import { isSetAside } from './members';

/** 7.3.2: a bidder from outside the indices of fixed size takes its target's places, if it is eligible. */
export function successions(run: MaintenanceRun): void {
  const { family, outlook } = run;
  passPlacesOn(run, '7.3.2', (security, day) => {
    const isExcepted = (rule: Rule): boolean =>
      isSetAside(run, rule, security, day, [indexId(family, '50')]);
    const { market } = outlook.calculation;
    return ineligibility(family, market, { security, member: false }, day, isExcepted)?.reason;
  });
  for (const { fact, successor, day } of acquisitions(run, undeparted(run)))
    succeed(run, fact, run.named(successor, day), later(day, run.day));

  const leavers = outlook.pending(membershipChanged).filter(({ data }) => data.change === 'remove');
  for (const position of new Set(leavers.flatMap(({ data }) => data.basis.facts ?? []))) {
    const news = family.record.events[position - 1]!;
    if (!isEvent(news, companyEventReported) || !news.data.other) continue;
    const removal = news.data.event === 'quotation-ceased' ? undefined : removalOn(run, news);
    if (removal && removal.date >= run.day) succeed(run, news, news.data.other, removal.date);
  }
}

function succeed(
  run: MaintenanceRun,
  { data: target, position }: Recorded<Named>,
  { security, code }: Named,
  day: MarketDate,
): void {
  const { family, outlook } = run;
  const isOfFixedSize = (index: string): boolean => index !== indexId(family, 'all');
  const kept = outlook.indicesHolding(target.security, day);
  const vacated = outlook
    .indicesHolding(target.security, run.eve(day))
    .filter((each) => !kept.includes(each));
  const places = [...new Set([...vacated, ...kept.filter((each) => !isOfFixedSize(each))])].filter(
    (index) =>
      [security, target.security].every(
        (each) => !run.exceptionFor('7.3.2', { security: each, index }, day),
      ),
  );
  const days = [day, ...run.daysOfChange().filter((each) => each > day)];
  const own = days.flatMap((each) => outlook.indicesHolding(security, each));
  if (!places.some(isOfFixedSize) || own.some(isOfFixedSize)) return;

  const obstacle = obstacleTo(run, security, places, day);
  if (obstacle)
    return run.warn(`${code} does not take the places of ${target.code} (7.3.2). ${obstacle}.`);
  const basis = {
    clause: '7.3.2',
    reason: `Takes over ${target.code}`,
    facts: [position],
    announceBy: run.day,
  };
  for (const index of places) run.move(security, index, day, { change: 'add' }, basis);
}

/** Its target's size vouches for the bidder's, and a resulting company is no new issue (7.1.3). */
function obstacleTo(
  run: MaintenanceRun,
  security: SecurityId,
  places: readonly string[],
  day: MarketDate,
): string | undefined {
  const { context, family, outlook } = run;
  const { record, calendar } = family;
  const parameters = family.parametersOn(day);
  const isExcepted = (rule: Rule): boolean => isSetAside(run, rule, security, day, places);
  const market = marketAt(run, run.eve(day));
  const member = run.isMember(security, day);
  const ruledOut = ineligibility(family, market, { security, member }, day, isExcepted);
  if (ruledOut) return ruledOut.reason;
  const isLeaving = outlook
    .pendingFor(membershipChanged, security)
    .some(({ data }) => data.change === 'remove' && !data.basis.review);
  if (isLeaving) return 'It is itself to be removed';
  if (member) return undefined;

  const { fullCap, float, iwf } = measure(family, market, security, parameters);
  if (!fullCap) return 'Missing data: its close or its shares on issue';
  if (!record.securities.isListed(security, day) || suspendedSince(record, security, day))
    return 'It is not trading';
  const takenOver = !isExcepted('7.2.4') && reEntryBar(family, security, day, run.eve(day));
  if (takenOver) return takenOver.reason;
  const lowFloat = floatFailure(float, fullCap, parameters);
  if (lowFloat && !isExcepted('6.5')) return lowFloat.reason;
  if (isExcepted('6.4') || iwf === '0') return undefined;
  const tested = { ...run.named(security), iwf, listed: record.securities.get(security).listed };
  const through = calendar.lastTradingDayOf(
    shiftMonth(monthOf(earlier(run.eve(day), run.day)), -1),
  );
  const trading = tradingRecords(context, [tested], through, parameters).records.get(security);
  if (trading?.turnovers.length)
    return liquidityFailure({ ...trading, newIssue: undefined }, false, parameters)?.reason;
  run.warn(`${tested.code} has no volumes, so its liquidity is untested (7.3.2).`);
  return undefined;
}
