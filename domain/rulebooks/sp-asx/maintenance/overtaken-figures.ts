import type { MarketDate } from '../../../calendar/market-date';
import type { Draft, EventType, Position, Recorded } from '../../../event';
import type { Determined } from '../../../family/determinations';
import type { Named } from '../../../market/security';
import { isDiscretionary } from '../../../review/review-determinations';
import { quarterlyDates } from '../schedule';
import type { MaintenanceRun } from './routine';

export interface OvertakenFigure<Data> {
  readonly figure: Recorded<Data>;
  /** What was determined for the same security after the review's data ended, oldest first. */
  readonly since: readonly Draft<Data>[];
  /** The facts that those rest on. */
  readonly facts: readonly Position[];
}

/** The shares or IWFs that a review sets on a day, although newer ones have been determined. */
export function overtakenFigures<Data extends Named & Determined>(
  routine: MaintenanceRun,
  type: EventType<Data>,
  day: MarketDate,
): OvertakenFigure<Data>[] {
  const { family, from } = routine;
  return routine.recordedFor(type, day).flatMap((figure) => {
    const { security, basis } = figure.data;
    if (!basis.review || isDiscretionary(basis) || !routine.continues(security, day)) return [];
    const { dataThrough } = quarterlyDates(family, basis.review)!;
    const since = [
      ...family.table(type).between(dataThrough, from),
      ...routine.pending(type, routine.eve(day)),
    ].filter(({ date, data }) => date > dataThrough && data.security === security);
    const facts = since.flatMap(({ data }) => data.basis.facts ?? []);
    return since.length > 0 ? [{ figure, since, facts }] : [];
  });
}
