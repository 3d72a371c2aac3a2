import { later, type MarketDate, monthOf, shiftMonth } from '../../../calendar/market-date';
import type { Recorded } from '../../../event';
import type { CompanyEvent } from '../../../market/facts/company-events';
import type { SecurityId } from '../../../market/security';
import { suspendedSince } from '../../../market/suspension';
import { removalFor } from '../departures';
import { ineligibility } from '../eligibility';
import { floatFailure } from '../float-bands';
import { indexId } from '../indices';
import { liquidityFailure } from '../liquidity';
import { type Measure, measure } from '../measure';
import { tradingRecords } from '../trading-records';
import { keepCountsAtReview, reviewDaysAfter } from './places';
import type { MaintenanceRun } from './routine';

/** 7.2 and 7.3. A company leaves after the close of the day of its news, and its places stay vacant. */
export function takeovers(routine: MaintenanceRun, news: readonly Recorded<CompanyEvent>[]): void {
  const { family, day, outlook } = routine;
  for (const event of news) {
    const { security, event: kind, other } = event.data;
    const effective = later(day, family.calendar.next(event.date));
    if (!outlook.willHold(security, effective)) continue;
    if (kind === 'administration' || kind === 'liquidation')
      routine.proposeRemoval(security, `In ${kind} since ${event.date}`);
    const finding = removalFor(family, event);
    if (!finding || routine.isWaived('7.2.1', security)) continue;
    const places = outlook.indicesHolding(security, effective);
    const basis = {
      clause: finding.rule,
      reason: finding.reason,
      facts: [event.position],
      announceBy: day,
    };
    routine.remove(security, effective, basis);
    if (other && kind !== 'quotation-ceased') succeed(routine, event, places, effective);
  }
}

/** 7.3.2: a bidder from outside the indices of fixed size takes its target's places, if it is eligible. */
function succeed(
  routine: MaintenanceRun,
  { data: target, position }: Recorded<CompanyEvent>,
  places: readonly string[],
  effective: MarketDate,
): void {
  const { family, outlook, parameters } = routine;
  const { security, code } = target.other!;
  const own = outlook.indicesHolding(security, effective);
  const isOfFixedSize = (index: string): boolean => index !== indexId(family, 'all');
  const reviews = reviewDaysAfter(routine, effective);
  const coming = reviews.flatMap((day) => outlook.indicesHolding(security, day));
  if (!places.some(isOfFixedSize) || [...own, ...coming].some(isOfFixedSize)) return;
  if (routine.isWaived('7.3.2', security) || routine.isWaived('7.3.2', target.security)) return;

  const market = effective > routine.day ? routine.closing : routine.previous.market;
  const bidder = measure(family, market, security, parameters);
  const subject = { security, member: own.length > 0 };
  const obstacle =
    ineligibility(family, market, subject, effective, (rule) => routine.isWaived(rule, security))
      ?.reason ?? (subject.member ? undefined : failedScreen(routine, security, bidder, effective));
  if (obstacle) {
    routine.warn(`${code} does not take the places of ${target.code} (7.3.2). ${obstacle}.`);
    return;
  }
  const basis = {
    clause: '7.3.2',
    reason: `Takes over ${target.code}`,
    facts: [position],
    announceBy: routine.day,
  };
  if (!subject.member)
    routine.weigh(security, { ...bidder, shares: bidder.shares! }, market.date, effective, basis);
  // An approved review may be about to delete the bidder, as it was before the takeover.
  for (const day of [effective, ...reviews]) {
    const held = outlook.indicesHolding(security, day);
    routine.move(
      security,
      'add',
      places.filter((index) => !held.includes(index)),
      day,
      basis,
    );
  }
  keepCountsAtReview(routine, security, effective);
}

/** Its target's size vouches for the bidder's, and a resulting company is no new issue (7.1.3). */
function failedScreen(
  routine: MaintenanceRun,
  security: SecurityId,
  { fullCap, float, iwf }: Measure,
  effective: MarketDate,
): string | undefined {
  const { context, family, day, parameters } = routine;
  const { securities } = family.record;
  if (!fullCap) return 'Missing data: its close or its shares on issue';
  if (
    !securities.isListed(security, effective) ||
    suspendedSince(family.record, security, effective)
  )
    return 'It is not trading';
  const lowFloat = floatFailure(float, fullCap, parameters);
  if (lowFloat && !routine.isWaived('6.5', security)) return lowFloat.reason;
  if (routine.isWaived('6.4', security) || iwf === '0') return undefined;

  const tested = { ...routine.named(security), iwf, listed: securities.get(security).listed };
  const through = family.calendar.lastTradingDayOf(shiftMonth(monthOf(day), -1));
  const trading = tradingRecords(context, [tested], through, parameters).records.get(security);
  if (trading?.turnovers.length)
    return liquidityFailure({ ...trading, newIssue: undefined }, false, parameters)?.reason;
  routine.warn(`${tested.code} has no volumes, so its liquidity is untested (7.3.2).`);
  return undefined;
}
