import { addDays, addMonths, later, type MarketDate, NO_DATE } from '../calendar/market-date';
import type { Family } from '../family/family';
import { publishedThrough } from '../publication/published-levels';
import { backCalculationOn, openReviews } from '../review/review-status';
import { standingProposals } from '../review/standing-proposals';
import { rulebookNamed } from '../rulebooks/registry';
import { appealDeadline, hearingBody, isFinal, isSuperseded } from './appeals';
import {
  deadlineOf,
  decisionDisclosure,
  disclosureOf,
  needsAnnouncing,
  unannouncedRoutine,
} from './disclosure';
import { commentPeriod } from './effects/amendments';
import { awaitsReferral, unnotified } from './effects/exceptions';
import { mattersArising } from './meeting-duties';
import { secretarialDuties } from './minutes';
import {
  type Body,
  clauseOf,
  type GovernanceContext,
  type Meeting,
  type Register,
} from './register';
import { vacancy } from './seats';
import { approvalClause, unapprovedChanges } from './unapproved-changes';
import { dayInWords, monthInWords } from '../calendar/date-words';
import { marketNames } from '../family/market-names';
import { inAList, plural } from '../wording';
import { itemStatus } from './meetings';
import { indexCeased } from '../family/determinations';

export const DUTY_KINDS = [
  'meeting',
  'minutes',
  'methodology',
  'reply',
  'action',
  'deferred-item',
  'reconsideration',
  'vacancy',
  'review',
  'proposal',
  'hindsight',
  'approval',
  'notice',
  'notification',
  'ratification',
  'exception-expiry',
  'amendment',
  'hearing',
  'appeal-deadline',
  'recalculation',
  'recalculation-window',
  'method',
  'finding',
  'publication',
] as const;

/** Something that is to be done, or a period that is running out. */
export interface Duty {
  readonly kind: (typeof DUTY_KINDS)[number];
  /** The last day for it. */
  readonly due: MarketDate;
  readonly families: readonly string[];
  /** The id of what it concerns. */
  readonly subject: string;
  readonly what: string;
  readonly clause?: string | undefined;
}

/** The project's target for hearing an appeal or finalising an amendment: one quarterly meeting. */
const MONTHS_TO_ACT = 3;

/** Every duty that the register gives rise to. Reviews recur, so they are listed only up to a horizon. */
export function dutiesOf(context: GovernanceContext, horizon: MarketDate): Duty[] {
  return [
    ...context.register.bodies.all().flatMap((body) => [...bodyDuties(context, body)]),
    ...context.record
      .families()
      .flatMap((family) => [
        ...reviewDuties(context, family, horizon),
        ...approvals(context, family),
        ...routineNotices(context, family),
      ]),
    ...mattersArising(context),
    ...secretarialDuties(context, horizon),
    ...decisionDuties(context),
    ...exceptionDuties(context),
    ...amendmentDuties(context),
    ...hearings(context),
  ].filter((duty) => !isOvertaken(context, duty));
}

/** What recurs is no longer owed once every index that it concerns has ceased. */
function isOvertaken(
  { record, register }: GovernanceContext,
  { kind, subject, families, due }: Duty,
): boolean {
  const recurs =
    kind === 'meeting'
      ? !register.meetings.has(subject)
      : ['review', 'methodology', 'vacancy'].includes(kind);
  return recurs && families.length > 0 && families.every((id) => hasCeased(record.family(id), due));
}

function hasCeased(family: Family, date: MarketDate): boolean {
  const ceased = family.table(indexCeased).between(NO_DATE, date);
  return (
    ceased.length > 0 &&
    family.indices().every(({ id }) => ceased.some(({ data }) => data.index === id))
  );
}

