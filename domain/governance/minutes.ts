import { type MarketDate } from '../calendar/market-date';
import { type Draft, draft, type EventType, type Recorded } from '../event';
import { Refusal } from '../refusal';
import {
  type ApprovedMinutes,
  minutesApproved,
  minutesCirculated,
  minutesCorrected,
  minutesSigned,
  type Section,
} from './events/minutes';
import { type Body, breach, type GovernanceContext } from './register';
import { inOffice, nameIn } from './seats';
import { quorumOf, seatsFilled } from './tally';

/** The minutes as the record would have them now. */
export interface MinutesText {
  readonly sections: readonly Section[];
  readonly sha256: string;
}

/** The events of one type about a meeting. */
export const ofMeeting = <Data extends { readonly meeting: string }>(
  { record }: GovernanceContext,
  type: EventType<Data>,
  meeting: string,
): Recorded<Data>[] => record.eventsOf(type).filter(({ data }) => data.meeting === meeting);

const outOfTurn = (message: string, remedy: string): Refusal =>
  new Refusal('minutes-out-of-turn', message, { remedy });

function requireUnapproved(context: GovernanceContext, meeting: string): void {
  const { status } = context.register.meetings.named(meeting);
  if (status !== 'closed')
    throw outOfTurn(
      `Meeting ${meeting} is ${status}.`,
      'Only a closed meeting has minutes to pass.',
    );
  const [approved] = ofMeeting(context, minutesApproved, meeting);
  if (!approved) return;
  throw outOfTurn(
    `The minutes of ${meeting} were approved at ${approved.data.at}.`,
    'correct-minutes adds a note under them.',
  );
}

export function circulateMinutes(
  context: GovernanceContext,
  { meeting, sha256 }: { meeting: string; sha256: string },
): Draft[] {
  requireUnapproved(context, meeting);
  return [draft(minutesCirculated, { date: context.today }, { meeting, sha256 })];
}

export function correctMinutes(
  { register, today }: GovernanceContext,
  { meeting, text }: { meeting: string; text: string },
): Draft[] {
  register.meetings.named(meeting);
  return [draft(minutesCorrected, { date: today }, { meeting, text })];
}

/** They are approved as they now stand, with any correction since they were circulated. */
export function approveMinutes(context: GovernanceContext, minutes: ApprovedMinutes): Draft[] {
  const { meeting, at, sections, sha256 } = minutes;
  requireUnapproved(context, meeting);
  if (ofMeeting(context, minutesCirculated, meeting).length === 0)
    throw outOfTurn(
      `The minutes of ${meeting} have not been circulated.`,
      'Send circulate-minutes.',
    );
  const [held, next] = [meeting, at].map((id) => context.register.meetings.named(id));
  if (
    next === held ||
    next!.body !== held!.body ||
    next!.date < held!.date ||
    next!.present.length === 0
  ) {
    throw outOfTurn(
      `${at} is not a later meeting of ${held!.body} that members attended.`,
      'Record the attendance of the next meeting first.',
    );
  }
  const body = context.register.bodies.named(next!.body);
  const [filled, quorum] = [seatsFilled(body, next!), quorumOf(body, next!.date)];
  if (filled < quorum) {
    const message = `Meeting ${at} has no quorum to approve minutes: ${filled} of the ${quorum} needed attended.`;
    throw breach(body, 'voting', 'no-quorum', message, 'Leave them for a meeting that has one.');
  }
  return [draft(minutesApproved, { date: next!.date }, { meeting, at, sections, sha256 })];
}

/** The chair or the deputy, then or now. In a body with neither, anyone in office. */
function signersOf(body: Body, approved: MarketDate, today: MarketDate): string[] {
  const officers = [approved, today].flatMap((date) => inOffice(body, date));
  const presiding = officers.filter(({ office }) => office === 'chair' || office === 'deputy');
  return [...new Set((presiding.length > 0 ? presiding : officers).map(({ person }) => person))];
}

export const MINUTES_STAGES = ['draft', 'circulated', 'approved', 'signed'] as const;

export interface MinutesProgress {
  readonly minutes?: (typeof MINUTES_STAGES)[number];
  readonly minutesSha256?: string;
  readonly signers?: string[];
}

/** How far a closed meeting's minutes have come. */
export function minutesProgress(context: GovernanceContext, meeting: string): MinutesProgress {
  const { status, body } = context.register.meetings.named(meeting);
  if (status !== 'closed') return {};
  const [approved] = ofMeeting(context, minutesApproved, meeting);
  if (!approved)
    return {
      minutes: ofMeeting(context, minutesCirculated, meeting).length > 0 ? 'circulated' : 'draft',
    };
  const minutesSha256 = approved.data.sha256;
  if (ofMeeting(context, minutesSigned, meeting).length > 0)
    return { minutes: 'signed', minutesSha256 };
  const signers = signersOf(context.register.bodies.named(body), approved.date, context.today);
  return { minutes: 'approved', minutesSha256, signers };
}

export function signMinutes(
  context: GovernanceContext,
  given: { meeting: string; signer: string; sha256?: string | undefined },
): Draft[] {
  const { register, today } = context;
  const { meeting } = given;
  const body = register.bodies.named(register.meetings.named(meeting).body);
  const [approved] = ofMeeting(context, minutesApproved, meeting);
  const [signed] = ofMeeting(context, minutesSigned, meeting);
  if (!approved)
    throw outOfTurn(
      `The minutes of ${meeting} are not yet approved.`,
      'The next meeting approves them.',
    );
  if (signed)
    throw outOfTurn(
      `${signed.data.signer} has signed them.`,
      'correct-minutes adds a note under them.',
    );
  const { sha256 } = approved.data;
  if ((given.sha256 ?? sha256) !== sha256)
    throw outOfTurn(
      'The approved minutes have another hash.',
      `Read them again with \`minutes ${meeting}\`.`,
    );
  const signer = nameIn(body, given.signer);
  if (!signersOf(body, approved.date, today).includes(signer)) {
    const message = `${signer} does not chair ${body.id}.`;
    throw breach(body, 'composition', 'not-a-member', message, 'Its chair or its deputy signs.');
  }
  return [draft(minutesSigned, { date: today }, { meeting, signer, sha256 })];
}
