import { addMonths, later, type MarketDate } from '../../calendar/market-date';
import type { EventType } from '../../event';
import type { Duty } from './duty';
import {
  methodologyReviewed,
  minutesApproved,
  minutesCirculated,
  minutesSigned,
  replySent,
} from '../events/minutes';
import type { GovernanceContext } from '../register';

const MONTHS_BETWEEN_REVIEWS = 12;

/** Minutes on their way to a signature, replies that are owed, and each methodology's yearly review. */
export function* secretarialDuties(
  context: GovernanceContext,
  horizon: MarketDate,
): Generator<Duty> {
  const { record, register, today } = context;
  const done = (type: EventType<{ readonly meeting: string }>): Set<string> =>
    new Set(record.eventsOf(type).map(({ data }) => data.meeting));
  const [approved, signed] = [done(minutesApproved), done(minutesSigned)];
  for (const subject of done(minutesCirculated)) {
    if (signed.has(subject)) continue;
    const { body, date } = register.meetings.named(subject);
    const { families, name } = register.bodies.named(body);
    const next = register.meetings
      .all()
      .filter((each) => each.body === body && each.status === 'open' && each.kind !== 'written')
      .map((each) => each.date)
      .sort()[0];
    const step = approved.has(subject) ? 'Have the chair sign' : 'Have the next meeting approve';
    const due = approved.has(subject) ? today : (next ?? later(today, addMonths(date, 3)));
    yield { kind: 'minutes', due, families, subject, what: `${step} these minutes of ${name}` };
  }

  const replies = record.eventsOf(replySent);
  for (const { id, kind, by, family, verdict } of register.appeals.values()) {
    const decided = kind === 'complaint' && verdict && register.decisions.get(verdict.decision);
    if (!decided || replies.some(({ data, date }) => data.appeal === id && date >= decided.date))
      continue;
    const what = `Tell ${by} the outcome of their complaint, and record the reply`;
    yield { kind: 'reply', due: addMonths(decided.date, 1), families: [family], subject: id, what };
  }

  for (const { id } of record.families()) {
    const body = register.bodyOf(id, 'committee');
    if (!body) continue;
    const reviews = record.eventsOf(methodologyReviewed).filter(({ family }) => family === id);
    const last = reviews.map(({ date }) => date).reduce(later, body.from);
    const due = addMonths(last, MONTHS_BETWEEN_REVIEWS);
    const what = `Have ${body.name} make the yearly review of the methodology`;
    if (due <= horizon) yield { kind: 'methodology', due, families: [id], subject: id, what };
  }
}
