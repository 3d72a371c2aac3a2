import type { MarketDate } from '../calendar/market-date';
import { eventType } from '../event';
import type { Determined } from '../family/determinations';
import type { Family } from '../family/family';
import { levelsPublished } from './publication';

export const trialEnded = eventType('trial-ended').of<Determined>({
  kind: 'determination',
  meaning: "A family's trial ends. Dated on the first day whose levels are for subscribers.",
  describe: ({ basis }) => `The family goes live (${basis.clause})`,
});

/** Whether a day's levels belong to the family's trial. */
export const isTrialDay = (family: Family, date: MarketDate): boolean =>
  family.plan.trial === true && !family.table(trialEnded).latest(date);

/** Subscribers know nothing of a family on trial until its first live day is published. */
export const isOnTrial = (family: Family): boolean =>
  isTrialDay(family, family.table(levelsPublished).dates.at(-1) ?? family.baseDate);
