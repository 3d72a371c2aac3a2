import { scaleShares } from '../../../decimal';
import { corporateActionReported } from '../../../market/corporate-action';
import { stakeReported } from '../../../market/facts/holders';
import { freeFloatReported } from '../../../market/facts/iwf';
import { measure } from '../measure';
import type { MaintenanceRun } from './routine';

/**
 * 7.3.3: a company that is split off joins its parent's indices on the ex-date, until a review ranks
 * it. What is not reported of its shares and float follows from the parent's.
 */
export function demergers(routine: MaintenanceRun): void {
  const { family, day, outlook, parameters } = routine;
  const { record } = family;
  for (const { data, date, position } of routine.news(corporateActionReported)) {
    if (data.action !== 'spin-off' || !outlook.staysMember(data.security, day)) continue;
    const child = data.other && record.securities.meantBy(data.other, date);
    if (!child) {
      routine.warn(
        `${data.other ?? 'the company'}, which ${data.code} spun off on ${date}, is not a recorded security, and so does not join its indices (7.3.3).`,
      );
      continue;
    }
    if (
      routine.isMember(child) ||
      [data.security, child].some((each) => routine.isWaived('7.3.3', each))
    )
      continue;

    const own = measure(family, routine.closing, child, parameters);
    const ratio = { numerator: BigInt(data.new), denominator: BigInt(data.old) };
    const hasOwnFloat = [freeFloatReported, stakeReported].some(
      (type) => record.table<unknown>(type).of(child, day).length > 0,
    );
    const holding = {
      shares: own.shares ?? scaleShares(outlook.shares(data.security, day)!, ratio),
      iwf: hasOwnFloat ? own.iwf : outlook.iwf(data.security, day),
    };
    const basis = {
      clause: '7.3.3',
      reason: `Split off from ${data.code}`,
      facts: [position],
      announceBy: day,
    };
    routine.weigh(child, holding, day, day, basis);
    routine.move(child, 'add', outlook.indicesHolding(data.security, day), day, basis);
  }
}
