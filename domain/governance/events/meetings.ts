import type { MarketDate } from '../../calendar/market-date';
import type { Correction, EventType, Position } from '../../event';
import type { Action } from '../../constitution/actions';

/** A `written` meeting is a resolution passed by circulation: nobody attends, and members sign. */
export const MEETING_KINDS = ['scheduled', 'ad-hoc', 'written'] as const;
export type MeetingKind = (typeof MEETING_KINDS)[number];

export interface MeetingNotice {
  readonly id: string;
  readonly body: string;
  readonly date: MarketDate;
  readonly kind: MeetingKind;
}

export const meetingScheduled: EventType<MeetingNotice> = {
  type: 'meeting-scheduled',
  kind: 'governance',
  describe: ({ id, body, date, kind }) => `Meeting ${id} of ${body} (${kind}) was set for ${date}`,
};

export const meetingCancelled: EventType<{ readonly meeting: string; readonly reason: string }> = {
  type: 'meeting-cancelled',
  kind: 'governance',
  describe: ({ meeting, reason }) => `Meeting ${meeting} was cancelled: ${reason}`,
};

export interface Attendance {
  readonly meeting: string;
  readonly present: readonly string[];
  readonly guests: readonly string[];
}

/** Takes the place of the meeting's earlier attendance, for the items that are still open. */
export const attendanceRecorded: EventType<Attendance> = {
  type: 'attendance-recorded',
  kind: 'governance',
  describe: ({ meeting, present }) => `Present at ${meeting}: ${present.join(', ')}`,
};

export const meetingClosed: EventType<{
  readonly meeting: string;
  readonly notes?: string | undefined;
}> = {
  type: 'meeting-closed',
  kind: 'governance',
  describe: ({ meeting }) => `Meeting ${meeting} was closed`,
};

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

export const itemProposed: EventType<Motion & { readonly meeting: string }> = {
  type: 'item-proposed',
  kind: 'governance',
  describe: ({ id, meeting, title }) => `Item ${id} was put on the agenda of ${meeting}: ${title}`,
};

export const itemWithdrawn: EventType<{ readonly item: string; readonly reason: string }> = {
  type: 'item-withdrawn',
  kind: 'governance',
  describe: ({ item, reason }) => `Item ${item} was withdrawn: ${reason}`,
};

/** The votes cast on the older evidence lapse. */
export const evidenceUpdated: EventType<{ readonly item: string; readonly evidenceAt: Position }> =
  {
    type: 'evidence-updated',
    kind: 'governance',
    describe: ({ item, evidenceAt }) => `Item ${item} now rests on the ledger at ${evidenceAt}`,
  };

export interface Consultation {
  readonly item: string;
  readonly party: string;
  readonly view: string;
}

export const partyConsulted: EventType<Consultation> = {
  type: 'party-consulted',
  kind: 'governance',
  describe: ({ item, party, view }) => `Consulted on ${item}, ${party} said: ${view}`,
};

export interface Conflict {
  readonly item: string;
  readonly member: string;
  readonly interest: string;
  readonly recused: boolean;
}

export const conflictDeclared: EventType<Conflict> = {
  type: 'conflict-declared',
  kind: 'governance',
  describe: ({ item, member, interest, recused }) =>
    `${member} declared an interest in ${item}${recused ? ' and stood aside' : ''}: ${interest}`,
};

export const VOTES = ['for', 'against', 'abstain'] as const;
export type Vote = (typeof VOTES)[number];

export interface Ballot {
  readonly item: string;
  readonly member: string;
  readonly vote: Vote;
}

export const voteCast: EventType<Ballot> = {
  type: 'vote-cast',
  kind: 'governance',
  describe: ({ item, member, vote }) =>
    `${member} ${vote === 'abstain' ? 'abstained on' : `voted ${vote}`} ${item}`,
};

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

export const decisionMade: EventType<Resolution> = {
  type: 'decision-made',
  kind: 'governance',
  describe: ({ id, body, title, outcome, votes, clause }) =>
    `Decision ${id} of ${body} was ${outcome}, ${votes.for.length} to ${votes.against.length}: ${title} (${clause})`,
};

export interface Paper {
  readonly sha256: string;
  readonly name: string;
  readonly bytes: number;
}

export const paperAttached: EventType<Paper> = {
  type: 'paper-attached',
  kind: 'governance',
  describe: ({ name, bytes, sha256 }) => `${name} (${bytes} bytes) was attached as ${sha256}`,
};
