import { addDays, addMonths } from '../../calendar/market-date';
import { appealDeadline, hearingBody, isFinal, isSuperseded } from '../appeals';
import { decisionDisclosure, needsAnnouncing } from '../disclosure';
import { commentPeriod } from '../effects/amendments';
import { awaitsReferral, unnotified } from '../effects/exceptions';
import { clauseOf, type GovernanceContext } from '../register';
import { dayInWords } from '../../calendar/date-words';
import type { Duty } from './duty';

/** The project's target for hearing an appeal or finalising an amendment: one quarterly meeting. */
const MONTHS_TO_ACT = 3;

export function* decisionDuties(context: GovernanceContext): Generator<Duty> {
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

export function* exceptionDuties({ register, today }: GovernanceContext): Generator<Duty> {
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

export function* amendmentDuties({ register }: GovernanceContext): Generator<Duty> {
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

export function* hearings(context: GovernanceContext): Generator<Duty> {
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
