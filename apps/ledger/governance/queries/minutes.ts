import { samePerson } from '../../../../domain/access/people';
import { dayInWords } from '../../../../domain/calendar/date-words';
import {
  minutesApproved,
  minutesCirculated,
  minutesCorrected,
  minutesSigned,
  type Section,
} from '../../../../domain/governance/events/minutes';
import {
  actionAssigned,
  decisionRecounted,
  discussionNoted,
} from '../../../../domain/governance/events/procedure';
import { ofMeeting } from '../../../../domain/governance/minutes';
import type { Meeting } from '../../../../domain/governance/register';
import { INSIDERS } from '../../../../projections/access/require-role';
import { governanceContext } from '../../../../projections/governance';
import { inWords } from '../../../../projections/recording/governance/follow';
import type { View } from '../../../../projections/view';
import { oneOf, verbatim } from '../../core/fields';
import { optional, required } from '../../core/parameters';
import { defineQuery } from '../../core/query';
import { draftMinutes } from '../papers/draft-minutes';
import { asHtml, asRows, asText, MINUTES, section } from '../papers/sections';

const WORD = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document';
const MEETING = required(verbatim, "The meeting's id");

export const minutes = defineQuery({
  summary: "A meeting's minutes: drafted from the record, and fixed once they are approved",
  path: '/meetings/{id}/minutes',
  roles: INSIDERS,
  parameters: {
    id: MEETING,
    as: optional(
      oneOf(['text', 'html', 'pdf', 'word', 'rows']),
      'Plain text, the default; a page to print; PDF; Word; or rows, for a program to lay out',
    ),
  },
  table: MINUTES,
  documents: ['text/plain', 'text/html', 'application/pdf', WORD],
  example: 'july --as pdf > minutes.pdf',
  async run({ id, as = 'text' }, { view }) {
    const sections = minutesOf(view, governanceContext(view).register.meetings.named(id));
    const file = (mediaType: string, ending: string, content: string | Buffer) =>
      ({ mediaType, content, fileName: `minutes-${id}.${ending}` }) as const;
    if (as === 'rows') return asRows(sections);
    if (as === 'html') return file('text/html; charset=utf-8', 'html', asHtml(sections));
    if (as === 'text') return file('text/plain; charset=utf-8', 'txt', asText(sections));
    return as === 'word'
      ? file(WORD, 'docx', await (await import('../papers/word')).asWord(sections))
      : file(
          'application/pdf',
          'pdf',
          await (await import('../papers/pdf')).asPdf(sections, new Date(view.now)),
        );
  },
});

/** The minutes, and after them how they stand. Their hash does not cover that last section. */
function minutesOf(view: View, meeting: Meeting): Section[] {
  const context = governanceContext(view);
  const circulated = ofMeeting(context, minutesCirculated, meeting.id).at(-1);
  const [approved] = ofMeeting(context, minutesApproved, meeting.id);
  const [signed] = ofMeeting(context, minutesSigned, meeting.id);
  const { sections, sha256 } = approved?.data ?? draftMinutes(view, meeting);
  const items = new Set(meeting.items.map(({ motion }) => motion.id));
  const since = [
    ...context.record.eventsOf(decisionRecounted).filter(({ data }) => items.has(data.decision)),
    ...context.record.eventsOf(discussionNoted).filter(({ data }) => items.has(data.item)),
    ...ofMeeting(context, actionAssigned, meeting.id),
    ...ofMeeting(context, minutesCorrected, meeting.id),
    ...meeting.changes,
    ...meeting.items.flatMap(({ corrections }) => corrections),
  ]
    .filter(({ position }) => approved && position > approved.position)
    .sort((a, b) => a.position - b.position);
  const standing = section(approved ? 'Approval' : 'These minutes are a draft', {
    Circulated: [
      circulated &&
        `On ${dayInWords(circulated.date)}${circulated.data.sha256 === sha256 ? '' : ', and corrected since'}.`,
    ],
    Approved: [approved ? `At the meeting of ${dayInWords(approved.date)}.` : 'Not yet.'],
    Signed: [
      signed &&
        `By ${signed.data.signer} on ${dayInWords(signed.date)}` +
          `${samePerson(signed.actor.name, signed.data.signer) ? '' : `, as entered by ${signed.actor.name}`}.`,
    ],
    'SHA-256': [approved && sha256],
    'Noted since': [...new Set(since)].map((event) => inWords(view, [event])),
  });
  return [...sections, standing];
}

export const meetingPack = defineQuery({
  summary: "A meeting's pack as one PDF: the agenda, every change of a review, previews and papers",
  path: '/meetings/{id}/pack',
  roles: INSIDERS,
  parameters: { id: MEETING },
  documents: ['application/pdf'],
  example: 'july > pack.pdf',
  async run({ id }, asked) {
    const meeting = governanceContext(asked.view).register.meetings.named(id);
    const papers = await import('../papers/meeting-pack');
    const content = await papers.meetingPack(asked, meeting);
    return { mediaType: 'application/pdf', content, fileName: `pack-${id}.pdf` };
  },
});
