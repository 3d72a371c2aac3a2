import type { MarketDate } from '../../../domain/calendar/market-date';
import type { Action } from '../../../domain/constitution/actions';
import { type Draft, feedsCalculation, isEvent, type Recorded } from '../../../domain/event';
import { membershipChanged } from '../../../domain/family/determinations';
import type { Family } from '../../../domain/family/family';
import {
  requireCoherence,
  requireOrderWithout,
} from '../../../domain/governance/effects/coherence';
import { effectsOf } from '../../../domain/governance/effects/effects';
import { type Enactment, unworkable } from '../../../domain/governance/effects/enactment';
import { correctionOf } from '../../../domain/governance/effects/hearings';
import { checkApproval } from '../../../domain/governance/effects/reviews';
import {
  decisionMade,
  type Motion,
  type Resolution,
  type Route,
} from '../../../domain/governance/events/meetings';
import { actionsToApply, repeatsAnAction } from '../../../domain/governance/reconsideration';
import type { Mandate } from '../../../domain/governance/voting';
import { restatementAuthorised } from '../../../domain/publication/publication';
import { publishedThrough } from '../../../domain/publication/published-levels';
import { standingProposals } from '../../../domain/review/standing-proposals';
import { plural } from '../../../domain/wording';
import { findDiscrepancies } from '../../discrepancies';
import { governanceContext } from '../../governance';
import { followRecord } from '../plans/follow-record';
import { reviseReviews } from '../plans/revise-reviews';
import { differencesToDecide } from '../publication/adopt-method';
import { concludeReview } from '../publication/conclude-review';
import { reverseRestatements } from '../publication/reverse-restatements';
import { carryForward, restate } from '../publication/settle';
import type { Transaction } from '../transaction';
import { datedEffectInWords, inWords } from './follow';
import { stopHeldNotices } from './stop-held-notices';

const EFFECTS_LISTED = 12;

export interface Authority {
  readonly motion: Motion;
  readonly body: string;
  readonly route: Route;
  readonly date: MarketDate;
}

/** Records what a motion's actions do, without asking for votes. A preview does so in a dry run. */
export function applyActions(transaction: Transaction, authority: Authority): Recorded[] {
  const { book } = transaction;
  const { route, date } = authority;
  const start = book.head;
  const correction = correctionOf(governanceContext(transaction), authority.motion);
  const motion = { ...authority.motion, correction };
  const family = book.family(motion.family);
  // The rationale stays with the decision: determinations travel to people outside the body.
  const basis = {
    clause: motion.clause,
    reason: motion.title,
    decision: motion.id,
    decidedOn: date,
  };
  const enactment = (): Enactment => {
    const context = governanceContext(transaction);
    return {
      ...context,
      family,
      body: context.register.bodies.named(authority.body),
      motion,
      route,
      date,
      basis,
    };
  };
  const departed = new Set<number>();

  for (const action of actionsToApply(governanceContext(transaction), motion)) {
    if (action.action === 'approve-review') {
      const departures = checkApproval(enactment(), action);
      for (const { security } of departures) departed.add(security);
      concludeReview(transaction, family, {
        period: action.period,
        decision: motion.id,
        departures,
      });
    } else if (action.action === 'restate' || action.action === 'decline-restatement') {
      settle(transaction, enactment(), action);
    } else {
      const drafts = effectsOf(enactment(), action);
      if (action.action === 'adopt-proposal')
        warnOfOvertaken(transaction, family, action.proposal, drafts);
      for (const draft of drafts) {
        const reachesBack = feedsCalculation(draft) && draft.date <= publishedThrough(family);
        transaction.emit(reachesBack ? { ...draft, correction } : draft);
      }
      if (action.action === 'uphold-appeal') {
        const { supersedes: overturned, codes } = enactment().register.appeals.named(
          action.appeal,
        ).verdict!;
        if (overturned && !codes)
          reverseRestatements(transaction, family, { overturned, basis, correction: correction! });
      }
    }
  }
  reviseReviews(transaction, family, motion.id, book.events.slice(start));

  const effects = book.events.slice(start);
  // What the review's own rules gave is coherent already.
  const chosen = effects
    .filter((event) => isEvent(event, membershipChanged))
    .filter(({ data }) => data.basis.review === undefined || departed.has(data.security));
  requireCoherence(enactment(), chosen);
  requireOrderWithout(enactment(), effects);
  return effects;
}

