import type { Recorded } from '../event';
import type { Family } from '../family/family';
import { changeProposed, type Proposal, proposalLapsed } from './review';

/** Each proposal as it was last put, unless it has lapsed since. Some may have been settled. */
export function standingProposals(family: Family): Recorded<Proposal>[] {
  const raised = family
    .table(changeProposed)
    .all()
    .sort((a, b) => a.position - b.position);
  const latest = new Map(raised.map((each) => [each.data.id, each]));
  for (const { position, data } of family.table(proposalLapsed).all())
    if ((latest.get(data.proposal)?.position ?? Infinity) < position) latest.delete(data.proposal);
  return [...latest.values()];
}
