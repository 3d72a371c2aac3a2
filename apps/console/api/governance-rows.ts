import type { Change, Maybe, Table } from './answers';

export interface Duty {
  readonly due: string;
  readonly status: 'overdue' | 'due' | 'upcoming';
  readonly kind: string;
  /** With spaces between. */
  readonly family: string;
  readonly subject: string;
  readonly what: string;
  readonly clause: Maybe;
}

export interface Seat {
  readonly person: string;
  readonly office: string;
  readonly from: string;
  readonly represents?: string;
  readonly for?: string;
}

export interface Body {
  readonly id: string;
  readonly name: string;
  readonly tier: string;
  /** With spaces between. */
  readonly families: string;
  readonly seats: number;
  readonly quorum: number;
  readonly majority: string;
  readonly inOffice: readonly Seat[];
  readonly constitution: {
    readonly powers: readonly string[];
    readonly consult: readonly string[];
    readonly notify: readonly string[];
  };
}

export interface Meeting {
  readonly id: string;
  readonly body: string;
  readonly date: string;
  readonly kind: string;
  readonly status: string;
}

export interface Sitting extends Meeting {
  readonly members: readonly string[];
  readonly present: readonly string[];
  readonly guests: readonly string[];
  readonly notes?: string;
}

export type Action = { readonly action: string } & Readonly<Record<string, unknown>>;

export const VOTES = ['for', 'against', 'abstain'] as const;
export type Division = Readonly<Record<(typeof VOTES)[number] | 'recused', readonly string[]>>;

export interface Motion {
  readonly id: string;
  readonly family: string;
  readonly title: string;
  readonly clause: string;
  readonly rationale: string;
  readonly actions: readonly Action[];
  readonly evidenceAt: number;
  readonly votes: Division;
}

export interface Paper {
  readonly sha256: string;
  readonly name: string;
}

export interface Item extends Motion {
  readonly status: string;
  readonly withdrawn: Maybe;
  readonly papers: readonly Paper[];
  readonly conflicts: readonly { member: string; interest: string; recused: boolean }[];
  readonly consultations: readonly { party: string; view: string }[];
  readonly quorum?: { needed: number; counted: number; met: boolean };
  readonly yetToVote?: readonly string[];
  readonly changedEvidence?: readonly { position: number; text: string }[];
  readonly warnings: readonly string[];
}

export interface OpenItem extends Item {
  readonly meeting: string;
  readonly body: string;
  readonly date: string;
}

export interface Decision extends Motion {
  readonly date: string;
  readonly body: string;
  readonly meeting: Maybe;
  readonly route: string;
  readonly outcome: string;
  readonly position: number;
  /** Their hashes. */
  readonly papers: readonly string[];
  readonly announced: Maybe;
  readonly supersededBy: readonly { decision: string; codes?: readonly string[] }[];
}

export interface Exception {
  readonly id: string;
  readonly family: string;
  readonly rule: string;
  readonly scope: string;
  readonly from: string;
  readonly expires: string;
  readonly status: string;
  readonly urgent: boolean;
  /** With semicolons between. */
  readonly unnotified: string;
  readonly decision: string;
  readonly ratifiedBy: Maybe;
  readonly revokedBy: Maybe;
}

export interface Amendment {
  readonly id: string;
  readonly family: string;
  readonly material: boolean;
  readonly status: string;
  readonly opens: Maybe;
  readonly closes: Maybe;
  readonly effective: Maybe;
  readonly text: string;
  readonly parameters: Maybe<Readonly<Record<string, string>>>;
  readonly proposedBy: string;
  readonly finalisedBy: Maybe;
  readonly letters: readonly { received: string; from: string; text: string }[];
}

export interface Appeal {
  readonly id: string;
  readonly kind: string;
  readonly family: string;
  readonly received: string;
  readonly by: string;
  readonly code: Maybe;
  readonly decision: Maybe;
  readonly ground: Maybe;
  readonly statement: Maybe;
  readonly papers: Maybe<readonly string[]>;
  readonly panel: Maybe;
  readonly status: string;
  readonly ruling: Maybe;
}

export interface Announcement {
  readonly id: string;
  readonly kind: string;
  readonly family: string;
  readonly releasedAt: string;
  readonly subject: string;
  readonly content: string;
  readonly status: Maybe;
  readonly decision: Maybe;
  readonly shortNotice: Maybe;
}

export interface GovernanceAnswers {
  docket: Table<Duty>;
  bodies: Table<Body>;
  meetings: Table<Meeting & { items: number }>;
  meeting: Table<Item, Sitting>;
  minutes: Table<{ heading: string; label: string; text: string }>;
  'open-items': Table<OpenItem>;
  'preview-item': Table<Change>;
  decisions: Table<Decision>;
  decision: Table<{ position: number; date: string; effect: string }, Decision>;
  exceptions: Table<Exception>;
  amendments: Table<Amendment>;
  appeals: Table<Appeal>;
  announcements: Table<Announcement>;
  attachments: Table<Paper>;
}
