import { later, type MarketDate, NO_DATE } from '../../../calendar/market-date';
import { Decimal } from '../../../decimal';
import { type EventType, isEvent, type Recorded } from '../../../event';
import { indexSharesSet } from '../../../family/determinations';
import { keepNewerFigures, takenThrough } from '../../../maintenance/figures';
import { entryOf } from '../../../maintenance/standing';
import { due, knownOn } from '../../../maintenance/timing';
import { type ExchangeRate, usdRateOn } from '../../../market/facts/exchange-rates';
import { sharesReported } from '../../../market/facts/shares';
import { openingPrice } from '../../../market/price-history';
import { PRICE_SCALE } from '../../../market/scaled-prices';
import type { Named, SecurityId } from '../../../market/security';
import { isDiscretionary } from '../../../review/review-determinations';
import { economicInterestReported } from '../facts/economic-interests';
import { percent } from '../figures';
import { indexId, STATED } from '../indices';
import type { Finding } from '../rules';
import type { MaintenanceRun, Parameters } from '../terms';
import { sharesOn } from './members';

const COUNTS = [sharesReported, economicInterestReported] as readonly EventType<Named>[];

/** The estimate only picks the members to test exactly, so it errs towards testing. */
const ESTIMATE_MARGIN = 0.99;

/** 5.2.2 and 5.2.4. Splits, rights issues and buy-backs change the count by themselves. */
export function shareChanges(run: MaintenanceRun): void {
  const { family, day, cases } = run;
  const rate = usdRateOn(family.record, day);
  const near = new Set(rate ? nearUsdLimit(run, rate) : []);
  for (const security of new Set([...cases.concerned(COUNTS, day), ...near])) {
    if (!run.isMember(security)) continue;
    const reports = COUNTS.flatMap((type) => cases.facts(type, security, day));
    if (!rate && reports.some(({ date }) => date > run.from))
      run.warn('no USD exchange rate is recorded, so only the 10% test of 5.2.4 is applied.');
    // The USD test is made daily, and a change that it has once called for stays planned.
    const planned = cases.planned.flatMap((each) =>
      isEvent(each, indexSharesSet) && each.data.security === security
        ? (each.data.countedOn ?? [])
        : [],
    );
    const dates = [
      ...reports.map((each) => knownOn(run, each)),
      ...planned,
      ...(near.has(security) ? [day] : []),
    ];
    const settled = dates.some((date) => date <= run.from)
      ? settledThrough(run, security)
      : NO_DATE;
    for (const date of new Set(dates.filter((each) => each > settled && each <= day).sort()))
      takeUp(run, security, date);
  }
  keepNewerFigures(run, indexSharesSet);
}

/** The counts up to this date have been taken up, or came with the company. */
function settledThrough(run: MaintenanceRun, security: SecurityId): MarketDate {
  const counted = run.family.table(indexSharesSet).of(security, run.from).at(-1);
  return later(
    counted ? takenThrough(run, counted) : NO_DATE,
    entryOf(run, security, run.from)?.date ?? NO_DATE,
  );
}

/** Members whose unapplied change may have grown to the limit through their price or the rate. */
function nearUsdLimit(
  { family, outlook: { calculation: previous }, parameters }: MaintenanceRun,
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

/** Tests the count that stood on a date against what the index is to count by then. */
function takeUp(run: MaintenanceRun, security: SecurityId, date: MarketDate): void {
  const { family, outlook } = run;
  const { record, calendar } = family;
  const first = calendar.onOrAfter(date);
  const report = run.cases.facts(sharesReported, security, first).at(-1);
  const isAction = report?.data.reason === 'major-action' && knownOn(run, report) === date;
  const notice = (parameters: Parameters): number =>
    isAction ? 0 : parameters.count('share-change-notice-days');
  const change = due(run, {
    rule: isAction ? undefined : '5.2.4',
    subject: { security },
    turns: [first],
    notice,
    holds(on, parameters) {
      const effective = later(calendar.addTradingDays(on, notice(parameters)), run.day);
      const [quoted, held] = [sharesOn(run, security, on), countedBy(run, security, effective)];
      const shares = quoted && outlook.carry(security, quoted, on, run.day);
      if (!held || !shares || held === shares) return undefined;
      if (isAction) return { rule: '5.2.2', reason: 'The shares result from a corporate action' };
      return largeChange(run, security, on, { quoted, shares, held }, parameters);
    },
  });
  if (!change || !outlook.staysMember(security, change.day)) return;

  const { since, day, why } = change;
  const facts = COUNTS.flatMap((type) => record.table(type).of(security, since).at(-1) ?? []);
  const counted = facts.map((each) => each.date).reduce(later);
  // 5.2.5: the committee may have given its own figure since.
  const figures = [
    ...family.table(indexSharesSet).of(security, run.from),
    ...outlook.pendingFor(indexSharesSet, security),
  ];
  const isSettled = figures.some(
    (each) =>
      isDiscretionary(each.data.basis) &&
      each.date >= counted &&
      (each.date <= day || each.data.basis.facts?.length),
  );
  const shares = sharesOn(run, security, since)!;
  // On its own day, since a buy-back may by then have given the index this very count.
  if (isSettled || outlook.carry(security, shares, since, day) === outlook.shares(security, day))
    return;
  const basis = {
    clause: why.rule,
    reason: why.reason,
    facts: facts.map(({ position }) => position),
    announceBy: later(since, run.day),
  };
  run.determine(indexSharesSet, day, security, { shares: String(shares), countedOn: since }, basis);
}

/** The count that a change would replace, as of the run's day. A later review has not applied its own. */
function countedBy(
  { outlook, day }: MaintenanceRun,
  security: SecurityId,
  effective: MarketDate,
): bigint | undefined {
  const coming = outlook.pendingFor(indexSharesSet, security, effective).at(-1);
  return coming ? outlook.sharesSetBy(coming, day) : outlook.shares(security, day);
}

/** `quoted` is the count as it stood on the date, and `shares` the same on the basis of `held`. */
function largeChange(
  { family: { record } }: MaintenanceRun,
  security: SecurityId,
  date: MarketDate,
  { quoted, shares, held }: Readonly<Record<'quoted' | 'shares' | 'held', bigint>>,
  parameters: Parameters,
): Finding | undefined {
  const change = new Decimal(String(shares - held));
  const part = change.div(String(held));
  const reason = `A change of ${percent(part)} from ${held}`;
  if (part.abs().gte(parameters.decimal('share-change-interim'))) return { rule: '5.2.4', reason };
  const rate = usdRateOn(record, date);
  if (!rate) return undefined;
  const { price } = openingPrice(record, security, date);
  const worth = price
    ?.times(change)
    .times(String(quoted))
    .div(String(shares))
    .abs()
    .times(rate.data.rate);
  return worth?.gte(parameters.decimal('share-change-usd'))
    ? { rule: '5.2.4', reason: `${reason}, worth USD ${worth.toFixed(0)}` }
    : undefined;
}
