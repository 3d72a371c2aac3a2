import { exchangeDateOf } from '../calendar/exchange-time';
import { END } from '../calendar/market-date';
import type { Moment } from '../calendar/moment';
import { isEvent, type Recorded } from '../event';
import { type MembershipChange, membershipChanged } from '../family/determinations';
import { isByRule } from '../maintenance/planned-changes';
import { publishedThrough } from '../publication/published-levels';
import type { Disclosure } from './disclosure';
import type { GovernanceContext } from './register';

/**
 * The events of a notice that would give away a decided change of members which is still confidential
 * at its release.
 */
export function restingOnUndisclosed(
  { register, today }: GovernanceContext,
  { family, events }: Disclosure,
  releaseAt: Moment,
): Recorded[] {
  const day = exchangeDateOf(releaseAt);
  const isKnownByThen = ({ position, date }: Recorded): boolean => {
    const notice = register.announced.get(position)?.data;
    return (notice !== undefined && notice.releaseAt <= releaseAt) || (day > today && date < day);
  };
  const coming = family
    .table(membershipChanged)
    .between(publishedThrough(family), END)
    .filter((each) => !isKnownByThen(each))
    .sort((a, b) => a.position - b.position);
  const told = new Set(events.map(({ position }) => position));
  const confidential: Recorded<MembershipChange>[] = [];
  const givesAway = (event: Recorded): boolean =>
    confidential.some((ground) => restsOn(event, ground));
  for (const change of coming)
    if ((!isByRule(change) && !told.has(change.position)) || givesAway(change))
      confidential.push(change);
  return events.filter(givesAway);
}

/** It is about the same company, or takes its place, or is what the rules made of the decision. */
function restsOn(event: Recorded, ground: Recorded<MembershipChange>): boolean {
  if (event.position <= ground.position || event.date < ground.date) return false;
  const { security, replaces, basis } = event.data as Partial<MembershipChange>;
  if (basis?.decision !== undefined && basis.decision === ground.data.basis.decision) return false;
  return (
    [security, replaces].includes(ground.data.security) ||
    (basis?.facts?.includes(ground.position) ?? false) ||
    (isEvent(event, membershipChanged) &&
      isByRule(event) &&
      event.date === ground.date &&
      event.cause.first === ground.cause.first)
  );
}
