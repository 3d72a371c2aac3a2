import { addDays, type MarketDate } from '../../../calendar/market-date';
import { Decimal } from '../../../decimal';
import type { Recorded } from '../../../event';
import { indexSharesSet } from '../../../family/determinations';
import { adjust } from '../../../market/corporate-action';
import { type QuotedShares, sharesReported } from '../../../market/facts/shares';
import { adjustmentsBetween, openingPrice } from '../../../market/price-history';
import type { SecurityId } from '../../../market/security';
import { millions, percent } from '../../../review/figures';
import type { Rule } from '../clauses';
import { overtakenFigures } from './overtaken-figures';
import type { MaintenanceRun } from './routine';

type Report = Recorded<QuotedShares>;

interface ShareChange {
  readonly clause: Rule;
  readonly shares: bigint;
  readonly reason: string;
}

/**
 * Index shares follow quoted shares within a quarter only for some events. Splits, bonus issues and
 * rights issues need no rule: the calculation applies them.
 */
export function followShareChanges(routine: MaintenanceRun, day: MarketDate): void {
  updateTrueUps(routine, day);
  for (const report of routine.due(sharesReported, day)) {
    const { security } = report.data;
    if (!routine.continues(security, day) || isCounted(routine, report)) continue;
    const counted = routine.shares(security, day);
    const change = counted === undefined ? undefined : changeFor(routine, report, counted, day);
    if (!change || change.shares === counted || routine.isWaived(change.clause, security, day))
      continue;
    const { clause, shares, reason } = change;
    const basis = { clause, reason, facts: [report.position] };
    routine.rule(indexSharesSet, day, security, { shares: String(shares) }, basis);
  }
}

function changeFor(
  routine: MaintenanceRun,
  report: Report,
  counted: bigint,
  day: MarketDate,
): ShareChange | undefined {
  const { security, reason: cause } = report.data;
  const quoted = quotedAfter(routine, report, day);
  if (cause === 'other' || quoted === counted) return undefined;
  if (cause === 'major-action')
    return { clause: 'share-change', shares: quoted, reason: 'A major corporate action' };

  const issued = issuedBy(routine, report, day);
  if (cause === 'reinvestment-plan') {
    // The figure that a correction replaces may have been counted. The true-up settles the rest.
    if (issued <= 0n || report.correction?.replaces) return undefined;
    return { clause: cause, shares: counted + issued, reason: `${issued} shares were issued` };
  }
  const parameters = routine.family.parametersOn(day);
  const size = new Decimal(String(issued)).abs();
  if (size.lt(parameters.decimal('share-change-fraction').times(String(counted)))) return undefined;
  const worth = size.times(priceFor(routine, security, day) ?? 0);
  if (worth.lte(parameters.decimal('share-change-value'))) return undefined;
  const reason = `A ${issued > 0n ? 'placement' : 'buy-back'} of ${percent(size.div(String(counted)))} of index shares, worth ${millions(worth)}`;
  return { clause: 'share-change', shares: quoted, reason };
}

/** A review's count is weeks old when it takes effect, and must not undo what was counted since. */
function updateTrueUps(routine: MaintenanceRun, day: MarketDate): void {
  const reports = routine.family.record.table(sharesReported);
  for (const { figure, since, facts } of overtakenFigures(routine, indexSharesSet, day)) {
    const { security, countedOn = day } = figure.data;
    const reinvested = reports
      .between(countedOn, routine.eve(day))
      .filter(({ position }) => facts.includes(position))
      .reduce((total, report) => total + issuedBy(routine, report, day), 0n);
    const eve = routine.eve(day);
    const shares = since.every(({ data }) => data.basis.clause === 'reinvestment-plan')
      ? routine.sharesSetBy(figure, day) + reinvested
      : routine.carry(security, routine.shares(security, eve)!, eve, day);
    const reason = "The review's count, brought up to date";
    const basis = { clause: 'share-true-up', reason, facts: [figure.position, ...facts] } as const;
    routine.rule(indexSharesSet, day, security, { shares: String(shares) }, basis);
  }
}

/** A report can come up twice: when its day turns out to have no prices, or no publication. */
function isCounted(routine: MaintenanceRun, { date, position }: Report): boolean {
  return routine.family
    .table(indexSharesSet)
    .betweenWithout(addDays(date, -1), routine.day, routine.withdrawn)
    .some(({ data }) => data.basis.facts?.includes(position));
}

/** Quoted shares, in the units of a day. After a late report, those of the last close are newer. */
function quotedAfter(routine: MaintenanceRun, { date, data }: Report, day: MarketDate): bigint {
  const { from, calculation } = routine;
  return date > from
    ? routine.carry(data.security, BigInt(data.shares), date, day)
    : routine.carry(data.security, calculation.market.quotedShares(data.security)!, from, day);
}

/** What one report adds to quoted shares, in the units of a day. A buy-back is negative. */
function issuedBy(routine: MaintenanceRun, report: Report, day: MarketDate): bigint {
  const { family, from, calculation } = routine;
  const { security, shares } = report.data;
  const reports = family.record.table(sharesReported);
  const eve = addDays(report.date, -1);
  const isComing = report.date > from;
  const earlier = (isComing ? reports.between(from, eve) : reports.of(security, eve)).findLast(
    ({ data }) => data.security === security,
  );
  const atClose = isComing ? calculation.market.quotedShares(security) : undefined;
  const before = earlier
    ? routine.carry(security, BigInt(earlier.data.shares), earlier.date, day)
    : atClose && routine.carry(security, atClose, from, day);
  return before ? routine.carry(security, BigInt(shares), report.date, day) - before : 0n;
}

/** The close before the change is due to be announced, adjusted for the actions since. */
function priceFor(
  routine: MaintenanceRun,
  security: SecurityId,
  day: MarketDate,
): Decimal | undefined {
  const { record } = routine.family;
  const last = record.prices.lastClose(security, routine.dataThrough(day));
  if (!last) return openingPrice(record, security, day).price;
  return adjustmentsBetween(record, security, last.date, day).reduce<Decimal | undefined>(
    (price, { event }) => adjust(event, price).after,
    new Decimal(last.close),
  );
}
