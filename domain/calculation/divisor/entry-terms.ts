import { isEvent, type Recorded } from '../../event';
import type { MembershipChange } from '../../family/determinations';
import { corporateActionReported } from '../../market/corporate-action';
import type { Family } from '../../family/family';
import { securityDelisted } from '../../market/security';

/**
 * Whether the rules took a security in on a spin-off or a succession that has since been corrected or
 * withdrawn. The entry stands once its day is published, but its price and shares came from that fact.
 */
export function hasLostItsTerms({ record }: Family, { basis }: MembershipChange): boolean {
  const isGone = (fact: Recorded): boolean =>
    isEvent(fact, corporateActionReported)
      ? !record.table(corporateActionReported).stands(fact)
      : isEvent(fact, securityDelisted) && !record.table(securityDelisted).stands(fact);
  return (basis.facts ?? []).some((position) => isGone(record.events[position - 1]!));
}
