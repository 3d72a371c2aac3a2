import { addMonths, later } from '../../calendar/market-date';
import {
  type Body,
  clauseOf,
  type GovernanceContext,
  type Meeting,
  type Register,
} from '../register';
import { vacancy } from '../seats';
import { plural } from '../../wording';
import { itemStatus } from '../meetings';
import type { Duty } from './duty';

export function* bodyDuties({ register, today }: GovernanceContext, body: Body): Generator<Duty> {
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
