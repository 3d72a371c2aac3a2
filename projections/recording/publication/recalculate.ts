import { decisionMade } from '../../../domain/governance/events/meetings';
import { restatementAuthorised } from '../../../domain/publication/publication';
import {
  applyPolicy,
  type Discrepancy,
  type Ruling,
} from '../../../domain/publication/recalculation-policy';
import { orRefusal, Refusal } from '../../../domain/refusal';
import type { Row } from '../../answer';
import type { Outcome, Transaction } from '../transaction';
import { plural } from '../../../domain/wording';
import { findDiscrepancies } from '../../discrepancies';
import { carryForward, restate } from './settle';

/** Settles every discrepancy that policy, or the named decision, allows. The rest are held. */
export function recalculate(transaction: Transaction, decision?: string): Outcome {
  const { book } = transaction;
  if (
    decision !== undefined &&
    !book.eventsOf(restatementAuthorised).some(({ data }) => data.decision === decision)
  ) {
    throw new Refusal('no-such-authority', `No decision ${decision} authorises a restatement.`, {
      field: 'decision',
      remedy: 'Name a decision of the committee to restate, or an upheld appeal.',
    });
  }
  const rows: Row[] = [];
  const lines: string[] = [];
  const holds: Refusal[] = [];
  for (const family of book.families()) {
    const discrepancies = orRefusal(() => findDiscrepancies(transaction, family));
    if (discrepancies instanceof Refusal) holds.push(discrepancies);
    for (const discrepancy of discrepancies instanceof Refusal ? [] : discrepancies) {
      const { index, differences } = discrepancy;
      const levels = ({ length }: readonly unknown[]): string =>
        `${plural(length, 'level')} of ${index}`;
      const ruling = applyPolicy(discrepancy, transaction.now);
      const decided = decision !== undefined && isAuthorised(discrepancy, decision);
      if (decided || ruling.route === 'restate') {
        const basis = decided
          ? { clause: clauseOf(transaction, decision) ?? ruling.clause, decision }
          : { clause: ruling.clause };
        const restated = restate(transaction, discrepancy, basis).data.differences;
        for (const { variant, date, published, corrected } of restated) {
          rows.push({ index, variant, date, published, restated: corrected });
        }
        lines.push(`Restated ${levels(restated)}.`);
      } else if (ruling.route === 'carry-forward') {
        carryForward(transaction, discrepancy, { clause: ruling.clause, reason: ruling.why });
        lines.push(
          `Let ${levels(differences)} stand, as ${ruling.why}. The correction counts from the next day.`,
        );
      } else {
        holds.push(needsDecision(discrepancy, ruling));
      }
    }
  }
  const summary =
    lines.join('\n') ||
    (holds.length > 0 ? 'Nothing was restated.' : 'Every published level agrees with the facts.');
  return {
    summary,
    holds,
    table: { columns: ['index', 'variant', 'date', 'published', 'restated'], rows },
  };
}

const clauseOf = ({ book }: Transaction, decision: string): string | undefined =>
  book.eventsOf(decisionMade).find(({ data }) => data.id === decision)?.data.clause;

/** A decision covers only the corrections that its body could have seen. */
function isAuthorised({ family, index, corrections }: Discrepancy, decision: string): boolean {
  return family
    .table(restatementAuthorised)
    .all()
    .some(
      ({ data, cause }) =>
        data.decision === decision &&
        (data.indices?.includes(index) ?? true) &&
        corrections.every(({ position }) => position <= cause.last),
    );
}

function needsDecision({ index, differences }: Discrepancy, { clause, why }: Ruling): Refusal {
  return new Refusal(
    'restatement-needs-decision',
    `${index} differs from its published levels from ${differences[0]!.date}, but ${why}.`,
    {
      sort: 'conflict',
      clause,
      remedy:
        'The committee must decide to restate, or decline to. `index-ledger differences` shows the figures.',
    },
  );
}
