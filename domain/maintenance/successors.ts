import { addDays, END, type MarketDate } from '../calendar/market-date';
import { type Decimal, type DecimalText, ZERO } from '../decimal';
import type { Recorded } from '../event';
import { iwfSet, weightFactorSet } from '../family/determinations';
import { stakeReported } from '../market/facts/holders';
import { freeFloatReported } from '../market/facts/iwf';
import { type Delisting, securityDelisted, type SecurityId } from '../market/security';
import { delistingsBetween } from '../market/succession';
import type { MaintenanceRun } from './maintenance-run';
import { movesOf } from './standing';

/** Trading days before its target leaves, from when an acquirer is tested for entry. */
const ACQUIRER_NOTICE_DAYS = 5;

/** A member that ends, and the security that acquires it or that it becomes. */
export interface Handover {
  readonly fact: Recorded<Delisting>;
  readonly successor: SecurityId;
  /** The first day without the member. */
  readonly day: MarketDate;
  /** The stated indices that held it, each with its portion. */
  readonly places: ReadonlyMap<string, DecimalText>;
  /** The successor is the same company: a new line, a stapled security or a new holding company. */
  readonly isContinuation: boolean;
}

function handovers(run: MaintenanceRun, after: MarketDate, through: MarketDate): Handover[] {
  const { record, calendar } = run.family;
  const { securities } = record;
  return delistingsBetween(record, after, through).flatMap((fact) => {
    const { date, data } = fact;
    const { by, other, shares } = data.succession ?? {};
    const successor = shares?.security ?? (other && securities.meantBy(other, date));
    if (!successor || securities.lastDay(data.security) !== date) return [];
    const last = calendar.onOrAfter(date);
    const places = new Map<string, DecimalText>();
    for (const { data: move } of movesOf(run, data.security, last).filter(
      (each) => each.date <= last,
    )) {
      if (move.change === 'add') places.set(move.index, move.portion ?? '1');
      else places.delete(move.index);
    }
    const isContinuation =
      by !== 'acquisition' || (!!shares && !securities.isListed(successor, addDays(last, -1)));
    const day = calendar.next(last);
    return places.size > 0 ? { fact, successor, day, places, isContinuation } : [];
  });
}

/** The takeovers of members by other companies, after a date and up to a few days ahead. */
export function acquisitions(run: MaintenanceRun, after: MarketDate): Handover[] {
  const horizon = run.family.calendar.addTradingDays(run.day, ACQUIRER_NOTICE_DAYS - 1);
  return handovers(run, after, horizon).filter(({ isContinuation }) => !isContinuation);
}

/** The delistings after this date have yet to take their members out. */
export const undeparted = ({ family, from }: MaintenanceRun): MarketDate =>
  family.calendar.previous(from);

/**
 * A member that is converted, stapled or put under a new holding company keeps its places under its
 * new security, unless that is already a member or is not eligible. Of several, the largest's pass on.
 */
export function passPlacesOn<Parameter extends string, Rule extends string>(
  run: MaintenanceRun<Parameter, Rule>,
  rule: Rule,
  obstacleTo: (successor: SecurityId, day: MarketDate) => string | undefined,
): void {
  const { family, outlook } = run;
  const sizeOf = ({ fact: { data } }: Handover): Decimal =>
    outlook.calculation.market.quotes
      .get(data.security)
      ?.times(String(outlook.shares(data.security, run.day) ?? 0)) ?? ZERO;
  const continuations = handovers(run, undeparted(run), END).filter((each) => each.isContinuation);

  for (const { fact, successor, places, day: due } of continuations.sort((a, b) =>
    sizeOf(b).cmp(sizeOf(a)),
  )) {
    const day = due < run.day ? run.day : due;
    if (run.isMember(successor, day)) continue;
    const { security: replaces, code } = fact.data;
    const obstacle = obstacleTo(successor, day);
    if (obstacle) {
      run.warn(
        `${run.named(successor, day).code} does not take the places of ${code} on ${day}. ${obstacle}.`,
      );
      continue;
    }
    const basis = {
      clause: rule,
      reason: securityDelisted.describe(fact.data),
      facts: [fact.position],
    };
    for (const [index, portion] of places) {
      if (run.exceptionFor(rule, { security: successor, index }, day)) continue;
      const fields = {
        change: 'add',
        replaces,
        portion: portion === '1' ? undefined : portion,
      } as const;
      run.move(successor, index, day, fields, basis);
    }
    if (!run.isMember(successor, day)) continue;

    // What is not reported of its float follows from the member's, as does any weighting factor.
    const [iwf, factor] = [
      outlook.iwf(replaces, run.eve(day)),
      outlook.factor(replaces, run.eve(day)),
    ];
    const hasFloat = [freeFloatReported, stakeReported].some(
      (type) => family.record.table<unknown>(type).of(successor, day).length > 0,
    );
    if (!hasFloat && iwf !== '1')
      run.determine(iwfSet, day, successor, { iwf, countedOn: day }, basis);
    if (factor !== '1') run.determine(weightFactorSet, day, successor, { factor }, basis);
  }
}
