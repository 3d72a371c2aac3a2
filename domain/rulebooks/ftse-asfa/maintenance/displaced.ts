import { earlier, type MarketDate } from '../../../calendar/market-date';
import { sum } from '../../../decimal';
import { isEvent } from '../../../event';
import { type Basis, membershipChanged } from '../../../family/determinations';
import { marketAt } from '../../../maintenance/markets';
import { deletionsMade, waitingSince } from '../../../maintenance/waiting-entrants';
import type { SecurityId } from '../../../market/security';
import { bySize } from '../../../review/buffers';
import { isDiscretionary } from '../../../review/review-determinations';
import { companyOf } from '../eligibility';
import { listCodes } from '../figures';
import { indexId, spillingInto } from '../indices';
import type { MaintenanceRun } from '../terms';
import { fullCapOf, membersOf } from './members';

/** Each index of fixed size with the one that must hold its members, outermost first. */
const WITHIN = [
  ['300', 'all'],
  ['100', '300'],
  ['50', '100'],
  ['mid-150', '300'],
] as const;

type FixedSize = (typeof WITHIN)[number][0];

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
  const basis = { clause: '6.7.7', reason: 'The entrant for which it made room is held back' };
  let stayInThe50 = 0;

  for (const [index, outer] of WITHIN) {
    const id = indexId(family, index);
    const members = membersOf(run, index, day);
    const absent = heldBack
      .filter(({ data }) => data.index === id && !members.has(data.security))
      .map(({ data }) => data.security);
    const places = Math.min(
      companiesOf(run, absent, day).length + (index === 'mid-150' ? stayInThe50 : 0),
      vacanciesIn(run, index, day),
    );
    if (places <= 0) continue;
    const eligible = membersOf(run, outer, day);
    const displaced = reviewed
      .filter(({ data }) => data.index === id && data.change === 'remove')
      .filter(({ data }) => data.basis.clause === '6.7.7' && !isDiscretionary(data.basis))
      .map(({ data }) => data.security)
      .filter((line) => eligible.has(line) && membersOf(run, index, run.eve(day)).has(line));
    const admitted = admitLargest(run, index, day, displaced, places, basis);
    if (index === '50') stayInThe50 = admitted;
  }
}

/** 6.7.7: when a deletion that was held back is made, the review's entrant that waited for it takes its place. */
export function admitWaiting(run: MaintenanceRun, day: MarketDate): void {
  const { family } = run;
  for (const [index, outer] of WITHIN) {
    const made = spillingInto(index).flatMap((each) =>
      deletionsMade(run, indexId(family, each), day),
    );
    if (made.length === 0) continue;
    // As at a quarterly review, an entrant to the 200 need only be in the All-Share (6.1.2).
    const eligible = membersOf(run, index === '100' ? outer : 'all', day);
    const waiting = waitingSince(
      run,
      indexId(family, index),
      made.at(-1)!.date,
      day,
      '6.7.7',
    ).filter(
      (line) => eligible.has(line) && !(index === 'mid-150' && membersOf(run, '50', day).has(line)),
    );
    const leavers = made.map(({ data }) => data);
    const places = Math.min(
      companiesOf(
        run,
        leavers.map(({ security }) => security),
        day,
      ).length,
      vacanciesIn(run, index, day),
    );
    const reason = `The review's entrant, which has waited for the place of ${listCodes(leavers)}`;
    if (places > 0) admitLargest(run, index, day, waiting, places, { clause: '6.7.7', reason });
  }
}

const companiesOf = (
  { family }: MaintenanceRun,
  lines: Iterable<SecurityId>,
  day: MarketDate,
): SecurityId[] => [...new Set([...lines].map((line) => companyOf(family.record, line, day)))];

const vacanciesIn = (run: MaintenanceRun, index: FixedSize, day: MarketDate): number =>
  run.family.parametersOn(day).count(`size-${index}`) -
  companiesOf(run, membersOf(run, index, day), day).length;

/** Gives some places to the largest companies behind some lines, and returns how many it gave. */
function admitLargest(
  run: MaintenanceRun,
  index: FixedSize,
  day: MarketDate,
  candidates: readonly SecurityId[],
  places: number,
  basis: Basis,
): number {
  const { family } = run;
  const market = marketAt(run, earlier(run.eve(day), run.day));
  const admitted = bySize(
    companiesOf(run, candidates, day).map((main) => ({
      ...run.named(main),
      lines: candidates.filter((line) => companyOf(family.record, line, day) === main),
    })),
    ({ lines }) => sum(lines.map((line) => fullCapOf(run, market, line))),
  ).slice(0, places);
  for (const line of admitted.flatMap(({ lines }) => lines)) {
    if (run.move(line, indexId(family, index), day, { change: 'add' }, basis) && index === '50')
      run.move(line, indexId(family, 'mid-150'), day, { change: 'remove' }, basis);
  }
  return admitted.length;
}
