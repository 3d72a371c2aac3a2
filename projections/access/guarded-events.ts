import { approvalRequested } from '../../domain/access/approvals';
import { controlsSet, isOpening } from '../../domain/access/controls';
import { guardOf } from '../../domain/access/guards';
import { isAmong, samePerson } from '../../domain/access/people';
import { isEvent, type Position, type Recorded } from '../../domain/event';
import type { Determined } from '../../domain/family/determinations';
import type { Family } from '../../domain/family/family';
import { membershipsOf } from '../../domain/governance/effects/securities';
import { changeAnnounced } from '../../domain/governance/events/announcements';
import {
  type Ballot,
  conflictDeclared,
  decisionMade,
  type Resolution,
  voteCast,
} from '../../domain/governance/events/meetings';
import { inOffice } from '../../domain/governance/seats';
import { lapsedVotes } from '../../domain/governance/tally';
import { securityDelisted } from '../../domain/market/security';
import { levelsPublished } from '../../domain/publication/publication';
import type { Book, Projection } from '../book';
import { governance } from '../governance';
import { realTimeOf } from '../../domain/record/real-time';

/** Something that one person may not do alone under the `second-person` control. */
export interface GuardedAct {
  readonly event: Recorded;
  /** Completes "It …". */
  readonly reason: string;
  /** For a decision: who may confirm it. Anything else needs someone who could have done it. */
  readonly presiding?: readonly string[];
}

/** A notice is typed in a little after the minute that it names. */
const LATE_NOTICE_MS = 60_000;

/** The clauses of what a file states, as against what a rule determines. */
const STATED_BY_FILE = ['Opening members', 'As imported', 'Appendix C'];

/**
 * What is guarded among the events of one command. It goes by what was recorded, and so is the same
 * at every door, in a batch, and for `verify` afterwards.
 */
export function guardedActs(book: Book, events: readonly Recorded[]): GuardedAct[] {
  const before = (events[0]?.position ?? 1) - 1;
  const decisions = events.filter((event) => isEvent(event, decisionMade));
  const decided = new Set(decisions.flatMap(({ data }) => data.effects));
  return events.flatMap((event): GuardedAct[] => {
    if (isEvent(event, decisionMade)) return unconfirmed(book, event);
    const reason = decided.has(event.position) ? undefined : reasonFor(book, event, before);
    return reason ? [{ event, reason }] : [];
  });
}

function reasonFor(book: Book, event: Recorded, before: Position): string | undefined {
  // A request bears the name of its command, and does none of its work.
  if (isEvent(event, approvalRequested)) return undefined;
  const { command } = event.cause;
  if (command === 'create-token' && isOpening(book, before)) return undefined;
  const always = guardOf(command);
  if (always) return always;
  if (isEvent(event, controlsSet) && event.data.off.length > 0) return 'turns a control off';
  if (isEvent(event, changeAnnounced)) {
    const lateByMs = Date.parse(realTimeOf(event)) - Date.parse(event.data.releaseAt);
    return lateByMs > LATE_NOTICE_MS ? 'backdates a notice' : undefined;
  }
  if (command !== 'import' && command !== 'define') return undefined;
  const isStated =
    event.kind === 'determination' &&
    STATED_BY_FILE.includes(
      (event.data as Partial<Determined>).basis?.clause ?? STATED_BY_FILE[0]!,
    );
  if (event.correction && (event.kind === 'fact' || isStated)) return 'corrects the record';
  const changesMembers = isEvent(event, securityDelisted)
    ? (family: Family): boolean => wasMember(family, event.data.security, event)
    : (family: Family): boolean => family.id === event.family;
  if (!isStated && !isEvent(event, securityDelisted)) return undefined;
  return book.families().some((family) => isPublished(family, before) && changesMembers(family))
    ? "changes a published index's members by file"
    : undefined;
}

const wasMember = (family: Family, security: number, { date }: Recorded): boolean =>
  [family.calendar.previous(date), date].some(
    (day) => membershipsOf(family, security, day).size > 0,
  );

export const isPublished = (family: Family, at: Position): boolean =>
  family.record
    .eventsOf(levelsPublished)
    .some((each) => each.family === family.id && each.position <= at);

const ballotsByItem: Projection<Map<string, Recorded<Ballot>[]>> = {
  initial: () => new Map(),
  apply(ballots, event) {
    if (isEvent(event, voteCast))
      ballots.set(event.data.item, [...(ballots.get(event.data.item) ?? []), event]);
  },
};

/** A decision needs confirming unless each vote that counted was cast by its owner. */
function unconfirmed(book: Book, event: Recorded<Resolution>): GuardedAct[] {
  const { id, body, meeting, route, votes } = event.data;
  const voters = [...votes.for, ...votes.against, ...votes.abstain];
  const ballots = (book.project(ballotsByItem).get(id) ?? []).filter(
    ({ position }) => position < event.position,
  );
  const inPerson = (member: string): boolean => {
    const last = ballots.findLast(({ data }) => samePerson(data.member, member));
    return last !== undefined && samePerson(last.actor.name, member);
  };
  const stoodAside = (member: string): boolean =>
    book
      .eventsOf(conflictDeclared)
      .some(
        ({ data, actor }) =>
          data.item === id && samePerson(data.member, member) && samePerson(actor.name, member),
      );
  const others = voters.filter((member) => !samePerson(member, event.actor.name));
  const register = book.project(governance);
  const item = register.items.get(id);
  // Whoever keeps the record could otherwise choose which members' own votes count.
  const isSilenced = (item && item.corrections.length === 0 ? lapsedVotes(item, votes) : []).some(
    ({ member, inPerson }) => inPerson && !isAmong(voters, member) && !stoodAside(member),
  );
  if (others.length > 0 && voters.every(inPerson) && !isSilenced) return [];

  const there = route === 'meeting' ? register.meetings.named(meeting!).present : voters;
  const offices = inOffice(register.bodies.named(body), event.date);
  const actingAs = (office: string): string[] =>
    offices
      .filter((each) =>
        offices.some((own) => own.office === office && own.person === (each.for ?? each.person)),
      )
      .sort((a, b) => Number(Boolean(a.for)) - Number(Boolean(b.for)))
      .map(({ person }) => person)
      .filter((person) => isAmong(there, person) && !isAmong(votes.recused, person))
      .filter((person) => !samePerson(person, event.actor.name))
      .slice(0, 1);
  const presiding = [actingAs('chair'), actingAs('deputy'), others].find(({ length }) => length);
  return [
    { event, reason: 'records votes that their owners did not cast', presiding: presiding ?? [] },
  ];
}
