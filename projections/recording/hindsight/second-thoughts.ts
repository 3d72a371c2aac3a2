import type { MarketDate } from '../../../domain/calendar/market-date';
import type { Draft, Position, Recorded } from '../../../domain/event';
import { CORRECTION_CLAUSE } from '../../../domain/maintenance/cases';
import type { Change } from '../../../domain/maintenance/planned-changes';

export const CORRECTIONS_LISTED = 50;

/** One point that corrected facts would have decided otherwise. */
export interface Disagreement {
  readonly index: string;
  readonly code: string;
  readonly decided: string;
  readonly hindsight: string;
  readonly clause: string;
  readonly reason: string | undefined;
  readonly event: Position | undefined;
  readonly decision?: string;
}

/** A review, or a day's run of the rules, that was run again on what has been put right since. */
export interface SecondThoughts {
  /** `review 2019-09` or `routine`. */
  readonly under: string;
  /** The day on which its changes count. */
  readonly date: MarketDate;
  readonly repairs: readonly Recorded[];
  readonly disagreements: readonly Disagreement[];
  /** What would make that day as the corrected facts have it. */
  readonly remedy: readonly Draft<Change>[];
  /** A fact that only had the wrong date. What rests on it is still due, and so has no remedy. */
  readonly redated?: Recorded | undefined;
}

/** How the id of each proposal about a review, or about a day's run, begins. */
export const proposalStem = ({ under, date }: Pick<SecondThoughts, 'under' | 'date'>): string =>
  `hindsight-${under === 'routine' ? date : under.replace(' ', '-')}-`;

/** A change as the committee would make it to put an earlier one right. */
export function asRemedy(change: Draft<Change>, fields: object = {}): Draft<Change> {
  const { type, kind, date, family, data } = change;
  const basis = {
    clause: CORRECTION_CLAUSE,
    reason: `On the corrected facts, under ${data.basis.clause}`,
  };
  return {
    type,
    kind,
    date,
    family,
    data: { ...data, cancels: undefined, ...fields, basis } as Change,
  };
}