function warnOfOvertaken(
  transaction: Transaction,
  family: Family,
  proposal: string,
  effects: readonly Draft[],
): void {
  const { determinations } = standingProposals(family).find(
    ({ data }) => data.id === proposal,
  )!.data;
  const left =
    determinations.length - effects.filter(({ kind }) => kind === 'determination').length;
  const result =
    left < determinations.length ? `leaves out ${plural(left, 'change')}` : 'changes nothing';
  if (left > 0)
    transaction.warn(
      `Adopting ${proposal} from a later day ${result}: what has been determined since stands, and a price holds only for its own day.`,
    );
}

function settle(
  transaction: Transaction,
  enactment: Enactment,
  { action, indices }: Action<'restate' | 'decline-restatement'>,
): void {
  const { family, basis, date } = enactment;
  for (const index of indices ?? []) family.index(index);
  const discrepancies = differencesToDecide(transaction, family, indices);
  if (discrepancies.length === 0) {
    throw unworkable(
      enactment,
      'no-difference',
      `The published levels of ${indices?.join(', ') ?? family.id} agree with the facts.`,
      'Record the correction first. `index-ledger differences` then shows what there is to decide.',
    );
  }
  if (action === 'restate')
    transaction.emit(
      family.draft(restatementAuthorised, date, { decision: basis.decision, indices }),
    );
  for (const discrepancy of discrepancies)
    (action === 'restate' ? restate : carryForward)(transaction, discrepancy, basis);
}

/** Records a decision and, before it, its effects if it was carried. */
export function recordDecision(transaction: Transaction, mandate: Mandate): Recorded<Resolution> {
  const { motion, date, ...resolution } = mandate;
  const effects = mandate.outcome === 'carried' ? applyActions(transaction, mandate) : [];
  const family = transaction.book.family(motion.family);
  return transaction.emit(
    family.draft(decisionMade, date, {
      ...motion,
      ...resolution,
      effects: effects.map(({ position }) => position),
    }),
  );
}

/** Records a decision and all that follows from it. Returns what happened, in words. */
export function enact(transaction: Transaction, mandate: Mandate): string {
  const { book } = transaction;
  const { motion } = mandate;
  if (repeatsAnAction(governanceContext(transaction), motion))
    transaction.warn(
      mandate.outcome === 'carried'
        ? `"${motion.title}" confirms what is already in force.`
        : `"${motion.title}" is not confirmed, but what the first decision did is still in force. It stays on the docket until the body carries a motion that calls it off or reverses it.`,
    );
  const made = recordDecision(transaction, mandate);
  const effects = made.data.effects.map((position) => book.event(position));
  const family = book.family(motion.family);
  if (
    effects.some(({ correction }) => correction) &&
    findDiscrepancies(transaction, family).length > 0
  ) {
    const authorised = effects.some(({ type }) => type === restatementAuthorised.type);
    transaction.warn(
      `"${motion.title}" changes published levels. Settle them with \`index-ledger recalculate${authorised ? ` --decision ${motion.id}` : ''}\`.`,
    );
  }
  if (mandate.outcome === 'carried') followRecord(transaction, motion);
  stopHeldNotices(transaction);
  const more = effects.length - EFFECTS_LISTED;
  return [
    inWords(transaction, [made]),
    ...effects
      .slice(0, EFFECTS_LISTED)
      .map((event) => `  ${datedEffectInWords(governanceContext(transaction), event)}`),
    ...(more > 0 ? [`  And ${plural(more, 'more event')}.`] : []),
  ].join('\n');
}
