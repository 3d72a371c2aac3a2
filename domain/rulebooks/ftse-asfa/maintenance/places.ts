import type { MarketDate } from '../../../calendar/market-date';
import { type Decimal, sum, ZERO } from '../../../decimal';
import { membershipChanged } from '../../../family/determinations';
import type { SecurityId } from '../../../market/security';
import { bySize } from '../../../review/buffers';
import { companyOf } from '../eligibility';
import { imputedShares } from '../facts/economic-interests';
import { FIXED_SIZE, indexId, type Stated } from '../indices';
import type { MaintenanceRun } from './routine';

/** An index's lowest-ranked company leaves it for an entrant. The 50's moves to the Mid Cap 150. */
export function makeRoom(
  routine: MaintenanceRun,
  index: Stated,
  entrant: SecurityId,
  date: MarketDate,
  clause: string,
): void {
  const { family, outlook } = routine;
  const basis = { clause, reason: `Makes room for ${routine.named(entrant).code}` };
  const mid = indexId(family, 'mid-150');
  const lowest = companiesIn(routine, index, date).findLast(({ security }) => security !== entrant);
  for (const line of lowest?.lines ?? []) {
    // An approved review may be about to take it out of the 200 altogether.
    const dropped = reviewDaysAfter(routine, date).find(
      (day) =>
        !outlook
          .indicesHolding(line, day)
          .some((each) => [mid, indexId(family, '50')].includes(each)),
    );
    routine.move(line, 'remove', [indexId(family, index)], date, basis);
    if (index !== '50' || membersOf(routine, 'mid-150', date).size === 0) continue;
    routine.move(line, 'add', [mid], date, basis);
    if (dropped) routine.move(line, 'remove', [mid], dropped, basis);
  }
}

/** An approved review may already be replacing the company whose place an entrant has taken. */
export function keepCountsAtReview(
  routine: MaintenanceRun,
  entrant: SecurityId,
  entry: MarketDate,
): void {
  for (const day of reviewDaysAfter(routine, entry)) {
    for (const index of FIXED_SIZE) {
      if (companiesIn(routine, index, day).length > routine.parameters.count(`size-${index}`))
        makeRoom(routine, index, entrant, day, '6.7.7');
    }
  }
}

/** The days after a date on which an approved review changes members. */
export function reviewDaysAfter({ outlook }: MaintenanceRun, date: MarketDate): MarketDate[] {
  const changes = outlook.pending(membershipChanged).filter(({ data }) => data.basis.review);
  return [...new Set(changes.map((each) => each.date))].filter((day) => day > date);
}

export function membersOf(
  { family, outlook }: MaintenanceRun,
  index: Stated,
  date: MarketDate,
): Set<SecurityId> {
  return outlook.membersOf(indexId(family, index), date);
}

/** Largest first, at the day's close. */
function companiesIn(
  routine: MaintenanceRun,
  index: Stated,
  date: MarketDate,
): { security: SecurityId; lines: SecurityId[] }[] {
  const linesOf = new Map<SecurityId, SecurityId[]>();
  for (const line of membersOf(routine, index, date)) {
    const main = companyOf(routine.family.record, line, routine.day);
    linesOf.set(main, [...(linesOf.get(main) ?? []), line]);
  }
  return bySize(
    [...linesOf].map(([main, lines]) => ({ ...routine.named(main), lines })),
    ({ lines }) => sum(lines.map((line) => fullCapOf(routine, line))),
  );
}

export function fullCapOf(
  { family, day, closing, outlook }: MaintenanceRun,
  security: SecurityId,
): Decimal {
  const quoted = closing.quotedShares(security);
  const shares = quoted
    ? imputedShares(family.record, security, day, quoted)
    : outlook.shares(security, day);
  return closing.quotes.get(security)?.times(String(shares ?? 0)) ?? ZERO;
}
