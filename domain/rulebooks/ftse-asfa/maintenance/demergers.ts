import { later, NO_DATE } from '../../../calendar/market-date';
import { scaleShares } from '../../../decimal';
import type { Recorded } from '../../../event';
import { indexSharesSet, iwfSet } from '../../../family/determinations';
import { entryOf, movesOf, reviewedThrough } from '../../../maintenance/standing';
import { due, knownOn } from '../../../maintenance/timing';
import { type CorporateAction, corporateActionReported } from '../../../market/corporate-action';
import type { SecurityId } from '../../../market/security';
import type { MaintenanceRun } from '../terms';
import { FLOAT_FACTS } from './float-changes';
import { sharesOn } from './members';

type SpinOff = Recorded<Extract<CorporateAction, { action: 'spin-off' }>>;

/** 7.3.3: a company that is split off joins its parent's indices on the ex-date, until a review ranks it. */
export function demergers(run: MaintenanceRun): void {
  const { family, day, outlook } = run;
  const { record } = family;
  for (const event of record.table(corporateActionReported).between(reviewedThrough(run), day)) {
    const { data, date } = event;
    if (data.action !== 'spin-off' || !outlook.staysMember(data.security, day)) continue;
    if (date <= (entryOf(run, data.security, run.from)?.date ?? NO_DATE)) continue;
    const child = data.other && record.securities.meantBy(data.other, date);
    if (child) admit(run, event as SpinOff, child);
    else if (knownOn(run, event) > run.from) {
      run.warn(
        `${data.other ?? 'the company'}, which ${data.code} spun off on ${date}, is not a recorded security, and so does not join its indices (7.3.3).`,
      );
    }
  }
}

function admit(run: MaintenanceRun, event: SpinOff, child: SecurityId): void {
  const { family, day, outlook } = run;
  const { date, data, position } = event;
  const moves = movesOf(run, child).filter((each) => each.date >= date);
  const hasOwnCase =
    moves.length > 0
      ? moves.some((each) => each.data.basis.clause !== '7.3.3')
      : run.isMember(child);
  if (hasOwnCase || outlook.lastDay(child) < day) return;
  // Once it has joined some indices, only the end of an exception brings it into others.
  if (moves.length > 0 && !(run.cases.hasMoved(child) || run.cases.hasMoved(data.security))) return;
  const isDue = (index: string): boolean => {
    const [own, parents] = [child, data.security].map((security) =>
      due(run, {
        rule: '7.3.3',
        subject: { security, index },
        turns: [date],
        holds: () => true,
        notice: () => 0,
      }),
    );
    return !!own && !!parents && (moves.length === 0 || later(own.since, parents.since) > run.from);
  };
  const indices = outlook
    .indicesHolding(data.security, day)
    .filter((index) => isDue(index) && !outlook.portion(index, child, day));
  const basis = {
    clause: '7.3.3',
    reason: `Split off from ${data.code}`,
    facts: [position],
    announceBy: day,
  };
  const joined = indices.filter((index) => run.move(child, index, day, { change: 'add' }, basis));
  if (joined.length === 0 || moves.length > 0) return;

  // What is not reported of its shares and float follows from the parent's.
  const ratio = { numerator: BigInt(data.new), denominator: BigInt(data.old) };
  const shares =
    sharesOn(run, child, day) ?? scaleShares(outlook.shares(data.security, day)!, ratio);
  run.determine(indexSharesSet, day, child, { shares: String(shares), countedOn: day }, basis);
  if (FLOAT_FACTS.some((type) => family.record.table(type).of(child, day).length > 0)) return;
  run.determine(
    iwfSet,
    day,
    child,
    { iwf: outlook.iwf(data.security, day), countedOn: day },
    basis,
  );
}
