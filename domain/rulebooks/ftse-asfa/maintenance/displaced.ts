import { earlier, type MarketDate } from '../../../calendar/market-date';
import { sum } from '../../../decimal';
import { isEvent } from '../../../event';
import { membershipChanged } from '../../../family/determinations';
import { marketAt } from '../../../maintenance/markets';
import type { SecurityId } from '../../../market/security';
import { bySize } from '../../../review/buffers';
import { isDiscretionary } from '../../../review/review-determinations';
import { companyOf } from '../eligibility';
import { indexId } from '../indices';
import type { MaintenanceRun } from '../terms';
import { fullCapOf, membersOf } from './members';

/** Each index of fixed size with the one that must hold its members, outermost first. */
const WITHIN = [
  ['300', 'all'],
  ['100', '300'],
  ['50', '100'],
  ['mid-150', '300'],
] as const;

/** 6.7.7: a review takes out no company to make room for an entrant that the committee has since held back. */
export function keepDisplaced(run: MaintenanceRun, day: MarketDate): void {
  const { family, outlook } = run;
  const heldBack = run.calledOff
    .filter((each) => isEvent(each, membershipChanged))
    .filter(({ date, data }) => date === day && data.basis.review && data.change === 'add');
  if (heldBack.length === 0) return;
  const reviewed = outlook
    .recorded(membershipChanged)
    .filter(({ date, data }) => date === day && data.basis.review);
  const mainLine = (line: SecurityId): SecurityId => companyOf(family.record, line, day);
  const companies = (lines: Iterable<SecurityId>): SecurityId[] => [
    ...new Set([...lines].map(mainLine)),
  ];
  const market = marketAt(run, earlier(run.eve(day), run.day));
  const basis = { clause: '6.7.7', reason: 'The entrant for which it made room is held back' };
  const mid = indexId(family, 'mid-150');
  let stayInThe50 = 0;

  for (const [index, outer] of WITHIN) {
    const id = indexId(family, index);
    const members = membersOf(run, index, day);
    const absent = heldBack
      .filter(({ data }) => data.index === id && !members.has(data.security))
      .map(({ data }) => data.security);
    const places = Math.min(
      companies(absent).length + (index === 'mid-150' ? stayInThe50 : 0),
      family.parametersOn(day).count(`size-${index}`) - companies(members).length,
    );
    if (places <= 0) continue;
    const eligible = membersOf(run, outer, day);
    const displaced = reviewed
      .filter(({ data }) => data.index === id && data.change === 'remove')
      .filter(({ data }) => data.basis.clause === '6.7.7' && !isDiscretionary(data.basis))
      .map(({ data }) => data.security)
      .filter((line) => eligible.has(line) && membersOf(run, index, run.eve(day)).has(line));
    const largestFirst = bySize(
      companies(displaced).map((main) => ({
        ...run.named(main),
        lines: displaced.filter((line) => mainLine(line) === main),
      })),
      ({ lines }) => sum(lines.map((line) => fullCapOf(run, market, line))),
    );
    for (const { lines } of largestFirst.slice(0, places)) {
      for (const line of lines) {
        if (run.move(line, id, day, { change: 'add' }, basis) && index === '50')
          run.move(line, mid, day, { change: 'remove' }, basis);
      }
      if (index === '50') stayInThe50++;
    }
  }
}
