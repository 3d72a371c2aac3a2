import ical, { ICalCalendarMethod, ICalEventStatus } from 'ical-generator';
import { createTransport } from 'nodemailer';
import { exchangeMoment } from '../../../domain/calendar/exchange-time';
import { addMs } from '../../../domain/calendar/moment';
import { Refusal } from '../../../domain/refusal';
import { governanceContext } from '../../../projections/governance';
import type { View } from '../../../projections/view';
import type { Ledger } from '../store/ledger';
import { addressesOn, contactOf } from './contacts';
import { type DueEmail, emailsDue } from './emails-due';
import type { MailSettings } from './mail-settings';

const ANSWER_WITHIN_MS = 15_000;
const MEETING_MS = 3_600_000;

/** Sends one email, and says in words what came of it. */
export async function sendEmail(
  ledger: Ledger,
  settings: MailSettings | undefined,
  { key, task: { person, subject, path, meeting } }: DueEmail,
  keptDays: number,
): Promise<string> {
  const unsent = (cause: string): Refusal =>
    new Refusal('email-unsent', `The email to ${person} was not sent: ${cause}.`, {
      remedy: 'It is tried again for about a day. After that, retry the job.',
    });
  if (!settings) throw unsent('this worker has no INDEX_LEDGER_SMTP');
  const view = await ledger.view();
  // One that waited for the server may have been overtaken, and must not arrive after the truth.
  if (!emailsDue(view, keptDays).some((due) => due.key === key))
    return `Not sent to ${person}: it is out of date.`;
  const id = contactOf(view.book, person)?.data.address;
  const address = id && (await addressesOn(ledger.storage.store.blobs).get(id));
  if (!address) return `Not sent: this store has no address for ${person}.`;

  const link = `${settings.console}/#${path}`;
  const transport = createTransport({
    url: settings.server,
    ...{
      connectionTimeout: ANSWER_WITHIN_MS,
      greetingTimeout: ANSWER_WITHIN_MS,
      socketTimeout: ANSWER_WITHIN_MS,
    },
  });
  await transport
    .sendMail({
      from: settings.from,
      to: { name: person, address },
      subject,
      text: `${subject}.\n\nSign in to Index Ledger to see it:\n${link}\n`,
      headers: { 'Auto-Submitted': 'auto-generated' },
      attachments: meeting
        ? [
            {
              filename: 'meeting.ics',
              contentType: 'text/calendar; charset=utf-8',
              content: calendarFile(view, meeting, link),
            },
          ]
        : [],
    })
    .catch(({ code, responseCode }: { code?: string; responseCode?: number }) => {
      // The message itself could quote the address or the login.
      throw unsent(
        responseCode ? `the server answered ${responseCode}` : (code ?? 'the server failed'),
      );
    })
    .finally(() => transport.close());
  return `Sent to ${person}.`;
}

/** Its id stays and its sequence rises, so a calendar moves the meeting and does not add another. */
function calendarFile(view: View, id: string, link: string): string {
  const { register } = governanceContext(view);
  const { body, date, time, place, status, changes } = register.meetings.named(id);
  const isCancelled = status === 'cancelled';
  const start = time ? exchangeMoment(date, time) : undefined;
  const calendar = ical({ method: ICalCalendarMethod.PUBLISH, prodId: '//Index Ledger//EN' });
  calendar.createEvent({
    id: `${id}.${body}@${new URL(link).hostname}`,
    sequence: changes.length + Number(isCancelled),
    stamp: new Date(view.now),
    ...(start
      ? { start: new Date(start), end: new Date(addMs(start, MEETING_MS)) }
      : { start: new Date(`${date}T00:00:00Z`), allDay: true }),
    summary: register.bodies.named(body).name,
    location: place,
    url: link,
    status: isCancelled ? ICalEventStatus.CANCELLED : ICalEventStatus.CONFIRMED,
  });
  return calendar.toString();
}
