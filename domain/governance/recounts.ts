import { type Draft, draft } from '../event';
import { Refusal } from '../refusal';
import { type Business, businessOf, onItem } from './agenda';
import type { Conflict } from './events/meetings';
import {
  type AttendanceCorrection,
  attendanceCorrected,
  decisionRecounted,
  conflictDeclaredLate,
  type VoteCorrection,
  voteCorrected,
} from './events/procedure';
import { itemStatus } from './meetings';
import { breach, type GovernanceContext } from './register';
import { nameIn, requireSeat } from './seats';
import { tallyOf } from './tally';
import { requireOwnVote } from './voting';

// A wrong vote, attendance or interest is superseded, and the decision's own event stays as it was.

export function correctVote(
  context: GovernanceContext,
  { by, ...given }: VoteCorrection & { readonly by: string },
): Draft[] {
  const business = businessOf(context, given.item);
  const { item, meeting, body } = business;
  const member = nameIn(body, given.member);
  const status = itemStatus(context.register, item);
  if (!item.counted && (status !== 'open' || given.vote)) {
    throw new Refusal('not-decided', `Item ${given.item} is ${status}.`, {
      remedy:
        status === 'open' ? 'Until it is decided, send cast-vote again.' : 'No vote on it counts.',
    });
  }
  requireSeat(body, member, meeting.date);
  requireOwnVote(business, member, by);
  if (item.votes.get(member) === given.vote) {
    throw new Refusal('no-difference', `The record of ${member}'s vote already says so.`, {
      remedy: 'Check the item and the member.',
    });
  }
  const present = item.counted?.present ?? meeting.present;
  if (
    given.vote &&
    meeting.kind !== 'written' &&
    !present.includes(member) &&
    !item.votes.has(member)
  ) {
    const message = `${member} is not recorded as present for ${given.item}.`;
    throw breach(body, 'voting', 'not-present', message, 'Send correct-attendance first.');
  }
  return [onItem(business, voteCorrected, { ...given, member })];
}

export function correctAttendance(
  context: GovernanceContext,
  given: Pick<AttendanceCorrection, 'meeting' | 'reason'> &
    Partial<AttendanceCorrection> & { readonly by: string },
): Draft[] {
  const meeting = context.register.meetings.named(given.meeting);
  const body = context.register.bodies.named(meeting.body);
  const [present, absent] = [given.present, given.absent].map((names = []) => [
    ...new Set(names.map((name) => nameIn(body, name))),
  ]) as [string[], string[]];
  if (meeting.kind === 'written') {
    const message = `Nobody attends ${meeting.id}: it is a written resolution.`;
    throw breach(body, 'voting', 'written-resolution', message, 'Correct the votes.');
  }
  if (present.length + absent.length === 0 || present.some((name) => absent.includes(name))) {
    throw new Refusal('invalid-command', 'Each person is either present or absent.', {
      field: 'present',
      remedy: 'Name at least one person, in one of the two lists.',
    });
  }
  for (const member of [...present, ...absent]) requireSeat(body, member, meeting.date);
  for (const member of absent)
    for (const item of meeting.items) requireOwnVote({ item, meeting, body }, member, given.by);
  const correction = { meeting: meeting.id, present, absent, reason: given.reason };
  return [draft(attendanceCorrected, meeting, correction)];
}

export function declareLateConflict(
  context: GovernanceContext,
  given: Conflict & { readonly reason: string },
): Draft[] {
  const business = businessOf(context, given.item);
  const { item, meeting, body } = business;
  if (!item.counted) {
    throw new Refusal('not-decided', `Item ${given.item} has not been decided.`, {
      remedy: 'Use declare-conflict.',
    });
  }
  const member = nameIn(body, given.member);
  requireSeat(body, member, meeting.date);
  return [onItem(business, conflictDeclaredLate, { ...given, member })];
}

/** Counts a meeting's decisions again, and records each whose votes or outcome have changed. */
export function recount(context: GovernanceContext, meeting: string): Draft[] {
  const { register } = context;
  return register.meetings.named(meeting).items.flatMap(({ motion, counted, corrections }) => {
    if (!counted || corrections.length === 0) return [];
    const decision = register.decisions.named(motion.id);
    const business = asItWasCounted(businessOf(context, motion.id));
    const { division: votes, obstacle, result } = tallyOf(context, business);
    const outcome = obstacle || result === 'pending' ? 'undecided' : result;
    const last = decision.recount ?? decision;
    const sides = (each: typeof votes): string =>
      JSON.stringify([each.for, each.against, each.abstain, each.recused]);
    if (outcome === last.outcome && sides(votes) === sides(last.votes)) return [];
    const returned = outcome !== decision.outcome;
    return [onItem(business, decisionRecounted, { decision: motion.id, votes, outcome, returned })];
  });
}

function asItWasCounted({ item, meeting, body }: Business): Business {
  const { present, constitution } = item.counted!;
  return { item, meeting: { ...meeting, present }, body: { ...body, constitution } };
}
