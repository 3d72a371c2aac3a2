import type { MarketDate } from '../../calendar/market-date';
import { type Correction, eventType, type Position } from '../../event';
import type { Action } from '../../constitution/actions';
import { capitalised } from '../../wording';

/** A `written` meeting is a resolution passed by circulation: nobody attends, and members sign. */
export const MEETING_KINDS = ['scheduled', 'ad-hoc', 'written'] as const;
export type MeetingKind = (typeof MEETING_KINDS)[number];

export interface Occasion {
  readonly date: MarketDate;
  /** In Sydney, as `10:30`. */
  readonly time?: string | undefined;
  readonly place?: string | undefined;
  /** The last day on which members can sign a written resolution. */
  readonly closes?: MarketDate | undefined;
}

export interface MeetingNotice extends Occasion {
  readonly id: string;
  readonly body: string;
  readonly kind: MeetingKind;
}

export const meetingScheduled = eventType('meeting-scheduled').of<MeetingNotice>({
  kind: 'governance',
  meaning: 'A meeting of a committee was called.',
  describe: ({ id, body, date, kind }, names) =>
    `Meeting ${id} of ${names.body(body)} (${kind}) was set for ${names.day(date)}`,
});

export const meetingCancelled = eventType('meeting-cancelled').of<{
  readonly meeting: string;
  readonly reason: string;
}>({
  kind: 'governance',
  meaning: 'A meeting was called off.',
  describe: ({ meeting, reason }, names) =>
    `${capitalised(names.meeting(meeting))} was cancelled: ${reason}`,
});

export interface Attendance {
  readonly meeting: string;
  readonly present: readonly string[];
  readonly guests: readonly string[];
  readonly apologies?: readonly string[] | undefined;
}

export const attendanceRecorded = eventType('attendance-recorded').of<Attendance>({
  kind: 'governance',
  meaning: 'Who is at a meeting. It replaces earlier attendance, and erases no vote.',
  describe: ({ meeting, present }, names) =>
    `Present at ${names.meeting(meeting)}: ${present.join(', ')}`,
});

export const meetingClosed = eventType('meeting-closed').of<{
  readonly meeting: string;
  readonly notes?: string | undefined;
}>({
  kind: 'governance',
  meaning: 'A meeting ended.',
  describe: ({ meeting }, names) => `${capitalised(names.meeting(meeting))} was closed`,
});

/** What a body is asked to decide. Its id becomes the decision's. */
export interface Motion {
  readonly id: string;
  readonly family: string;
  readonly title: string;
  readonly clause: string;
  readonly rationale: string;
  readonly actions: readonly Action[];
  /** SHA-256 hashes of attachments. */
  readonly papers: readonly string[];
  /** The body saw the ledger as it stood at this position. */
  readonly evidenceAt: Position;
  /** Lets the actions reach back into published days. */
  readonly correction?: Correction | undefined;
}

/** An item for noting is a motion with no actions. */
export interface AgendaItem extends Motion {
  readonly meeting: string;
  /** The deferred item, or the decision that was sent back, that it takes up. */
  readonly continues?: string | undefined;
}

export const itemProposed = eventType('item-proposed').of<AgendaItem>({
  kind: 'governance',
  meaning: 'A motion, or an item for noting, was put on the agenda of a meeting.',
  describe: ({ id, meeting, title }, names) =>
    `Item ${id} was put on the agenda of ${names.meeting(meeting)}: ${title}`,
});

export const itemWithdrawn = eventType('item-withdrawn').of<{
  readonly item: string;
  readonly reason: string;
}>({
  kind: 'governance',
  meaning: 'An item was taken off the agenda undecided.',
  describe: ({ item, reason }, names) => `Item ${names.item(item)} was withdrawn: ${reason}`,
});

export const evidenceUpdated = eventType('evidence-updated').of<{
  readonly item: string;
  readonly evidenceAt: Position;
}>({
  kind: 'governance',
  meaning: 'An item now rests on a later position. Votes cast on the older evidence lapse.',
  describe: ({ item, evidenceAt }, names) =>
    `Item ${names.item(item)} now rests on the ledger at ${evidenceAt}`,
});

export interface Consultation {
  readonly item: string;
  readonly party: string;
  readonly view: string;
}

export const partyConsulted = eventType('party-consulted').of<Consultation>({
  kind: 'governance',
  meaning: 'The view of a party that was consulted on an item.',
  describe: ({ item, party, view }, names) =>
    `Consulted on ${names.item(item)}, ${party} said: ${view}`,
});

export interface Conflict {
  readonly item: string;
  readonly member: string;
  readonly interest: string;
  readonly recused: boolean;
  /** The earlier item, or the standing interest, from which it followed its matter. */
  readonly follows?: string | undefined;
  /** Why the body lets a member who had stood aside take part. */
  readonly reason?: string | undefined;
}

export const conflictDeclared = eventType('conflict-declared').of<Conflict>({
  kind: 'governance',
  meaning: 'A member declared an interest in an item, and may have stood aside.',
  describe: ({ item, member, interest, recused }, names) =>
    `${member} declared an interest in ${names.item(item)}${recused ? ' and stood aside' : ''}: ${interest}`,
});

export const VOTES = ['for', 'against', 'abstain'] as const;
export type Vote = (typeof VOTES)[number];

export interface Ballot {
  readonly item: string;
  readonly member: string;
  readonly vote: Vote;
}

export const voteCast = eventType('vote-cast').of<Ballot>({
  kind: 'governance',
  meaning: 'A member voted or abstained on an item.',
  describe: ({ item, member, vote }, names) =>
    `${member} ${vote === 'abstain' ? 'abstained on' : `voted ${vote}`} ${names.item(item)}`,
});

export type Route = 'meeting' | 'written' | 'officers' | 'urgent';

export interface Division extends Readonly<Record<Vote, readonly string[]>> {
  readonly recused: readonly string[];
}

export interface Resolution extends Motion {
  readonly body: string;
  readonly route: Route;
  readonly meeting?: string | undefined;
  readonly outcome: 'carried' | 'lost';
  readonly votes: Division;
  /** The events that carry it out. They come just before it, in the same command. */
  readonly effects: readonly Position[];
}

export const decisionMade = eventType('decision-made').of<Resolution>({
  kind: 'governance',
  meaning: 'The outcome of an item, with its votes and its clause.',
  describe: ({ id, body, title, outcome, votes, clause }, names) =>
    `Decision ${id} of ${names.body(body)} was ${outcome}, ${votes.for.length} to ${votes.against.length}: ${title} (${clause})`,
});

export interface Paper {
  readonly sha256: string;
  readonly name: string;
  readonly bytes: number;
}

export const paperAttached = eventType('paper-attached').of<Paper>({
  kind: 'governance',
  meaning: 'The name, size and hash of a paper. Its content is in the blob store.',
  describe: ({ name, bytes, sha256 }, names) =>
    `${name} (${names.figure(String(bytes))} bytes) was attached as ${sha256}`,
});
