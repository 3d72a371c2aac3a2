import { exchangeDateOf, exchangeMoment, exchangeTimeOf } from '../calendar/exchange-time';
import { Decimal } from '../decimal';
import type { MarketDate } from '../calendar/market-date';
import type { Moment } from '../calendar/moment';
import type { Recorded } from '../event';
import type { LevelDifference } from '../family/determinations';
import type { Family } from '../family/family';

/** An index whose published levels no longer agree with the facts. */
export interface Discrepancy {
  readonly family: Family;
  readonly index: string;
  /** Oldest first. */
  readonly differences: readonly LevelDifference[];
  /** The events that brought it about. */
  readonly corrections: readonly Recorded[];
  /** When the earliest of those levels was first published. */
  readonly firstPublishedAt: Moment;
}

export interface Ruling {
  readonly route: 'restate' | 'carry-forward' | 'committee';
  readonly clause: string;
  readonly why: string;
  /** Under the window policy, the last moment for restating without a decision. */
  readonly windowEnds?: Moment;
}

const WINDOW_CLAUSE = 'Recalculation policy: window';
const MATERIALITY_CLAUSE = 'Recalculation policy: materiality';
const BASIS_POINTS = 10_000;

/** What may be done about a discrepancy without a decision. */
export function applyPolicy(discrepancy: Discrepancy, now: Moment): Ruling {
  return discrepancy.family.plan.policy === 'window'
    ? byWindow(discrepancy, now)
    : byMateriality(discrepancy, now);
}

/** The window closes at the same time of day in Sydney, so many trading days later. */
export function windowEnd(family: Family, publishedAt: Moment): Moment {
  return exchangeMoment(lastDayOfWindow(family, publishedAt), exchangeTimeOf(publishedAt));
}

function lastDayOfWindow(family: Family, publishedAt: Moment): MarketDate {
  const day = exchangeDateOf(publishedAt);
  const days = family.parametersOn(day).count('recalculation-window-days');
  return family.calendar.addTradingDays(day, days);
}

function byWindow({ family, corrections, firstPublishedAt }: Discrepancy, now: Moment): Ruling {
  // Sydney's time of day is slow to find the first time, and before the last day it decides nothing.
  const ends = (): Moment => windowEnd(family, firstPublishedAt);
  const ruling = (route: Ruling['route'], why: string): Ruling => ({
    route,
    clause: WINDOW_CLAUSE,
    why,
    get windowEnds(): Moment {
      return ends();
    },
  });
  if (exchangeDateOf(now) >= lastDayOfWindow(family, firstPublishedAt) && now > ends())
    return ruling('committee', `the window for restating closed at ${ends()}`);
  const listed =
    corrections.length > 0 && corrections.every(({ correction }) => correction?.reason !== 'other');
  if (!listed)
    return ruling(
      'committee',
      'the reason for the correction is not one of the four that the policy lists',
    );
  return ruling('restate', 'the error was found within the window, for a listed reason');
}

function byMateriality({ family, differences }: Discrepancy, now: Moment): Ruling {
  const threshold = family.parametersOn(exchangeDateOf(now)).decimal('materiality-basis-points');
  const material = differences.some(({ published, corrected = '0' }) =>
    new Decimal(corrected)
      .minus(published)
      .abs()
      .times(BASIS_POINTS)
      .gte(threshold.times(published)),
  );
  return material
    ? {
        route: 'restate',
        clause: MATERIALITY_CLAUSE,
        why: `a level is wrong by ${threshold} bp or more`,
      }
    : {
        route: 'carry-forward',
        clause: MATERIALITY_CLAUSE,
        why: `no level is wrong by as much as ${threshold} bp`,
      };
}