function* bodyDuties({ register, today }: GovernanceContext, body: Body): Generator<Duty> {
  const { id, families, constitution } = body;
  const clause = clauseOf(body, 'composition');
  const meetings = register.meetings
    .all()
    .filter((each) => each.body === id && each.status !== 'cancelled');
  for (const meeting of meetings.filter(({ status }) => status === 'open'))
    yield {
      kind: 'meeting',
      due: meeting.closes ?? meeting.date,
      families,
      subject: meeting.id,
      what: meetingStep(register, body, meeting),
    };
  const regular = meetings.filter(({ kind }) => kind === 'scheduled');
  if (constitution.meetsEveryMonths > 0 && !regular.some(({ status }) => status === 'open')) {
    const last = regular.map(({ date }) => date).reduce(later, body.from);
    yield {
      kind: 'meeting',
      due: addMonths(last, constitution.meetsEveryMonths),
      families,
      subject: id,
      what: `Schedule the next regular meeting of ${body.name}`,
      clause,
    };
  }
  const due = later(today, body.from);
  const gap = vacancy(body, due);
  if (gap) yield { kind: 'vacancy', due, families, subject: id, what: gap.message, clause };
}

function meetingStep(
  register: Register,
  { name }: Body,
  { kind, items, present }: Meeting,
): string {
  const open = items.filter((item) => itemStatus(register, item) === 'open').length;
  const occasion = `this ${kind === 'written' ? 'written resolution' : 'meeting'} of ${name}`;
  if (open === 0 && (kind === 'written' || present.length > 0)) return `Close ${occasion}`;
  const step = kind === 'written' ? 'Collect the votes on' : 'Hold and close';
  return `${step} ${occasion}${open > 0 ? `, with ${plural(open, 'item')} to decide` : ''}`;
}

function* reviewDuties(
  { register }: GovernanceContext,
  family: Family,
  horizon: MarketDate,
): Generator<Duty> {
  const families = [family.id];
  const { reviews } = rulebookNamed(family.definition.rulebook);
  // A review's meeting can be the month before it takes effect.
  const open = openReviews(
    family,
    reviews,
    later(publishedThrough(family), family.baseDate),
    addMonths(horizon, 1),
  );
  for (const { period, meeting, announcement, effective } of open) {
    if (meeting > horizon || backCalculationOn(family, effective)) continue;
    const what = `Approve or postpone the ${monthInWords(period)} review, to be announced by ${dayInWords(announcement)} and to take effect on ${dayInWords(effective)}`;
    yield { kind: 'review', due: meeting, families, subject: period, what };
  }
  for (const { id, due, summary, clause, origin } of standingProposals(family).map(
    ({ data }) => data,
  )) {
    if (register.disposals.has(`${family.id} ${id}`) || backCalculationOn(family, due)) continue;
    yield {
      kind: origin === 'hindsight' ? origin : 'proposal',
      due,
      families,
      subject: id,
      what: `Adopt or decline: ${summary}`,
      clause,
    };
  }
}

/** The approval comes before the announcement, so it is due when that is. */
function* approvals(context: GovernanceContext, family: Family): Generator<Duty> {
  const changes = unapprovedChanges(context, family);
  for (const day of new Set(changes.map(({ date }) => date))) {
    const batch = changes.filter(({ date }) => date === day);
    const { company } = marketNames(context.record, day);
    const companies = inAList([...new Set(batch.map(({ data }) => company(data.code)))]);
    yield {
      kind: 'approval',
      due: deadlineOf(context, family, batch) ?? day,
      families: [family.id],
      subject: day,
      what: `The officers are to approve the changes for ${companies} on ${dayInWords(day)}, with approve-changes`,
      clause: approvalClause(family),
    };
  }
}

/** One duty for each day of effect to come, and one for all that has already taken effect. */
function* routineNotices(context: GovernanceContext, family: Family): Generator<Duty> {
  const events = unannouncedRoutine(context, family);
  const through = publishedThrough(family);
  for (const day of new Set(events.map(({ date }) => later(date, through)))) {
    const batch = events.filter(({ date }) => later(date, through) === day);
    const { deadline = day, clause, lines } = disclosureOf(context, family, batch.slice(0, 1));
    const what = `Announce under the rules: ${lines[0]!.text}${batch.length > 1 ? `, and ${batch.length - 1} more` : ''}`;
    yield {
      kind: 'notice',
      due: deadline,
      families: [family.id],
      subject: family.id,
      what,
      clause,
    };
  }
}

