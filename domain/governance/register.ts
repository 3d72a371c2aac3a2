import type { MarketDate } from '../calendar/market-date';
import type { Moment } from '../calendar/moment';
import type { Position, Recorded } from '../event';
import type { FamilyRecord } from '../family/family-record';
import { Refusal, type RefusalCode } from '../refusal';
import type { Constitution, Tier, Topic } from '../constitution/constitution';
import type { Announcement } from './events/announcements';
import type { Appointment, Charter } from './events/bodies';
import type {
  Comment,
  Disposal,
  Finalisation,
  Grant,
  Grievance,
  Revocation,
  RuleChange,
  Verdict,
} from './events/matters';
import type { Assignment, ItemAmendment, Recount, StandingInterest } from './events/procedure';
import type {
  Ballot,
  Conflict,
  Consultation,
  Motion,
  Paper,
  Resolution,
  MeetingNotice,
  Vote,
} from './events/meetings';

export interface Body extends Charter {
  readonly from: MarketDate;
  readonly appointments: Appointment[];
}

export interface Meeting extends MeetingNotice {
  status: 'open' | 'closed' | 'cancelled';
  present: readonly string[];
  guests: readonly string[];
  apologies: readonly string[];
  /** Each time that it was moved, and each correction of its attendance. */
  readonly changes: Recorded[];
  /** The secretary's closing notes, or why it was cancelled. */
  notes?: string | undefined;
  items: Item[];
}

export interface Item {
  motion: Motion;
  readonly meeting: string;
  readonly conflicts: Map<string, Conflict>;
  readonly consultations: Consultation[];
  readonly votes: Map<string, Vote>;
  /** The members whose standing votes they cast themselves. */
  readonly inPerson: Set<string>;
  readonly lapsed: LapsedVote[];
  readonly continues?: string | undefined;
  readonly amendments: ItemAmendment[];
  discussion?: string;
  /** Why, if it was. */
  withdrawn?: string;
  deferred?: string;
  /** Once it is decided: what its votes were counted under. */
  counted?: { present: readonly string[]; readonly constitution: Constitution };
  /** Of its votes, its interests or its attendance. */
  readonly corrections: Recorded[];
}

/** A vote that was cast, and does not count. */
export interface LapsedVote extends Omit<Ballot, 'item'> {
  readonly inPerson: boolean;
  /** Completes "It lapsed because …". */
  readonly cause: string;
  /** The event that found it wrongly recorded. */
  readonly correction?: Position;
}

export interface RegisteredInterest extends StandingInterest {
  readonly registered: MarketDate;
  ended?: { readonly date: MarketDate; readonly reason: string };
}

export interface ActionArising extends Assignment {
  closed?: { readonly date: MarketDate; readonly note: string };
}

export interface Decision extends Resolution {
  readonly date: MarketDate;
  readonly position: Position;
  readonly supersededBy: Verdict[];
  /** The latest, if a correction has changed its votes. */
  recount?: Recount;
}

export interface Exception extends Grant {
  readonly family: string;
  readonly notified: Set<string>;
  ratifiedBy?: string;
  revoked?: Revocation;
}

export interface Amendment extends RuleChange {
  readonly family: string;
  readonly comments: Recorded<Comment>[];
  finalised?: Finalisation;
  withdrawnBy?: string;
}

export interface Appeal extends Grievance {
  readonly family: string;
  readonly received: MarketDate;
  verdict?: Verdict;
  withdrawn?: string;
}

/** What there is an `unknown-…` refusal for. */
type NounOf<Code> = Code extends `unknown-${infer Noun}` ? Noun : never;

/** Records of one kind, by id, in the order in which they were made. */
class Roll<Entry> extends Map<string, Entry> {
  constructor(private readonly noun: NounOf<RefusalCode>) {
    super();
  }

  /** Refuses an unknown id. */
  named(id: string): Entry {
    const entry = this.get(id);
    if (entry) return entry;
    const latest = [...this.keys()].slice(-8);
    throw new Refusal(`unknown-${this.noun}`, `There is no ${this.noun} ${id}.`, {
      field: this.noun,
      remedy: latest.length > 0 ? `The latest are: ${latest.join(', ')}.` : 'None is recorded yet.',
    });
  }

  requireNew(id: string): void {
    if (!this.has(id)) return;
    throw new Refusal('id-taken', `The ${this.noun} ${id} is already recorded.`, {
      field: 'id',
      remedy: 'If this is another one, give it another id.',
    });
  }

  all(): Entry[] {
    return [...this.values()];
  }
}

/** All that the governance events have established. */
export class Register {
  readonly bodies = new Roll<Body>('body');
  readonly meetings = new Roll<Meeting>('meeting');
  readonly items = new Roll<Item>('item');
  readonly decisions = new Roll<Decision>('decision');
  readonly exceptions = new Roll<Exception>('exception');
  readonly amendments = new Roll<Amendment>('amendment');
  readonly appeals = new Roll<Appeal>('appeal');
  readonly interests = new Roll<RegisteredInterest>('interest');
  readonly actions = new Roll<ActionArising>('action');
  readonly papers = new Roll<Paper>('paper');
  readonly announcements = new Roll<Recorded<Announcement>>('announcement');
  /** The announcement that covers each event. */
  readonly announced = new Map<Position, Recorded<Announcement>>();
  /** By `<family> <proposal>`. */
  readonly disposals = new Map<string, Disposal>();

  bodyOf(family: string, tier: Tier): Body | undefined {
    return this.bodies.all().find((body) => body.tier === tier && body.families.includes(family));
  }

  announcementOf(decision: string): Recorded<Announcement> | undefined {
    return this.announcements.all().find(({ data }) => data.decision === decision);
  }
}

/** What every governance rule decides from. */
export interface GovernanceContext {
  readonly register: Register;
  readonly record: FamilyRecord & { readonly events: readonly Recorded[] };
  readonly now: Moment;
  readonly today: MarketDate;
}

export function clauseOf(
  { id, constitution }: Pick<Charter, 'id' | 'constitution'>,
  topic: Topic,
): string {
  return constitution.clauses[topic] ?? `Constitution of ${id}: ${topic}`;
}

/** A refusal under a body's constitution. */
export function breach(
  body: Pick<Charter, 'id' | 'constitution'>,
  topic: Topic,
  code: RefusalCode,
  message: string,
  remedy: string,
): Refusal {
  return new Refusal(code, message, { clause: clauseOf(body, topic), remedy });
}

/** The ledger records what has happened, so a meeting, a letter or a signature cannot lie ahead. */
export function requirePast({ today }: GovernanceContext, date: MarketDate, what: string): void {
  if (date <= today) return;
  throw new Refusal('not-yet', `${what} is dated ${date}, and today is ${today}.`, {
    remedy: 'Record it on or after its date.',
  });
}

/** The hashes of papers that are named by hash or by file name. A name means its latest version. */
export function resolvePapers(
  { register }: GovernanceContext,
  given: readonly string[] = [],
): string[] {
  const hashes = given.map((name) => {
    const paper =
      register.papers.get(name) ?? register.papers.all().findLast((each) => each.name === name);
    if (paper) return paper.sha256;
    throw new Refusal('unknown-paper', `No paper ${name} has been attached.`, {
      sort: 'invalid',
      field: 'papers',
      remedy: 'Attach it first, with `index-ledger attach FILE` or the attach-paper command.',
    });
  });
  return [...new Set(hashes)];
}
