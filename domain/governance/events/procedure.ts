import { eventType } from '../../event';
import type { Ballot, Conflict, Division, Motion, Occasion } from './meetings';
import type { MarketDate } from '../../calendar/market-date';

// What changes a meeting or its agenda, and what puts its record right.

export const meetingMoved = eventType('meeting-moved').of<
  Occasion & { readonly meeting: string; readonly reason: string }
>({
  kind: 'governance',
  meaning: 'A meeting was given another day, time or place. On another day, its votes lapse.',
  describe: ({ meeting, date, time, place, closes, reason }, names) =>
    `Meeting ${meeting} was moved to ${names.day(date)}${time ? ` at ${time} Sydney time` : ''}${place ? `, ${place}` : ''}` +
    `${closes ? `, closing on ${names.day(closes)}` : ''}: ${reason}`,
});

export const agendaReordered = eventType('agenda-reordered').of<{
  readonly meeting: string;
  readonly items: readonly string[];
}>({
  kind: 'governance',
  meaning: "A meeting's items were put in another order.",
  describe: ({ meeting, items }, names) =>
    `The agenda of ${names.meeting(meeting)} now runs: ${items.map((id) => names.item(id)).join(', ')}`,
});

export interface ItemAmendment {
  readonly item: string;
  /** The whole motion as it now stands. */
  readonly motion: Motion;
  /** Only its papers have changed, so the votes on it stand. */
  readonly onlyPapers: boolean;
  readonly reason: string;
}

export const itemAmended = eventType('item-amended').of<ItemAmendment>({
  kind: 'governance',
  meaning: 'An undecided item was changed. Unless only its papers were, its votes lapse.',
  describe: ({ item, onlyPapers, reason }, names) =>
    `${onlyPapers ? `The papers of item ${names.item(item)} were changed` : `Item ${names.item(item)} was amended`}: ${reason}`,
});

export const itemDeferred = eventType('item-deferred').of<{
  readonly item: string;
  readonly reason: string;
}>({
  kind: 'governance',
  meaning: 'An item was left undecided, for a later meeting.',
  describe: ({ item, reason }, names) => `Item ${names.item(item)} was deferred: ${reason}`,
});

export const discussionNoted = eventType('discussion-noted').of<{
  readonly item: string;
  readonly text: string;
}>({
  kind: 'governance',
  meaning: 'What was said on an item, for the minutes. It replaces an earlier note.',
  describe: ({ item, text }, names) => `Said on ${names.item(item)}: ${text}`,
});

export interface Assignment {
  readonly id: string;
  readonly meeting: string;
  readonly item?: string | undefined;
  readonly what: string;
  readonly owner: string;
  readonly due: MarketDate;
}

export const actionAssigned = eventType('action-assigned').of<Assignment>({
  kind: 'governance',
  meaning: 'A meeting gave someone something to do, by a date.',
  describe: ({ id, owner, due, what }, names) =>
    `Action ${id}, for ${owner} by ${names.day(due)}: ${what}`,
});

export const actionClosed = eventType('action-closed').of<{
  readonly action: string;
  readonly meeting: string;
  readonly note: string;
}>({
  kind: 'governance',
  meaning: 'An action was done or dropped.',
  describe: ({ action, note }) => `Action ${action} was closed: ${note}`,
});

export interface StandingInterest {
  readonly id: string;
  readonly body: string;
  readonly member: string;
  readonly interest: string;
  /** The member stands aside from items about these securities. */
  readonly securities: readonly { readonly security: number; readonly code: string }[];
}

export const interestRegistered = eventType('interest-registered').of<StandingInterest>({
  kind: 'governance',
  meaning: "A member's standing interest was put on a body's register.",
  describe: ({ member, interest, securities }, names) =>
    `${member} registered an interest${securities.length > 0 ? ` in ${securities.map(({ code }) => names.company(code)).join(', ')}` : ''}: ${interest}`,
});

export const interestEnded = eventType('interest-ended').of<{
  readonly interest: string;
  readonly body: string;
  readonly reason: string;
}>({
  kind: 'governance',
  meaning: 'A standing interest was taken off the register.',
  describe: ({ interest, reason }) => `Interest ${interest} has ended: ${reason}`,
});

export interface VoteCorrection extends Omit<Ballot, 'vote'> {
  /** Absent where the member did not vote. */
  readonly vote?: Ballot['vote'] | undefined;
  readonly reason: string;
}

export const voteCorrected = eventType('vote-corrected').of<VoteCorrection>({
  kind: 'governance',
  meaning: 'A vote that was wrongly recorded was put right.',
  describe: ({ item, member, vote, reason }, names) =>
    `Corrected: ${member} ${vote === undefined ? 'did not vote on' : vote === 'abstain' ? 'abstained on' : `voted ${vote}`} ${names.item(item)}: ${reason}`,
});

export interface AttendanceCorrection {
  readonly meeting: string;
  /** They were there, and were left out. */
  readonly present: readonly string[];
  /** They were not there. The votes entered for them are struck out. */
  readonly absent: readonly string[];
  readonly reason: string;
}

export const attendanceCorrected = eventType('attendance-corrected').of<AttendanceCorrection>({
  kind: 'governance',
  meaning: 'The attendance of a meeting was put right, for all of its items.',
  describe: ({ meeting, present, absent, reason }, names) => {
    const sides = Object.entries({ present, absent }).filter(([, people]) => people.length > 0);
    return `Corrected for ${names.meeting(meeting)}, ${sides.map(([side, people]) => `${side}: ${people.join(', ')}`).join('; ')}: ${reason}`;
  },
});

export const conflictDeclaredLate = eventType('conflict-declared-late').of<
  Conflict & { readonly reason: string }
>({
  kind: 'governance',
  meaning: 'An interest in an item came to light after it was decided.',
  describe: ({ item, member, interest, recused }, names) =>
    `After the result, ${member} declared an interest in ${names.item(item)}${recused ? ', and so has no vote' : ''}: ${interest}`,
});

export interface Recount {
  readonly decision: string;
  readonly votes: Division;
  /** `undecided` where it had no quorum, or no majority either way. */
  readonly outcome: 'carried' | 'lost' | 'undecided';
  /** The outcome is not the one declared, so the matter goes back to the body. */
  readonly returned: boolean;
}

export const decisionRecounted = eventType('decision-recounted').of<Recount>({
  kind: 'governance',
  meaning: 'The votes on a decision were counted again after a correction. Its effects stand.',
  describe: ({ decision, votes, outcome, returned }, names) =>
    `On a recount ${names.item(decision)} is ${outcome}, ${votes.for.length} to ${votes.against.length}, ` +
    (returned ? 'and goes back to the body' : 'as it was declared'),
});
