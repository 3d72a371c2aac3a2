import type { Adjustment } from '../../market/corporate-action';
import { securityDelisted, type SecurityId, tradingStatusChanged } from '../../market/security';
import { plural } from '../../wording';
import { type CheckedDay, closeOf, codeOf, effectOf, MICROS, openOf } from '../checked-day';
import { exceeds, figure, moved, sizeOf, sizeOfFall } from '../figures';
import type { Suspicion } from '../finding';
import { deniedAction, repeatedActions } from './actions';
import { causeOfMove, wrongUnit } from './causes';
import { marketMove } from './market-move';

/** What the closes say against the previous closes and the day's actions. One cause gives one finding. */
export function* unexplainedMoves(day: CheckedDay): Generator<Suspicion> {
  const { members, lastCloses, opening } = day;
  const adjusted = new Map<SecurityId, Adjustment[]>();
  for (const each of opening.adjustments) {
    const { security } = each.event.data;
    if (day.isMember(security)) adjusted.set(security, [...(adjusted.get(security) ?? []), each]);
  }
  const toJudge = new Set([
    ...adjusted.keys(),
    ...movers(day),
    ...lastCloses.notKnownYesterday(members),
  ]);

  const market = marketMove(day);
  const named: SecurityId[] = [];
  for (const security of toJudge) {
    const adjustments = adjusted.get(security) ?? [];
    const suspicion = judge(day, security, adjustments, market);
    if (suspicion) {
      named.push(security);
      yield suspicion;
    } else yield* repeatedActions(day, security, adjustments);
  }
  yield* indexMoves(day, named);
}

/** The few members whose prices moved far, found in one quick pass over them all. */
function movers(day: CheckedDay): SecurityId[] {
  const { members, opens, closes } = day;
  const limit = sizeOfFall(day.threshold('check-move'));
  const found: SecurityId[] = [];
  for (let at = 0; at < members.length; at++) {
    const security = members[at]!;
    const open = opens[security]!;
    const close = closes[security]!;
    if (close > open * limit || close * limit < open) found.push(security);
  }
  return found;
}

function judge(
  day: CheckedDay,
  security: SecurityId,
  adjustments: readonly Adjustment[],
  market: () => number,
): Suspicion | undefined {
  if (!(openOf(day, security) > 0 && closeOf(day, security) > 0)) return undefined;
  if (day.stated.has(security)) return misstatedPrice(day, security);
  if (!day.lastCloses.hasCloseToday(security)) return undefined;
  return (
    returnAfterGap(day, security) ??
    deniedAction(day, security, adjustments, market) ??
    largeMove(day, security, adjustments, market)
  );
}

/** What every finding about a close has. */
function aboutClose(
  day: CheckedDay,
  security: SecurityId,
): Omit<Suspicion, 'check' | 'what'> & { story: string } {
  const [open, close] = [openOf(day, security), closeOf(day, security)];
  // The first release warned in these words, and scripts look for them.
  const movement =
    Math.abs(close / open - 1) > 0.5 ? 'moved by more than half' : moved(close / open);
  return {
    code: codeOf(day, security),
    evidence: `${figure(open)} ${figure(close)}`,
    effect: effectOf(day, security, close - open),
    story: `${movement} on ${day.date}, from ${figure(open)} to ${figure(close)}`,
  };
}

function largeMove(
  day: CheckedDay,
  security: SecurityId,
  adjustments: readonly Adjustment[],
  market: () => number,
): Suspicion | undefined {
  const [open, close] = [openOf(day, security), closeOf(day, security)];
  const limit = sizeOfFall(day.threshold('check-move'));
  if (!exceeds(sizeOf(close / open), limit)) return undefined;
  if (!exceeds(Math.abs(close - open), day.threshold('check-least-move'))) return undefined;
  const paid = day.opening.payouts
    .filter(({ event }) => event.data.security === security)
    .reduce((cash, each) => cash + each.cash.toNumber(), 0);
  const ratio = (close + paid) / open;
  if (!exceeds(Math.min(sizeOf(ratio), sizeOf(ratio / market())), limit)) return undefined;

  const { story, ...about } = aboutClose(day, security);
  const context =
    adjustments.length > 0 ? 'even after its actions' : 'with no action to explain it';
  const cause = causeOfMove(day, security, ratio / market());
  return { ...about, check: 'move', what: `${about.code} ${story}, ${context}.`, cause };
}

/** A company may leave at any price, and a committee may set any. Only a slip of the unit is suspect. */
function misstatedPrice(day: CheckedDay, security: SecurityId): Suspicion | undefined {
  const cause = wrongUnit(closeOf(day, security) / openOf(day, security));
  const delistings = day.family.record.table(securityDelisted).between(day.opening.after, day.date);
  if (!cause || !delistings.some(({ data }) => data.security === security)) return undefined;
  const { story, ...about } = aboutClose(day, security);
  return { ...about, check: 'move', what: `${about.code} ${story}, on leaving.`, cause };
}

function returnAfterGap(day: CheckedDay, security: SecurityId): Suspicion | undefined {
  const last = day.lastCloses.before(security);
  if (!last || last.missed < Math.max(1, day.threshold('check-gap-days'))) return undefined;
  const statuses = day.family.record.table(tradingStatusChanged).of(security, day.date);
  const status = statuses.at(-1);
  if (status && (status.data.suspended || status.date > last.date)) return undefined;
  const { story, ...about } = aboutClose(day, security);
  const cause = 'a suspension that is not recorded, or its code has gone to another company';
  return {
    ...about,
    check: 'returned',
    what: `${about.code} has a close again after ${plural(last.missed, 'day')} with none, and ${story}.`,
    cause,
  };
}

/** An index's move counts only if it is still too large without the members that are already named. */
function* indexMoves(day: CheckedDay, named: readonly SecurityId[]): Generator<Suspicion> {
  const limit = sizeOfFall(day.threshold('check-index-move'));
  for (const index of day.indices) {
    const { plan, level, move } = index;
    if (!(level > 0) || !exceeds(sizeOf(1 + move / level), limit)) continue;
    const pointsFrom = (security: SecurityId): number =>
      (index.pointsPerDollar(security) * (day.closes[security]! - day.opens[security]!)) / MICROS;
    const rest = named.reduce((points, security) => points - pointsFrom(security), move);
    if (!exceeds(sizeOf(Math.max(0, 1 + rest / level)), limit)) continue;
    const [leader] = [...index.members.keys()]
      .map((security) => ({ code: codeOf(day, security), size: pointsFrom(security) / move }))
      .sort((a, b) => b.size - a.size || (a.code < b.code ? -1 : 1));
    yield {
      check: 'index-move',
      evidence: `${plan.id} ${Math.round((100 * move) / level)}`,
      what: `${plan.id} ${moved(1 + move / level)}, led by ${leader!.code}.`,
      effect: { index: plan.id, points: move, level },
    };
    // Nested indices move together, so the first speaks for the family.
    return;
  }
}
