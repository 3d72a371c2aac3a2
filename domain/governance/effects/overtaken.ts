import { dayInWords } from '../../calendar/date-words';
import type { MarketDate } from '../../calendar/market-date';
import { type Draft, isDraft } from '../../event';
import { type MembershipChange, membershipChanged, priceSet } from '../../family/determinations';
import type { Family } from '../../family/family';
import { type Change, pointOf, typeOf } from '../../maintenance/planned-changes';
import { type Enactment, unworkable } from './enactment';

/** A change that was proposed for one day, and the day from which it is adopted. */
export interface Moved {
  readonly change: Draft<Change>;
  readonly day: MarketDate;
}

/**
 * What is still to be done of a remedy that was worked out for an earlier day. A point that has been
 * settled since stays as it now is, and a price moves only with its company's removal.
 */
export function notOvertaken(
  enactment: Enactment,
  proposal: string,
  remedy: readonly Moved[],
): Moved[] {
  const { family } = enactment;
  const open = remedy.filter((each) => !isOvertaken(family, each));
  const isOfMembers = ({ change }: Moved): boolean => change.type === membershipChanged.type;
  const overtaken = remedy.find((each) => isOfMembers(each) && !open.includes(each));
  // Its changes of members make room for one another, so some of them alone would misplace a company.
  if (overtaken && open.some(isOfMembers)) {
    const { date, data } = overtaken.change as Draft<MembershipChange>;
    throw unworkable(
      enactment,
      'proposal-overtaken',
      `${proposal} was worked out for ${dayInWords(date)}, and the place of ${data.code} in ${data.index} has been settled otherwise since.`,
      'Adopt it from its own day in an item with a `correction`; or decline it, and use include and exclude for what is still wanted.',
    );
  }
  const isRemoved = (security: number): boolean =>
    open.some(
      ({ change }) =>
        isDraft(change, membershipChanged) &&
        change.data.security === security &&
        change.data.change === 'remove',
    );
  return open.filter(
    ({ change, day }) =>
      change.type !== priceSet.type || day === change.date || isRemoved(change.data.security),
  );
}

function isOvertaken(family: Family, { change, day }: Moved): boolean {
  if (day <= change.date) return false;
  const { security } = change.data;
  if ((family.record.securities.lastDay(security) ?? day) < day) return true;
  return family
    .table(typeOf(change))
    .of(security, day)
    .some((each) => each.date > change.date && pointOf(each) === pointOf(change));
}
