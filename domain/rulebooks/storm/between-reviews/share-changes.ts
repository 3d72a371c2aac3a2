import { later, type MarketDate } from '../../../calendar/market-date';
import { Decimal } from '../../../decimal';
import type { Draft, Recorded } from '../../../event';
import {
  type IndexShares,
  indexSharesSet,
  membershipChanged,
} from '../../../family/determinations';
import { corporateActionReported } from '../../../market/corporate-action';
import { companyEventReported } from '../../../market/facts/company-events';
import { mainLineOf } from '../../../market/facts/lines';
import { type QuotedShares, sharesReported } from '../../../market/facts/shares';
import { adjustmentsBetween, sharesAfter } from '../../../market/price-history';
import type { SecurityId } from '../../../market/security';
import { type Finding, isByRule } from '../clauses';
import { SECTORS } from '../indices';
import type { MaintenanceRun } from './morning';

interface Timing extends Finding {
  readonly due: MarketDate;
}

/** Takes up the changes in members' shares on issue (5.4.3, 6.2, 6.3). */
export function takeUpShareChanges(morning: MaintenanceRun): void {
  const { family, outlook, day } = morning;
  const actions = family.record.table(corporateActionReported).between(outlook.from, day);
  const restructured = new Set(
    actions
      .filter(({ data }) => ['split', 'rights'].includes(data.action))
      .map(({ data }) => data.security),
  );
  const reports = new Map(morning.news(sharesReported).map((each) => [each.data.security, each]));

  for (const [security, report] of reports) {
    const before = outlook.calculation.market.quotedShares(security);
    const isLate = report.date <= outlook.from;
    if (!isLate && before === BigInt(report.data.shares) && !restructured.has(security)) continue;
    if (!morning.sectorOf(security) || morning.isWaived('5.4.3', security)) continue;
    // The market at the last close already has a late report, unless a newer one had replaced it.
    const [count, countedOn] = isLate
      ? [before!, outlook.from]
      : [BigInt(report.data.shares), report.date];
    const quoted = sharesAfter(count, adjustmentsBetween(family.record, security, countedOn, day));
    takeUp(morning, report, quoted, restructured.has(security));
  }
}

/** The changes that the rules have delayed beyond this day, in order. */
export function delayedChanges({ outlook, day }: MaintenanceRun): Draft<IndexShares>[] {
  return outlook
    .pending(indexSharesSet)
    .filter(({ date, data: { basis } }) => date > day && isByRule(basis) && !basis.review);
}

/** A decided figure is newer than any change that is still waiting, and is not undone by it (6.1). */
export function upholdDecidedShares(morning: MaintenanceRun): void {
  const { outlook, day } = morning;
  for (const { date, data } of delayedChanges(morning)) {
    if (!outlook.isDecided(indexSharesSet, data.security, day)) continue;
    outlook.determine(indexSharesSet, date, {
      ...data,
      shares: String(outlook.shares(data.security, day)),
      countedOn: day,
      basis: { ...data.basis, reason: `The figure decided for ${day} stands` },
    });
  }
}

/** Each change is timed by its own size, so a small one passes a large one that is still waiting. */
function takeUp(
  morning: MaintenanceRun,
  report: Recorded<QuotedShares>,
  quoted: bigint,
  restructured: boolean,
): void {
  const { outlook, day } = morning;
  const { security } = report.data;
  const waiting = delayedChanges(morning).filter(({ data }) => data.security === security);
  const plannedFor = (date: MarketDate): bigint => {
    const last = waiting.findLast((each) => each.date <= date);
    return last ? outlook.sharesSetBy(last, day) : (outlook.shares(security, day) ?? 0n);
  };
  const change = quoted - plannedFor(waiting.at(-1)?.date ?? day);
  if (change === 0n || outlook.isDecided(indexSharesSet, security, day)) return;

  const { due, rule, reason } = timing(morning, report, change, restructured);
  const dates = new Set([due, ...waiting.map(({ date }) => date).filter((date) => date > due)]);
  const counts = [...dates].map((date) => [date, plannedFor(date) + change] as const);
  for (const [date, shares] of counts) {
    const earlier =
      date === due ? undefined : waiting.find((each) => each.date === date)!.data.basis;
    outlook.determine(indexSharesSet, date, {
      ...outlook.named(security, date),
      shares: String(shares > 0n ? shares : quoted),
      countedOn: date > day ? day : undefined,
      basis: {
        clause: rule,
        reason,
        ...earlier,
        facts: [...(earlier?.facts ?? []), report.position],
      },
    });
  }
}

function timing(
  morning: MaintenanceRun,
  { date, data }: Recorded<QuotedShares>,
  change: bigint,
  restructured: boolean,
): Timing {
  const { family, parameters, day } = morning;
  const size = change > 0n ? change : -change;
  const what = `${size} ${change > 0n ? 'more' : 'fewer'} shares`;
  const absorption = change > 0n ? absorptionBy(morning, data.security) : undefined;
  if (absorption)
    return {
      due: absorption.date,
      rule: '5.2.1',
      reason: `${what}, as it absorbs ${absorption.code}`,
    };
  if (restructured || data.reason === 'major-action')
    return {
      due: day,
      rule: '5.4.3',
      reason: `${what}, on the ex-date of a corporate action (6.2)`,
    };
  if (mainLineOf(family.record, data.security, day) !== data.security)
    return { due: day, rule: '5.4.4', reason: `${what}, in a secondary line` };
  if (!morning.wasMember(data.security))
    return { due: day, rule: '5.4.3', reason: `${what}, with which it enters` };

  const weight = sectorWeight(morning, data.security, size);
  const isLarge = weight.gte(parameters.decimal('large-share-change'));
  const delay = isLarge ? parameters.count('share-change-days') : 0;
  return {
    due: later(family.calendar.addTradingDays(date, delay), day),
    rule: '5.4.3',
    reason: `${what} from ${date}, with a sector weight of ${weight.times(100).toDecimalPlaces(4, Decimal.ROUND_DOWN)}%`,
  };
}

/** What some shares weigh in their sector index; for a split company, where they weigh most. */
function sectorWeight(morning: MaintenanceRun, security: SecurityId, shares: bigint): Decimal {
  const { outlook, day } = morning;
  const placing = outlook.placing(security, day);
  const value = new Decimal(String(shares))
    .times(outlook.iwf(security, day))
    .times(outlook.factor(security, day))
    .times(outlook.openingPrice(security, day) ?? 0);
  const weights = SECTORS.filter(
    (sector) => placing[sector] && morning.sectorValue(sector).gt(0),
  ).map((sector) => value.times(placing[sector]!).div(morning.sectorValue(sector)));
  return Decimal.max(0, ...weights);
}

/** The coming removal of a member that an acquirer takes over, so that its new shares can count with it. */
function absorptionBy(
  { family, outlook, day }: MaintenanceRun,
  acquirer: SecurityId,
): { date: MarketDate; code: string } | undefined {
  const news = family.record.table(companyEventReported);
  const removal = outlook
    .pending(membershipChanged)
    .filter(
      ({ data }) => data.change === 'remove' && ['5.1.2', '5.2.1'].includes(data.basis.clause),
    )
    .find(
      ({ data }) =>
        news.of(data.security, day).findLast((each) => each.data.other)?.data.other?.security ===
        acquirer,
    );
  return removal && { date: later(removal.date, day), code: removal.data.code };
}
