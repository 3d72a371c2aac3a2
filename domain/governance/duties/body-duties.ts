import { addMonths, later } from '../../calendar/market-date';
import { type Body, clauseOf, type GovernanceContext, type Meeting } from '../register';
import { vacancy } from '../seats';
import { plural } from '../../wording';
import { itemStatus } from '../meetings';
import { hasClosed } from '../tally';
import type { Duty } from './duty';

export function* bodyDuties(context: GovernanceContext, body: Body): Generator<Duty> {
  const { register, today } = context;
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
      what: meetingStep(context, body, meeting),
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

function meetingStep(context: GovernanceContext, { name }: Body, meeting: Meeting): string {
  const { kind, items, present } = meeting;
  const open = items.filter((item) => itemStatus(context.register, item) === 'open').length;
  const occasion = `this ${kind === 'written' ? 'written resolution' : 'meeting'} of ${name}`;
  if (open === 0 && (kind === 'written' || present.length > 0)) return `Close ${occasion}`;
  const inWriting = hasClosed(context, meeting) ? 'Declare the result of' : 'Collect the votes on';
  const step = kind === 'written' ? inWriting : 'Hold and close';
  return `${step} ${occasion}${open > 0 ? `, with ${plural(open, 'item')} to decide` : ''}`;
}
