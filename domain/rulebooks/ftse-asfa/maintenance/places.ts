import { earlier, type MarketDate, NO_DATE } from '../../../calendar/market-date';
import { sum } from '../../../decimal';
import { isEvent, type Recorded } from '../../../event';
import { membershipChanged } from '../../../family/determinations';
import { marketAt } from '../../../maintenance/markets';
import { isByRule } from '../../../maintenance/planned-changes';
import { committeeChoices, lastReview, reviewedThrough } from '../../../maintenance/standing';
import { reviewEntrants, stayingOn } from '../../../maintenance/waiting-entrants';
import type { SecurityId } from '../../../market/security';
import { bySize } from '../../../review/buffers';
import type { ConcludedReview } from '../../../review/review';
import { isDiscretionary } from '../../../review/review-determinations';
import { plural } from '../../../wording';
import { companyOf } from '../eligibility';
import { listCodes } from '../figures';
import { FIXED_SIZE, indexId, spillingInto } from '../indices';
import { isSemiAnnual } from '../review/dates';
import type { MaintenanceRun } from '../terms';
import { admitWaiting, keepDisplaced } from './displaced';
import { fullCapOf, membersOf } from './members';
import { nestInclusions, reconcileWithReview } from './nesting';

type FixedSize = (typeof FIXED_SIZE)[number];

/** Each company's lines in an index, under its main line. */
type Companies = Map<SecurityId, SecurityId[]>;

const WITHIN: Readonly<Partial<Record<FixedSize, FixedSize>>> = { '100': '50', '300': '100' };

/** 6.7.7 and 6.7.9, after each day's changes, whoever made them. A vacancy waits for the review. */
export function keepCounts(run: MaintenanceRun): void {
  const calledOff = run.calledOff.map(({ date }) => date).filter((date) => date > run.day);
  for (const day of [...new Set([run.day, ...run.daysOfChange(), ...calledOff])].sort()) {
    reconcileWithReview(run, day);
    nestInclusions(run, day);
    keepDisplaced(run, day);
    admitWaiting(run, day);
    for (const index of FIXED_SIZE) makeRoom(run, index, day);
  }
}

/** The indices that hold too many companies on a day, in words. */
export function overfilled(run: MaintenanceRun, day: MarketDate): string[] {
  return FIXED_SIZE.flatMap((index) => {
    const excess = excessOf(run, index, day);
    const id = indexId(run.family, index);
    return excess > 0
      ? `${id} has ${plural(excess, 'company', 'companies')} too many on ${day}, as none can be made to leave (6.7.7).`
      : [];
  });
}

/** The lowest-ranked companies leave. The 50's move to the Mid Cap 150. */
function makeRoom(run: MaintenanceRun, index: FixedSize, day: MarketDate): void {
  const { family, outlook } = run;
  const id = indexId(family, index);
  const changes = outlook
    .pending(membershipChanged, day)
    .filter(({ date, data }) => date > run.eve(day) && data.index === id && !data.cancels);
  const early = changes.filter(({ data: { change, basis } }) =>
    change === 'add' ? basis.clause === '7.1.1' : isDiscretionary(basis),
  );
  // 7.1.1: a fast entrant displaces a company also where there is a vacancy, unless the committee names one.
  const displaced = early.reduce((count, { data }) => count + (data.change === 'add' ? 1 : -1), 0);
  const surplus = Math.max(excessOf(run, index, day), displaced);
  if (surplus <= 0) return;

  const joiners = changes.filter(({ data }) => data.change === 'add' && !data.basis.review);
  const basis = {
    clause: displaced > 0 ? '7.1.1' : '6.7.7',
    reason:
      joiners.length > 0
        ? `Makes room for ${listCodes(joiners.map(({ data }) => data))}`
        : 'The lowest company, and there is no place for it',
    facts: [...new Set(joiners.flatMap(({ data }) => data.basis.facts ?? []))],
  };
  const lowest = leavingOrder(run, index, day);
  const { waiting, reason } = waitingFor(run, index, day, lowest);
  for (const lines of [...new Set([...waiting, ...lowest])].slice(0, surplus)) {
    const why = waiting.includes(lines) ? { clause: '6.7.7', reason } : basis;
    for (const line of lines) {
      if (!run.move(line, id, day, { change: 'remove' }, why)) continue;
      if (index === '50' && membersOf(run, 'mid-150', run.eve(day)).size > 0)
        run.move(line, indexId(family, 'mid-150'), day, { change: 'add' }, why);
    }
  }
}

