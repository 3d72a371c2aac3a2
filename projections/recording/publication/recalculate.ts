import type { Family } from '../../../domain/family/family';
import { decisionMade } from '../../../domain/governance/events/meetings';
import { restatementAuthorised } from '../../../domain/publication/publication';
import {
  applyPolicy,
  type Discrepancy,
  type Ruling,
} from '../../../domain/publication/recalculation-policy';
import { orRefusal, Refusal } from '../../../domain/refusal';
import { plural } from '../../../domain/wording';
import type { Row } from '../../answer';
import { findDiscrepancies } from '../../discrepancies';
import { levelsIn, mendedDifferences } from '../../mended-levels';
import { openHindsight } from '../hindsight/flag-hindsight';
import type { Outcome, Transaction } from '../transaction';
import { adoptForAllDays, standingMeanwhile } from './adopt-method';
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
    for (const { id, summary } of openHindsight(transaction, family))
      transaction.warn(
        `${family.id}: the committee has yet to adopt or decline ${id}. ${summary}.`,
      );
    for (const discrepancy of toSettle(transaction, family)) {
      if (discrepancy instanceof Refusal) {
        holds.push(discrepancy);
        continue;
      }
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
    (holds.length + transaction.warnings.length > 0
      ? 'Nothing was restated.'
      : 'Every published level agrees with the facts.');
  return {
    summary,
    holds,
    table: { columns: ['index', 'variant', 'date', 'published', 'restated'], rows },
  };
}

/** First what corrections have changed. Once that is settled, what a mended method would, if policy can. */
function* toSettle(transaction: Transaction, family: Family): Generator<Discrepancy | Refusal> {
  const corrected = orRefusal(() => findDiscrepancies(transaction, family));
  if (corrected instanceof Refusal) return yield corrected;
  yield* corrected;

  const mended = orRefusal(() => mendedDifferences(transaction, family));
  if (mended instanceof Refusal) return yield mended;
  if (mended.length === 0) return;
  const needsCommittee = (each: Discrepancy): boolean =>
    applyPolicy(each, transaction.now).route === 'committee';
  if (mended.some(needsCommittee) || findDiscrepancies(transaction, family).length > 0)
    transaction.warn(standingMeanwhile(family, levelsIn(mended)));
  else yield* adoptForAllDays(transaction, family, mended);
}

const clauseOf = ({ book }: Transaction, decision: string): string | undefined =>
  book.eventsOf(decisionMade).find(({ data }) => data.id === decision)?.data.clause;

/** A decision covers only the corrections that its body could have seen. */
export function isAuthorised(
  { family, index, corrections }: Discrepancy,
  decision: string,
): boolean {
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