function* decisionDuties(context: GovernanceContext): Generator<Duty> {
  const { register, today } = context;
  for (const decision of register.decisions.values()) {
    const about = { families: [decision.family], subject: decision.id };
    const disclosure = register.announcementOf(decision.id)
      ? undefined
      : decisionDisclosure(context, decision);
    if (disclosure && needsAnnouncing(context, disclosure)) {
      const { deadline = disclosure.family.calendar.next(decision.date), clause } = disclosure;
      yield {
        ...about,
        kind: 'notice',
        due: deadline,
        what: `Announce: ${decision.title}`,
        clause,
      };
    }
    const body = register.bodies.named(decision.body);
    if (body.constitution.appealMonths === 0 || isFinal(decision) || isSuperseded(decision))
      continue;
    const due = appealDeadline(context, decision);
    if (due >= today)
      yield {
        ...about,
        kind: 'appeal-deadline',
        due,
        what: `Last day to appeal: ${decision.title}`,
        clause: clauseOf(body, 'appeals'),
      };
  }
}

function* exceptionDuties({ register, today }: GovernanceContext): Generator<Duty> {
  for (const exception of register.exceptions.values()) {
    const { id: subject, family, rule, expires, urgent, revoked } = exception;
    const decision = register.decisions.get(exception.decision);
    // A reader may know of a matter from its notice, and not of the decision behind it.
    if (!decision) continue;
    const about = {
      families: [family],
      subject,
      clause: clauseOf(register.bodies.named(decision.body), urgent ? 'urgency' : 'exceptions'),
    };
    if (!revoked && expires >= today)
      yield {
        ...about,
        kind: 'exception-expiry',
        due: expires,
        what: `The exception to rule ${rule} expires`,
      };
    if (!urgent || !awaitsReferral(exception)) continue;
    for (const party of unnotified(exception))
      yield {
        ...about,
        kind: 'notification',
        due: decision.date,
        what: `Notify at once: ${party}`,
      };
    const meetings = register.meetings
      .all()
      .filter(
        ({ body, date, kind, status }) =>
          body === decision.body &&
          date > decision.date &&
          kind !== 'written' &&
          status !== 'cancelled',
      );
    const due = [urgent.referBy, ...meetings.map(({ date }) => date)].sort()[0]!;
    yield {
      ...about,
      kind: 'ratification',
      due,
      what: `Ratify or revoke the urgent exception to rule ${rule} at a full meeting`,
    };
  }
}

function* amendmentDuties({ register }: GovernanceContext): Generator<Duty> {
  for (const amendment of register.amendments.values()) {
    const period = commentPeriod(register, amendment);
    const decision = register.decisions.get(amendment.decision);
    if (!period || !decision || amendment.finalised || amendment.withdrawnBy) continue;
    const body = register.bodies.named(decision.body);
    yield {
      kind: 'amendment',
      due: addMonths(period.closes, MONTHS_TO_ACT),
      families: [amendment.family],
      subject: amendment.id,
      what: `Finalise or withdraw "${decision.title}" at a meeting from ${dayInWords(addDays(period.closes, 1))}, when comments have closed`,
      clause: clauseOf(body, 'amendments'),
    };
  }
}

function* hearings(context: GovernanceContext): Generator<Duty> {
  for (const appeal of context.register.appeals.values()) {
    if (appeal.verdict || appeal.withdrawn) continue;
    const { tier, body } = hearingBody(context, appeal);
    yield {
      kind: 'hearing',
      due: addMonths(appeal.received, MONTHS_TO_ACT),
      families: [appeal.family],
      subject: appeal.id,
      what: `${body ? `${body.name} is` : `Establish a body of the ${tier} tier`} to hear the ${appeal.kind} of ${appeal.by}`,
      clause: body && clauseOf(body, 'appeals'),
    };
  }
}
