import { requestApproved } from '../../domain/access/approvals';
import type { Moment } from '../../domain/calendar/moment';
import { isEvent, type Recorded } from '../../domain/event';
import type { Book } from '../book';
import { guardedActs } from './guarded-events';
import { requests, stateOf } from './requests';

/** One line of the audit report, about the event that stands behind it. */
export interface ControlEntry {
  readonly category: 'alone' | 'approval';
  readonly event: Recorded;
  readonly subject?: string;
  readonly what: string;
  readonly why?: string | undefined;
}

/** The events of each command, in order. */
function* commandsOf({ events }: Book): Iterable<readonly Recorded[]> {
  for (let at = 0; at < events.length; at = events[at]!.cause.last)
    yield events.slice(at, events[at]!.cause.last);
}

/** What one person did that the control would have stopped, and what became of each request. */
export function controlEntries(book: Book, now: Moment): ControlEntry[] {
  const alone = [...commandsOf(book)].flatMap((events): ControlEntry[] => {
    const acts = isEvent(events[0]!, requestApproved) ? [] : guardedActs(book, events);
    if (acts.length === 0) return [];
    const { event } = acts[0]!;
    const commands = [...new Set(acts.map((act) => act.event.cause.command))].join(', ');
    const reasons = [...new Set(acts.map(({ reason }) => reason))].join(', and ');
    return [{ category: 'alone', event, what: `Sent ${commands}, which ${reasons}` }];
  });
  const approvals = [...book.project(requests).values()].map((request): ControlEntry => {
    const { id, command, reasons, made, settled } = request;
    const fate = `${stateOf(request, now)}${settled ? ` by ${settled.event.actor.name}` : ''}`;
    return {
      ...{ category: 'approval', event: settled?.event ?? made, subject: id },
      what: `${made.actor.name} sent ${command}, which ${reasons.join(', and ')}: ${fate}`,
      why: settled?.event.data.note,
    };
  });
  return [...alone, ...approvals];
}
