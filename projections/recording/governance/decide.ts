import { announceDecision, type Release } from '../../../domain/governance/announcements';
import type { Mandate } from '../../../domain/governance/voting';
import type { Outcome, Transaction } from '../transaction';
import { enact } from './enact';
import { follow, inWords } from './follow';
import { noticeParts } from '../../answers/notice-parts';

/** Records a decision with its effects and, if asked, its announcement. */
export function decide(
  transaction: Transaction,
  mandate: Mandate,
  announce: Release | undefined,
): Outcome {
  const { id } = mandate.motion;
  const enacted = enact(transaction, mandate);
  const announced =
    announce && mandate.outcome === 'carried'
      ? follow(transaction, (context, given) => announceDecision(context, id, given), announce)
      : [];
  const notice = noticeParts(announced);
  return {
    id,
    summary: notice ? `${enacted}\n  ${inWords(transaction, announced)}` : enacted,
    details: { outcome: mandate.outcome, votes: mandate.votes, ...(notice && { notice }) },
  };
}
