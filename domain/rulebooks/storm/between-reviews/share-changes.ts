import { addDays, END, later, type MarketDate, NO_DATE } from '../../../calendar/market-date';
import { Decimal } from '../../../decimal';
import type { Draft, Recorded } from '../../../event';
import {
  indexSharesSet,
  type MembershipChange,
  membershipChanged,
  type Scope,
} from '../../../family/determinations';
import { exceptionsOf } from '../../../family/rules';
import { takenThrough } from '../../../maintenance/figures';
import { calculationAt } from '../../../maintenance/markets';
import { entryOf } from '../../../maintenance/standing';
import { due } from '../../../maintenance/timing';
import { corporateActionReported } from '../../../market/corporate-action';
import { companyEventReported } from '../../../market/facts/company-events';
import { mainLineOf } from '../../../market/facts/lines';
import { type QuotedShares, sharesReported } from '../../../market/facts/shares';
import type { SecurityId } from '../../../market/security';
import { isDiscretionary } from '../../../review/review-determinations';
import type { Clause, Finding } from '../clauses';
import { indexOf, SECTORS } from '../indices';
import { Outlook } from '../outlook';
import type { MaintenanceRun, Parameters } from '../terms';
import { exceptionIn, sectorValues } from './placing';

type Report = Recorded<QuotedShares>;

/** One report's change, in the units of the run's day. */
interface Step extends Finding {
  readonly report: Report;
  readonly change: bigint;
  readonly day: MarketDate;
}

/** Takes up the changes in members' shares on issue (5.4.3, 6.2, 6.3). A review's day overtakes them (4.8). */
export function takeUpShareChanges(run: MaintenanceRun, isReviewDay: boolean): void {
  const { family, outlook, cases, day } = run;
  const hasExceptions = exceptionsOf(family).some(({ rule }) => rule === '5.4.3');
  for (const security of cases.concerned([sharesReported], day)) {
    const sector = outlook.wasMember(security) && outlook.sectorOf(security, day);
    if (!sector) {
      if (!isReviewDay) weighEntrant(run, security);
      continue;
    }
    if (isReviewDay && !exceptionIn(run, '4.8', security, sector)) continue;
    const subject = { security, index: indexOf(family, sector) };
    if (hasExceptions && run.exceptionFor('5.4.3', subject, family.baseDate, END))
      cases.reopen(security);
    takeUp(run, security, stepsOf(run, security, subject));
  }
}

/** An entrant takes the quoted shares by itself, unless the rules have given it an older count. */
function weighEntrant(run: MaintenanceRun, security: SecurityId): void {
  const { outlook, day } = run;
  const [given] = outlook.pendingFor(indexSharesSet, security, day);
  const report =
    given && run.isMember(security) && run.cases.facts(sharesReported, security, day).at(-1);
  if (!report || takenThrough(run, given) >= report.date) return;
  const shares = String(outlook.quotedShares(security, day));
  run.determine(
    indexSharesSet,
    day,
    security,
    { shares },
    { clause: '5.4.3', reason: 'Its shares on entry', facts: [report.position] },
  );
}

/** Each change is timed by its own size, so a small one passes a large one that is still waiting. */
function takeUp(run: MaintenanceRun, security: SecurityId, steps: readonly Step[]): void {
  const { outlook } = run;
  // A decided figure is newer than any change that is still waiting, and is not undone by it (6.1).
  const decided =
    outlook.pendingFor(indexSharesSet, security).find(({ data }) => isDiscretionary(data.basis))
      ?.date ?? END;
  let shares = outlook.shares(security, run.day) ?? 0n;
  for (const day of new Set(steps.map((step) => step.day).sort())) {
    const due = steps.filter((step) => step.day === day);
    const change = due.reduce((total, step) => total + step.change, 0n);
    if (day >= decided || change === 0n || shares + change <= 0n || !run.isMember(security, day))
      continue;
    const basis = {
      clause: due[0]!.rule,
      reason: due[0]!.reason,
      facts: due.map(({ report }) => report.position),
    };
    const fields = {
      shares: String(shares + change),
      countedOn: day > run.day ? run.day : undefined,
    };
    if (run.determine(indexSharesSet, day, security, fields, basis)) shares += change;
  }
}

/** The reports that the index has yet to count, other than those that an exception holds back. */
function stepsOf(run: MaintenanceRun, security: SecurityId, subject: Scope): Step[] {
  const { outlook, day } = run;
  const reports = uncounted(run, security);
  if (reports.length === 0) return [];
  const quotedOn = (date: MarketDate): bigint =>
    outlook.carry(security, outlook.quotedShares(security, date) ?? 0n, date, day);
  const changes = reports.map(({ date }) => quotedOn(date) - quotedOn(addDays(date, -1)));
  const first = changes.findIndex((change) => change !== 0n);
  if (first < 0) return [];
  // Where the index differs from the exchange for another reason, the next change closes that gap.
  changes[first]! +=
    quotedOn(day) - (outlook.shares(security, day) ?? 0n) - changes.reduce((a, b) => a + b);

  return reports.flatMap((report, at) => {
    const change = changes[at]!;
    if (change === 0n) return [];
    const { rule, reason, until, delay } = timing(run, report, change);
    const turns = [until ?? report.date];
    const when = due(run, { rule: '5.4.3', subject, turns, holds: () => true, notice: delay });
    return when ? { report, change, rule, reason, day: when.day } : [];
  });
}

