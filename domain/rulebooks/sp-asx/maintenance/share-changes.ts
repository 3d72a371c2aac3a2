import { addDays, later, type MarketDate, NO_DATE } from '../../../calendar/market-date';
import { Decimal } from '../../../decimal';
import type { Recorded } from '../../../event';
import { indexSharesSet, ruleWaived } from '../../../family/determinations';
import { overtakenFigures, takenThrough } from '../../../maintenance/figures';
import { entryOf, reviewedThrough } from '../../../maintenance/standing';
import { due } from '../../../maintenance/timing';
import { adjust } from '../../../market/corporate-action';
import { type QuotedShares, sharesReported } from '../../../market/facts/shares';
import { adjustmentsBetween, openingPrice } from '../../../market/price-history';
import type { SecurityId } from '../../../market/security';
import { millions, percent } from '../../../review/figures';
import type { MaintenanceRun, Parameters } from '../terms';
import { dataThrough } from './data-through';

type Report = Recorded<QuotedShares>;

/**
 * Index shares follow quoted shares within a quarter only for some events. Splits, bonus issues and
 * rights issues need no rule: the calculation applies them.
 */
export function followShareChanges(run: MaintenanceRun, days: readonly MarketDate[]): void {
  const horizon = days.at(-1) ?? run.day;
  const reports = run.cases
    .concerned([sharesReported], horizon)
    .filter((security) => run.outlook.willHold(security, run.day))
    .flatMap((security) => openReports(run, security, horizon));
  for (const day of days) {
    updateTrueUps(run, day);
    // Only the end of an exception can put a change on a later day than the first that it could have.
    const mayResume = run.family.table(ruleWaived).revision > 0;
    for (const report of reports) {
      const isFirstDay = day === run.day || report.date > run.eve(day);
      if (report.date <= day && (isFirstDay || (mayResume && report.date <= run.day)))
        takeUp(run, report, day);
    }
  }
}

/** The reports on a member that no review has seen, and that came after it entered. */
function openReports(run: MaintenanceRun, security: SecurityId, horizon: MarketDate): Report[] {
  const reports = run.cases.facts(sharesReported, security, horizon);
  if (!reports.some(({ date }) => date <= run.from)) return reports;
  const settled = later(reviewedThrough(run), entryOf(run, security, run.from)?.date ?? NO_DATE);
  return reports.filter(({ date }) => date > settled);
}

function takeUp(run: MaintenanceRun, report: Report, day: MarketDate): void {
  const { outlook } = run;
  const { security, reason: cause } = report.data;
  if (cause === 'other') return;
  const first = later(run.family.calendar.onOrAfter(report.date), run.day);
  if (
    ![run.eve(first), first, day].every((each) => outlook.sizesHolding(security, each).length > 0)
  )
    return;
  const isCounted = run.cases
    .figures(indexSharesSet, security, day)
    .some((figure) =>
      figure.data.basis.clause === 'reinvestment-plan'
        ? figure.data.basis.facts?.[0] === report.position
        : takenThrough(run, figure) >= report.date ||
          figure.data.basis.facts?.includes(report.position),
    );
  const counted = isCounted ? undefined : outlook.shares(security, day);
  if (counted === undefined) return;

  const issued = issuedBy(run, report, day);
  const rule = cause === 'reinvestment-plan' ? cause : 'share-change';
  const change = due(run, {
    rule,
    subject: { security },
    turns: [report.date],
    holds: (_, parameters) => whyItCounts(run, report, { issued, counted, day }, parameters),
    notice: () => 0,
    noticeOnResuming: (parameters) => parameters.count('change-notice-days'),
  });
  const quoted = outlook.quotedShares(security, day)!;
  if (change?.day !== day || quoted === counted) return;
  const shares = String(rule === 'share-change' ? quoted : counted + issued);
  const countedOn = rule === 'share-change' && report.date < day ? day : undefined;
  run.determine(
    indexSharesSet,
    day,
    security,
    { shares, countedOn },
    { clause: rule, reason: change.why, facts: [report.position] },
  );
}

function whyItCounts(
  run: MaintenanceRun,
  report: Report,
  { issued, counted, day }: { issued: bigint; counted: bigint; day: MarketDate },
  parameters: Parameters,
): string | undefined {
  const { reason: cause } = report.data;
  if (cause === 'major-action') return 'A major corporate action';
  if (cause === 'reinvestment-plan')
    return issued > 0n ? `${issued} shares were issued` : undefined;
  const size = new Decimal(String(issued)).abs();
  if (size.lt(parameters.decimal('share-change-fraction').times(String(counted)))) return undefined;
  const worth = size.times(priceFor(run, report, day) ?? 0);
  if (worth.lte(parameters.decimal('share-change-value'))) return undefined;
  return `A ${issued > 0n ? 'placement' : 'buy-back'} of ${percent(size.div(String(counted)))} of index shares, worth ${millions(worth)}`;
}

/** A review's count is weeks old when it takes effect, and must not undo what was counted since. */
function updateTrueUps(run: MaintenanceRun, day: MarketDate): void {
  const { family, outlook } = run;
  const eve = run.eve(day);
  for (const { figure, since } of overtakenFigures(run, indexSharesSet)) {
    if (figure.date !== day) continue;
    const { security } = figure.data;
    const facts = since.flatMap(({ data }) => data.basis.facts ?? []);
    const reinvested = family.record
      .table(sharesReported)
      .of(security, eve)
      .filter(({ position }) => facts.includes(position))
      .reduce((total, report) => total + issuedBy(run, report, day), 0n);
    const shares = since.every(({ data }) => data.basis.clause === 'reinvestment-plan')
      ? outlook.shares(security, day)! + reinvested
      : outlook.carry(security, outlook.shares(security, eve)!, eve, day);
    const reason = "The review's count, brought up to date";
    run.determine(
      indexSharesSet,
      day,
      security,
      { shares: String(shares) },
      { clause: 'share-true-up', reason, facts },
    );
  }
}

/** What one report adds to quoted shares, in the units of a day. A buy-back is negative. */
function issuedBy({ outlook }: MaintenanceRun, { date, data }: Report, day: MarketDate): bigint {
  const eve = addDays(date, -1);
  const before = outlook.quotedShares(data.security, eve);
  if (before === undefined) return 0n;
  return (
    outlook.carry(data.security, BigInt(data.shares), date, day) -
    outlook.carry(data.security, before, eve, day)
  );
}

/** The close before a report's change was due to be announced, adjusted for the actions up to a day. */
function priceFor(
  run: MaintenanceRun,
  { date, data: { security } }: Report,
  day: MarketDate,
): Decimal | undefined {
  const { record, calendar } = run.family;
  const last = record.prices.lastClose(security, dataThrough(run, calendar.onOrAfter(date)));
  if (!last) return openingPrice(record, security, day).price;
  return adjustmentsBetween(record, security, last.date, day).reduce<Decimal | undefined>(
    (price, { event }) => adjust(event, price).after,
    new Decimal(last.close),
  );
}
