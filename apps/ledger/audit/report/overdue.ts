import { exchangeDateOf, exchangeMoment } from '../../../../domain/calendar/exchange-time';
import type { MarketDate } from '../../../../domain/calendar/market-date';
import type { Moment } from '../../../../domain/calendar/moment';
import type { Position, Recorded } from '../../../../domain/event';
import { correctionCarriedForward } from '../../../../domain/family/determinations';
import type { Register } from '../../../../domain/governance/register';
import { levelsPublished } from '../../../../domain/publication/publication';
import { governanceContext } from '../../../../projections/governance';
import { docketOf } from '../../../../projections/answers/docket';
import type { QueryContext } from '../../core/query';
import type { Entry } from '../../../../projections/answers/audit-entries';
import { dayInWords } from '../../../../domain/calendar/date-words';

/** Only these can discharge a duty. */
const mayDischarge = ({ kind, type }: Recorded): boolean =>
  kind === 'governance' ||
  type === correctionCarriedForward.type ||
  (kind === 'publication' && type !== levelsPublished.type);

/**
 * The duties that were overdue at any time in a period. One that was done late has left the docket,
 * so the docket is read as it stood before each day's first such act, and again at the period's end.
 */
export function overdueEntries(asked: QueryContext, from: MarketDate, to: MarketDate): Entry[] {
  const { view } = asked;
  const end = to < view.today ? exchangeMoment(to, '23:59:59.999') : view.now;
  if (exchangeDateOf(end) < from) return [];
  const looks = new Map<MarketDate, [Position, Moment]>();
  for (const event of view.book.events) {
    if (!mayDischarge(event) || event.recordedAt > end) continue;
    const day = exchangeDateOf(event.recordedAt);
    if (day >= from && !looks.has(day)) looks.set(day, [event.cause.first - 1, event.recordedAt]);
  }
  const last = Math.min(view.book.head, asked.ledger.storage.local.positionAt(end));

  const found = new Map<string, Entry>();
  const moments: [Position, Moment][] = [...looks.values(), [last, end]];
  for (const [done, [position, moment]] of moments.entries()) {
    view.progress('Reading past dockets', done, moments.length);
    const then = view.asOf(position, moment);
    const state = done === looks.size ? 'Still open on' : 'Last open on';
    for (const duty of docketOf(then, { overdue: true, withoutData: true }).rows) {
      const { due, kind, family, subject, what, clause } = duty;
      const who = bodyOwing(governanceContext(then).register, kind, subject, family);
      found.set([kind, family, subject, due].join(' '), {
        ...{
          category: 'overdue',
          date: due as MarketDate,
          family,
          subject,
          what,
          who,
          clause,
        },
        why: `The ${kind} was due on ${dayInWords(due as MarketDate)}. ${state} ${dayInWords(then.today)}`,
      });
    }
  }
  return [...found.values()];
}

/** A hearing's own words name the body that is to hold it. */
function bodyOwing(
  register: Register,
  kind: string,
  subject: string,
  family: string,
): string | undefined {
  if (kind === 'meeting' || kind === 'vacancy')
    return register.meetings.get(subject)?.body ?? subject;
  return kind === 'hearing' ? undefined : register.bodyOf(family, 'committee')?.id;
}