function uncounted(run: MaintenanceRun, security: SecurityId): Report[] {
  const { family, cases } = run;
  const reports = cases.facts(sharesReported, security, run.day);
  const figures = reports.length > 0 ? cases.figures(indexSharesSet, security) : [];
  const isPast = reports.some(({ date }) => date <= run.from);
  const settled = [
    family.baseDate,
    ...figures
      .filter(
        ({ date, data: { basis } }) =>
          date <= run.day && (isDiscretionary(basis) || basis.clause === '4.8'),
      )
      .map(({ date }) => date),
    ...(isPast && cases.hasMoved(security)
      ? [entryOf(run, security, run.from)?.date ?? NO_DATE]
      : []),
  ].reduce(later);
  const isCited = ({ position }: Report): boolean =>
    figures.some(({ data }) => data.basis.facts?.includes(position));
  return reports.filter((report) => report.date > settled && !isCited(report));
}

interface Timing extends Finding {
  readonly until?: MarketDate;
  delay(parameters: Parameters): number;
}

function timing(run: MaintenanceRun, { date, data }: Report, change: bigint): Timing {
  const { record, calendar } = run.family;
  const { security } = data;
  const size = change > 0n ? change : -change;
  const what = `${size} ${change > 0n ? 'more' : 'fewer'} shares`;
  const atOnce = (rule: Clause, why: string): Timing => ({
    rule,
    reason: `${what}, ${why}`,
    delay: () => 0,
  });
  const first = calendar.onOrAfter(date);
  const absorption = change > 0n ? absorptionBy(run, security, first) : undefined;
  if (absorption)
    return { ...atOnce('5.2.1', `as it absorbs ${absorption.data.code}`), until: absorption.date };
  const isRestructured = record
    .table(corporateActionReported)
    .between(calendar.previous(first), first)
    .some(
      (each) => each.data.security === security && ['split', 'rights'].includes(each.data.action),
    );
  if (isRestructured || data.reason === 'major-action')
    return atOnce('5.4.3', 'on the ex-date of a corporate action (6.2)');
  if (mainLineOf(record, security, first) !== security)
    return atOnce('5.4.4', 'in a secondary line');

  // One that was not counted on its own day is large, unless something has come to bear on it since.
  const isWaiting = first <= run.from && !run.cases.hasMoved(security);
  const weight = isWaiting ? undefined : sectorWeight(run, security, size, first);
  const weighs = weight
    ? `, with a sector weight of ${weight.times(100).toDecimalPlaces(4, Decimal.ROUND_DOWN)}%`
    : NO_DATE;
  return {
    rule: '5.4.3',
    reason: `${what} from ${date}${weighs}`,
    delay: (parameters) =>
      weight?.lt(parameters.decimal('large-share-change'))
        ? 0
        : parameters.count('share-change-days'),
  };
}

/** What some shares weighed in their sector index at a day's open; for a split company, where they weighed most. */
function sectorWeight(
  run: MaintenanceRun,
  security: SecurityId,
  shares: bigint,
  day: MarketDate,
): Decimal {
  const { family, outlook } = run;
  const then =
    day > run.from
      ? outlook
      : new Outlook(family, calculationAt(run, family.calendar.previous(day)));
  const sinceThen = new Decimal(String(outlook.carry(security, shares, day, run.day))).div(
    String(shares),
  );
  const value = new Decimal(String(shares))
    .div(sinceThen)
    .times(then.iwf(security, day))
    .times(then.factor(security, day))
    .times(then.openingPrice(security, day) ?? 0);
  const [placing, values] = [then.placing(security, day), sectorValues(run, day)];
  const weights = SECTORS.filter((sector) => placing[sector] && values[sector].gt(0)).map(
    (sector) => value.times(placing[sector]!).div(values[sector]),
  );
  return Decimal.max(0, ...weights);
}

/** The coming removal of a member that an acquirer takes over, so that its new shares can count with it. */
function absorptionBy(
  { family, outlook }: MaintenanceRun,
  acquirer: SecurityId,
  day: MarketDate,
): Draft<MembershipChange> | undefined {
  const news = family.record.table(companyEventReported);
  return outlook
    .pending(membershipChanged)
    .filter(({ data }) => data.change === 'remove')
    .find(({ data }) =>
      news
        .of(data.security, day)
        .some(
          (each) =>
            each.data.other?.security === acquirer && data.basis.facts?.includes(each.position),
        ),
    );
}
