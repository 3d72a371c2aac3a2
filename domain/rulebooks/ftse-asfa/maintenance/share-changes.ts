import type { MarketDate } from '../../../calendar/market-date';
import { Decimal } from '../../../decimal';
import type { Recorded } from '../../../event';
import { carriedShares } from '../../../family/carried-shares';
import { indexSharesSet } from '../../../family/determinations';
import { type QuotedShares, sharesReported } from '../../../market/facts/shares';
import { openingPrice } from '../../../market/price-history';
import { PRICE_SCALE } from '../../../market/scaled-prices';
import type { SecurityId } from '../../../market/security';
import { economicInterestReported, imputedShares } from '../facts/economic-interests';
import { type ExchangeRate, usdRateOn } from '../../../market/facts/exchange-rates';
import { percent } from '../figures';
import { indexId, STATED } from '../indices';
import type { Finding } from '../rules';
import type { MaintenanceRun } from './routine';

/** The estimate only picks the members to test exactly, so it errs towards testing. */
const ESTIMATE_MARGIN = 0.99;

/** 5.2.2 and 5.2.4. Splits, rights issues and buy-backs change the count by themselves. */
export function shareChanges(routine: MaintenanceRun): void {
  const { family, day, outlook } = routine;
  const reports = routine.news(sharesReported);
  const rate = usdRateOn(family.record, day);
  const tested = new Set([
    ...[...reports, ...routine.news(economicInterestReported)].map(({ data }) => data.security),
    ...(rate ? nearUsdLimit(routine, rate) : []),
  ]);
  for (const security of tested) {
    if (!routine.isMember(security)) continue;
    if (!rate)
      routine.warn('no USD exchange rate is recorded, so only the 10% test of 5.2.4 is applied.');
    const report = reports.findLast(
      ({ data, date }) => data.security === security && date > outlook.from,
    );
    takeUp(routine, security, report, rate);
  }
}

/** Members whose unapplied change may have grown to the limit through their price or the rate. */
function nearUsdLimit(
  { family, previous, parameters }: MaintenanceRun,
  rate: Recorded<ExchangeRate>,
): SecurityId[] {
  const { market } = previous;
  const limit = parameters.decimal('share-change-usd').div(rate.data.rate);
  const nearMicros = limit.toNumber() * ESTIMATE_MARGIN * 10 ** PRICE_SCALE;
  const isNear = (security: SecurityId): boolean => {
    const quoted = market.quotedShares(security);
    if (quoted === undefined) return false;
    const { shares = quoted } = previous.holding(security);
    const micros = market.quotes.micros[security]!;
    return (
      shares !== quoted && (micros < 0 || Math.abs(Number(quoted - shares)) * micros >= nearMicros)
    );
  };
  return STATED.flatMap((index) =>
    [...previous.members(indexId(family, index)).keys()].filter(isNear),
  );
}

function takeUp(
  routine: MaintenanceRun,
  security: SecurityId,
  report: Recorded<QuotedShares> | undefined,
  rate: Recorded<ExchangeRate> | undefined,
): void {
  const { family, day, outlook, previous, parameters } = routine;
  const quoted = report ? BigInt(report.data.shares) : previous.market.quotedShares(security);
  if (quoted === undefined) return;
  const carried = carriedShares(family, security, quoted, report?.date ?? outlook.from, day);
  const shares = imputedShares(family.record, security, day, carried);

  const isAction = report?.data.reason === 'major-action';
  const notice = isAction ? 0 : parameters.count('share-change-notice-days');
  const effective = family.calendar.addTradingDays(day, notice);
  const held = countedBy(routine, security, effective);
  if (!held || held === shares || !routine.isMember(security, effective)) return;
  const finding = isAction
    ? { rule: '5.2.2', reason: 'The shares result from a corporate action' }
    : largeChange(routine, security, shares - held, held, rate);
  if (!finding || (!isAction && routine.isWaived('5.2.4', security))) return;

  const facts = [sharesReported, economicInterestReported].flatMap(
    (type) => family.record.table<unknown>(type).of(security, day).at(-1) ?? [],
  );
  if (isSettled(routine, security, facts)) return;
  routine.revise(indexSharesSet, effective, {
    ...routine.named(security, effective),
    shares: String(shares),
    countedOn: day,
    basis: {
      clause: finding.rule,
      reason: finding.reason,
      facts: facts.map(({ position }) => position),
      announceBy: day,
    },
  });
}

/** The count that a change would replace, as of the day. A review that comes later has not applied its own. */
function countedBy(
  { outlook, day }: MaintenanceRun,
  security: SecurityId,
  effective: MarketDate,
): bigint | undefined {
  const coming = outlook
    .pendingFor(indexSharesSet, security)
    .findLast(({ date, data }) => date <= effective || !data.basis.review);
  return coming ? outlook.sharesSetBy(coming, day) : outlook.shares(security, day);
}

function largeChange(
  { family, day, parameters }: MaintenanceRun,
  security: SecurityId,
  change: bigint,
  held: bigint,
  rate: Recorded<ExchangeRate> | undefined,
): Finding | undefined {
  const part = new Decimal(String(change)).div(String(held));
  const reason = `A change of ${percent(part)} from ${held}`;
  if (part.abs().gte(parameters.decimal('share-change-interim'))) return { rule: '5.2.4', reason };
  if (!rate) return undefined;
  const { price } = openingPrice(family.record, security, day);
  const worth = price?.times(String(change)).abs().times(rate.data.rate);
  return worth?.gte(parameters.decimal('share-change-usd'))
    ? { rule: '5.2.4', reason: `${reason}, worth USD ${worth.toFixed(0)}` }
    : undefined;
}

/** 5.2.5: the committee has since set its own figure, or has called off the change for these facts. */
function isSettled(
  { family }: MaintenanceRun,
  security: SecurityId,
  facts: readonly Recorded[],
): boolean {
  const since = facts
    .map(({ date }) => date)
    .sort()
    .at(-1)!;
  return family.record
    .eventsOf(indexSharesSet)
    .filter((event) => event.family === family.id && event.date >= since)
    .some(
      ({ data: { basis, ...set } }) =>
        set.security === security &&
        (facts.every(({ position }) => basis.facts?.includes(position)) ||
          (basis.decision !== undefined && !basis.review && (set.countedOn ?? since) >= since)),
    );
}