/** The lowest of a review's entrants, one for each of its deletions that the committee holds back. */
function waitingFor(
  run: MaintenanceRun,
  index: FixedSize,
  day: MarketDate,
  lowest: readonly SecurityId[][],
): { waiting: SecurityId[][]; reason: string } {
  const { family } = run;
  const staying = spillingInto(index).flatMap((each) => stayingOn(run, indexId(family, each), day));
  const entrants = reviewEntrants(run, indexId(family, index), day).filter(
    (line) => !spillingInto(index).some((each) => membersOf(run, each, run.eve(day)).has(line)),
  );
  const places = new Set(staying.map((line) => companyOf(family.record, line, day))).size;
  return {
    waiting: lowest
      .filter((lines) => lines.every((line) => entrants.includes(line)))
      .slice(0, places),
    reason: `It waits for the place of ${listCodes(staying.map((line) => run.named(line)))}`,
  };
}

/** The companies that may be made to leave, lowest first, on the closes before the day. */
function leavingOrder(run: MaintenanceRun, index: FixedSize, day: MarketDate): SecurityId[][] {
  const id = indexId(run.family, index);
  const chosen = committeeChoices(run, id, day, reviewOf(run, index, day)).in;
  const newcomers = admittedUnder(run, id, day, reviewedThrough(run), ['7.1.1', '7.3.2']);
  const inner = WITHIN[index];
  const required = [day, ...run.daysOfChange().filter((each) => each > day)].flatMap((each) =>
    inner ? [...membersOf(run, inner, each)] : [],
  );
  const stays = (security: SecurityId): boolean =>
    chosen.has(security) ||
    newcomers.has(security) ||
    required.includes(security) ||
    run.exceptionFor('6.7.3', { security, index: id }, day) !== undefined;
  const market = marketAt(run, earlier(run.eve(day), run.day));
  const companies = [...companiesIn(run, index, day)]
    .filter(([, lines]) => !lines.some(stays))
    .map(([main, lines]) => ({ ...run.named(main), lines }));
  return bySize(companies, ({ lines }) => sum(lines.map((line) => fullCapOf(run, market, line))))
    .reverse()
    .map(({ lines }) => lines);
}

function excessOf(run: MaintenanceRun, index: FixedSize, day: MarketDate): number {
  const { family } = run;
  const review = reviewOf(run, index, day);
  // An index keeps the count that it opened with, or the size that it had, until its next review.
  const sizes = [day, review?.date ?? family.baseDate].map((each) =>
    family.parametersOn(each).count(`size-${index}`),
  );
  const lines = membersOf(run, index, day).size;
  if (lines <= Math.max(...sizes)) return 0;
  const calledOff = run.calledOff.filter(
    (each) =>
      isEvent(each, membershipChanged) &&
      each.data.index === indexId(family, index) &&
      each.data.change === 'remove' &&
      isByRule(each) &&
      ['6.7.7', '7.1.1'].includes(each.data.basis.clause) &&
      (review?.date ?? NO_DATE) <= each.date &&
      each.date <= day &&
      run.outlook.portion(each.data.index, each.data.security, day) !== undefined,
  );
  const most = Math.max(...sizes, review ? 0 : openingCount(run, index)) + calledOff.length;
  return companiesIn(run, index, day).size - most;
}

function openingCount({ family }: MaintenanceRun, index: FixedSize): number {
  const { record, baseDate } = family;
  const opening = family
    .table(membershipChanged)
    .between(NO_DATE, baseDate)
    .filter(({ data }) => data.index === indexId(family, index) && data.change === 'add');
  return new Set(opening.map(({ data }) => companyOf(record, data.security, baseDate))).size;
}

/** 6.1.2 */
const reviewOf = (
  run: MaintenanceRun,
  index: FixedSize,
  day: MarketDate,
): Recorded<ConcludedReview> | undefined =>
  lastReview(run.family, day, (period) => !WITHIN[index] || isSemiAnnual(period));

/** Those that hold a place. A demerged company takes none until a review has ranked it (7.3.3). */
function companiesIn(run: MaintenanceRun, index: FixedSize, day: MarketDate): Companies {
  const { family } = run;
  const ranked = reviewOf(run, index, day)?.data.dates.dataThrough ?? family.baseDate;
  const extra = admittedUnder(run, indexId(family, index), day, ranked, ['7.3.3']);
  const companies: Companies = new Map();
  for (const line of membersOf(run, index, day)) {
    const main = companyOf(family.record, line, run.day);
    if (!extra.has(line)) companies.set(main, [...(companies.get(main) ?? []), line]);
  }
  return companies;
}

function admittedUnder(
  { family, from, outlook }: MaintenanceRun,
  index: string,
  through: MarketDate,
  after: MarketDate,
  clauses: readonly string[],
): Set<SecurityId> {
  const moves = [
    ...family.table(membershipChanged).between(after, from),
    ...outlook.pending(membershipChanged, through),
  ];
  const admitted = moves.filter(
    ({ date, data: { change, basis, ...move } }) =>
      date > after && move.index === index && change === 'add' && clauses.includes(basis.clause),
  );
  return new Set(admitted.map(({ data }) => data.security));
}
