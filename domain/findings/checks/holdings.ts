import { corporateActionReported } from '../../market/corporate-action';
import { sharesAfter } from '../../market/price-history';
import type { SecurityId } from '../../market/security';
import { count } from '../../wording';
import { type CheckedDay, closeOf, codeOf, effectOf } from '../checked-day';
import { exceeds, figure, isNear, moved, sizeOf } from '../figures';
import type { Effect, Suspicion } from '../finding';
import { nearby } from './nearby';

/** A count that comes with its reason may be up to this many times the one before, or as much less. */
const EXPLAINED_BY_A_REASON = 3;
const TOLERANCE = 0.05;

/** The opening figures replace none that counted, and only weights by capitalisation read them. */
const weighsByShares = ({ date, family, indices }: CheckedDay, security: SecurityId): boolean =>
  date > family.baseDate &&
  indices.some(({ plan, members }) => plan.weighting === 'float-cap' && members.has(security));

export function* shareJumps(day: CheckedDay): Generator<Suspicion> {
  const limit = 1 + day.threshold('check-shares');
  for (const [security, earlier] of day.sharesBefore) {
    if (!earlier || !day.isMember(security)) continue;
    const { adjustments, shares } = day.opening;
    const own = adjustments.filter(
      ({ event: { data } }) => data.security === security && data.action !== 'recount',
    );
    const [before, now] = [sharesAfter(earlier, own), day.market.quotedShares(security)!];
    const ratio = Number(now) / Number(before);
    if (!exceeds(sizeOf(ratio), limit) || !weighsByShares(day, security)) continue;
    const { reason = 'other' } = shares.findLast(({ data }) => data.security === security)!.data;
    if (reason !== 'other' && !exceeds(sizeOf(ratio), EXPLAINED_BY_A_REASON)) continue;
    const code = codeOf(day, security);
    const context = own.length > 0 ? 'even after its actions' : 'with no action to explain it';
    yield {
      check: 'shares',
      code,
      evidence: `${before} ${now}`,
      what: `The shares of ${code} ${moved(ratio)}, from ${count(Number(before))} to ${count(Number(now))}, ${context}.`,
      cause: causeOfJump(day, security, ratio),
      effect: reweighting(day, security, { before, now, counted: day.holding(security).shares }),
    };
  }
}

/** Equal weights are stated afresh after a drift of any size, so only a large jump in them is named. */
export function* indexShareJumps(day: CheckedDay): Generator<Suspicion> {
  for (const [{ index, security, shares }, earlier] of day.indexSharesBefore) {
    const watched = day.indices.find(({ plan }) => plan.id === index);
    if (!earlier || !watched?.members.has(security)) continue;
    const before = day.opening.adjustments.reduce(
      (held, { event, shareRatio: ratio }) =>
        ratio && event.data.security === security
          ? (held * Number(ratio.numerator)) / Number(ratio.denominator)
          : held,
      Number(earlier),
    );
    const ratio = Number(shares) / before;
    const limit =
      watched.plan.weighting === 'equal'
        ? EXPLAINED_BY_A_REASON
        : 1 + day.threshold('check-shares');
    if (!exceeds(sizeOf(ratio), limit)) continue;
    const code = codeOf(day, security);
    const points = watched.pointsPerDollar(security) * closeOf(day, security) * (1 - 1 / ratio);
    yield {
      check: 'shares',
      code,
      evidence: `${index} ${figure(before)} ${shares}`,
      what: `The shares of ${code} in ${index} ${moved(ratio)}, from ${figure(before)} to ${shares}.`,
      cause: causeOfJump(day, security, ratio),
      effect: { index, points, level: watched.level },
    };
  }
}

function causeOfJump(day: CheckedDay, security: SecurityId, ratio: number): string | undefined {
  const times = [1e3, 1e6].find((each) => isNear(sizeOf(ratio), each, 0.5));
  if (times)
    return `a wrong unit, as if ${ratio < 1 ? 'this count' : 'the count before'} were in ${times === 1e3 ? 'thousands' : 'millions'}`;
  for (const { date, data } of nearby(day, corporateActionReported)) {
    if (data.security !== security || data.action !== 'split') continue;
    if (isNear(sizeOf(ratio), sizeOf(Number(data.new) / Number(data.old)), TOLERANCE))
      return `the count belongs on the other side of its ${data.new}-for-${data.old} split of ${date}`;
  }
  return undefined;
}

export function* floatJumps(day: CheckedDay): Generator<Suspicion> {
  for (const [security, before] of day.floatsBefore) {
    if (!weighsByShares(day, security)) continue;
    const now = day.market.freeFloat(security);
    const ratio = Number(now) / Number(before);
    const isJump =
      exceeds(Math.abs(Number(now) - Number(before)), day.threshold('check-float')) ||
      exceeds(sizeOf(ratio), EXPLAINED_BY_A_REASON);
    if (!isJump) continue;
    const code = codeOf(day, security);
    const isSlip = [10, 100].some((times) => isNear(sizeOf(ratio), times, TOLERANCE));
    yield {
      check: 'float',
      code,
      evidence: `${before} ${now}`,
      what: `The free float of ${code} went from ${before} to ${now}.`,
      cause: isSlip ? 'a misplaced decimal point' : undefined,
      effect: reweighting(day, security, { before, now, counted: day.holding(security).iwf }),
    };
  }
}

/** The points that a holding gains or loses with a new figure, whether or not the family has yet taken it up. */
function reweighting(
  day: CheckedDay,
  security: SecurityId,
  { before, now, counted }: Record<'before' | 'now' | 'counted', bigint | string | undefined>,
): Effect | undefined {
  const change = (Number(now) - Number(before)) / Number(counted);
  return Number.isFinite(change)
    ? effectOf(day, security, change * closeOf(day, security))
    : undefined;
}
