import { isEvent } from '../../../domain/event';
import { announceDecision, type Release } from '../../../domain/governance/announcements';
import { decisionDisclosure } from '../../../domain/governance/disclosure';
import type { Mandate } from '../../../domain/governance/voting';
import { levelsRestated, publicationVoided } from '../../../domain/publication/publication';
import { governanceContext } from '../../governance';
import type { Outcome, Transaction } from '../transaction';
import { enact } from './enact';
import { follow, inWords } from './follow';
import { noticeParts } from './notice-parts';

/** Records a decision with its effects and, if asked, its announcement. */
export function decide(
  transaction: Transaction,
  mandate: Mandate,
  announce: Release | undefined,
): Outcome {
  const { id } = mandate.motion;
  const enacted = enact(transaction, mandate);
  const announced =
    announce && mandate.outcome === 'carried' && !hasOwnNotice(transaction, id, announce)
      ? follow(transaction, (context, given) => announceDecision(context, id, given), announce)
      : [];
  const notice = noticeParts(announced);
  return {
    id,
    summary: notice ? `${enacted}\n  ${inWords(transaction, announced)}` : enacted,
    details: { outcome: mandate.outcome, votes: mandate.votes, ...(notice && { notice }) },
  };
}

/** A restatement or a voiding has a notice at once. Where that tells all, no second one is wanted. */
function hasOwnNotice(transaction: Transaction, id: string, { at, text }: Release): boolean {
  const isTold = transaction.emitted.some(
    (event) =>
      (isEvent(event, levelsRestated) || isEvent(event, publicationVoided)) &&
      event.data.decision === id,
  );
  if (!isTold || at || text) return false;
  const context = governanceContext(transaction);
  return decisionDisclosure(context, context.register.decisions.named(id)).lines.length === 0;
}
