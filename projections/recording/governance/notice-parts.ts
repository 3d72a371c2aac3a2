import { momentInWords } from '../../../domain/calendar/date-words';
import { isEvent, type Recorded } from '../../../domain/event';
import { changeAnnounced } from '../../../domain/governance/events/announcements';

type NoticePart = Readonly<Record<'part' | 'text', string>>;

/** The last notice among some events, as subscribers would read it. */
export function noticeParts(events: readonly Recorded[]): NoticePart[] | undefined {
  const notice = events.findLast((event) => isEvent(event, changeAnnounced));
  if (!notice) return undefined;
  const { releaseAt, subject, text, changes } = notice.data;
  return [
    { part: 'release', text: momentInWords(releaseAt) },
    { part: 'subject', text: subject },
    ...(text ? [{ part: 'text', text }] : []),
    ...changes.map((line) => ({ part: 'change', text: line.text })),
  ];
}
