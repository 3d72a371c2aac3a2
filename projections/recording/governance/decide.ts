import { announceDecision, type Release } from '../../../domain/governance/announcements';
import type { Mandate } from '../../../domain/governance/voting';
import type { Outcome, Transaction } from '../transaction';
import { enact } from './enact';
import { follow, inWords } from './follow';

/** Records a decision with its effects and, if asked, its announcement. */
export function decide(
  transaction: Transaction,
  mandate: Mandate,
  announce: Release | undefined,
): Outcome {
  const { id } = mandate.motion;
  const lines = [enact(transaction, mandate)];
  if (announce && mandate.outcome === 'carried')
    lines.push(
      `  ${inWords(follow(transaction, (context, given) => announceDecision(context, id, given), announce))}`,
    );
  return {
    id,
    summary: lines.join('\n'),
    details: { outcome: mandate.outcome, votes: mandate.votes },
  };
}
