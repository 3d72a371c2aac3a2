import { addDays, type MarketDate } from '../../calendar/market-date';
import type { Draft, EventType, Recorded } from '../../event';
import {
  indexSharesSet,
  iwfSet,
  membershipChanged,
  priceSet,
  weightFactorSet,
} from '../../family/determinations';
import type { Named } from '../../market/security';
import type { Action } from '../../constitution/actions';
import { type Enactment, openDay, redetermined, unworkable, withdrawal } from './enactment';
import { subject } from './securities';

const CHANGES: Record<string, readonly EventType<Named>[]> = {
  membership: [membershipChanged],
  shares: [indexSharesSet],
  iwf: [iwfSet, weightFactorSet],
};

/** Moves the changes that are due for a security on one day to a later day, or calls them off. */
export function postponeChange(
  enactment: Enactment,
  { code, date, until, only }: Action<'postpone-change'>,
): Draft[] {
  const { family } = enactment;
  const { security } = subject(enactment, code, date);
  // A figure that a newer one lies over goes with it, or it would count in its place.
  const dueOn = (day: MarketDate, type: EventType<Named>, over: Recorded[] = []): Recorded[] => {
    const standing = family
      .table(type)
      .betweenWithout(addDays(day, -1), day, new Set(over.map(({ position }) => position)))
      .filter(({ data }) => data.security === security);
    const found = [...standing, ...over];
    return standing.length > 0 && type.type !== membershipChanged.type
      ? dueOn(day, type, found)
      : found;
  };
  const due = (only ? CHANGES[only]! : Object.values(CHANGES).flat()).flatMap((type) =>
    dueOn(date, type),
  );
  if (due.length === 0) {
    throw unworkable(
      enactment,
      'nothing-to-postpone',
      `No ${only ?? 'such'} change for ${code} is due on ${date}.`,
      'Give as `date` the first day on which the change would count.',
    );
  }
  if (until !== undefined && openDay(enactment, until) <= date)
    throw unworkable(
      enactment,
      'bad-dates',
      `${until} is not after ${date}.`,
      'Give a later day as `until`.',
    );
  // The price at which it was to leave goes with the removal.
  const leaves = due.some(({ data }) => (data as { change?: string }).change === 'remove');
  const exitPrices = leaves ? dueOn(family.calendar.previous(date), priceSet) : [];
  for (const price of exitPrices) openDay(enactment, price.date);
  const moved =
    until === undefined
      ? []
      : [
          ...exitPrices.map((each) =>
            redetermined(enactment, each, family.calendar.previous(until)),
          ),
          ...due.map((each) => redetermined(enactment, each, until)),
        ];
  return [...[...exitPrices, ...due].map(withdrawal), ...moved];
}
