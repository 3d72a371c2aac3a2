import { SMTPServer } from 'smtp-server';
import { emailsDue } from '../../../../apps/ledger/mail/emails-due';
import { mailSettingsFrom } from '../../../../apps/ledger/mail/mail-settings';
import { sendEmail } from '../../../../apps/ledger/mail/send-email';
import { Jobs } from '../../../../apps/ledger/operations/jobs/jobs';
import { governed } from '../../../support/committee';
import { refusalOf } from '../../../support/test-ledger';
import { CHAIR, controlled, MOTION, SECRETARY } from '../approvals/controlled';

const received: { to: string; text: string }[] = [];
let onMail = () => {};
let isRefusing = false;
const server = new SMTPServer({
  disabledCommands: ['AUTH', 'STARTTLS'],
  disableReverseLookup: true,
  async onData(stream, { envelope }, done) {
    const text = Buffer.concat(await stream.toArray()).toString();
    if (isRefusing) return done(Object.assign(new Error('Try later'), { responseCode: 451 }));
    received.push({ to: envelope.rcptTo[0].address, text });
    done();
    onMail();
  },
});
let mail;
beforeAll(async () => {
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  mail = mailSettingsFrom({
    INDEX_LEDGER_SMTP: `smtp://127.0.0.1:${server.server.address().port}`,
    INDEX_LEDGER_MAIL_FROM: 'ledger@administrator.example',
    INDEX_LEDGER_URL: 'https://ledger.example/',
  });
});
afterAll(() => new Promise((closed) => server.close(closed)));
beforeEach(() => void (received.length = 0));

const CONTACT = { command: 'set-contact', person: 'chair', email: 'chair@administrator.example' };
const MEETING = { command: 'schedule-meeting', id: 'may', body: 'committee', date: '2019-05-01' };
const posted = async ({ ledger }) => emailsDue(await ledger.view(), 31);
const due = async (fam) => (await posted(fam)).map(({ task }) => task);

test('a worker sends an invitation with a calendar file, a link, and nothing of the business', async () => {
  const fam = await governed();
  await fam.record([
    CONTACT,
    { ...MEETING, time: '10:00', place: 'Boardroom' },
    { command: 'table-item', meeting: 'may', title: 'A secret takeover' },
  ]);
  const sent = new Promise<void>((resolve) => (onMail = resolve));
  const logger = { info() {}, warn() {}, error() {} };
  const jobs = await Jobs.open(fam.ledger, { mail, logger });
  jobs.work();
  await sent.finally(() => jobs.close());

  const [{ to, text }] = received;
  expect([to, received.length]).toEqual([CONTACT.email, 1]);
  expect(text).toMatch(/^Subject: Invitation: .*1 May 2019/m);
  expect(text).toContain('https://ledger.example/#/meetings/may');
  // Sydney is ten hours ahead of UTC in May.
  const calendar = Buffer.from(/meeting\.ics\r\n\r\n([^-]*)/.exec(text)[1], 'base64').toString();
  expect(calendar).toContain('DTSTART:20190501T000000Z');
  expect(text + calendar).not.toContain('secret');
});

test('only the last word on a meeting is due, and only to those with an address', async () => {
  const fam = await governed();
  await fam.record([CONTACT, MEETING]);
  await fam.send('move-meeting', { meeting: 'may', date: '2019-05-02', reason: 'A clash' });
  expect(await due(fam)).toMatchObject([
    { person: 'Chair', subject: expect.stringMatching(/^Moved: .*2 May/) },
  ]);
  await fam.send('set-contact', { person: 'Chair' });
  expect(await due(fam)).toEqual([]);
  expect(await fam.ledger.storage.store.blobs.keys('contact/')).toEqual([]);
  expect(JSON.stringify((await fam.ledger.events()).map(({ data }) => data))).not.toContain('@');
});

test('an address given long after a meeting was set still gets its invitation', async () => {
  const fam = await governed();
  await fam.record([{ ...MEETING, date: '2019-09-03' }]);
  fam.at('2019-08-01');
  await fam.record([CONTACT]);
  expect(await due(fam)).toContainEqual(
    expect.objectContaining({
      person: 'Chair',
      subject: expect.stringMatching(/^Invitation: .*3 Sep/),
    }),
  );
});

test('votes and approvals are asked for while they are awaited, and duties when due', async () => {
  const fam = await controlled();
  const subjects = async () =>
    (await due(fam)).map(({ person, subject }) => `${person}: ${subject.split(':')[0]}`);
  await fam.record([
    CONTACT,
    { ...CONTACT, person: 'Secretary' },
    { command: 'create-token', name: 'Secretary', roles: ['secretary'] },
    { ...MEETING, date: '2019-04-18', kind: 'written' },
    { command: 'propose-item', meeting: 'may', ...MOTION },
  ]);
  expect(await subjects()).toEqual(['Chair: Your vote is awaited', 'Secretary: 1 duty is due']);
  await fam.send(SECRETARY, 'all-in-favour', { item: 'may-1' });
  const { id } = await fam.send(SECRETARY, 'decide-item', { item: 'may-1' });
  expect(await subjects()).toEqual(['Chair: Your approval is awaited', 'Secretary: 1 duty is due']);
  await fam.send(CHAIR, 'reject', { id });
  expect(await subjects()).toEqual(['Secretary: 1 duty is due']);
});

test('an email that the server refuses is to be tried again', async () => {
  const fam = await governed();
  await fam.record([CONTACT, MEETING]);
  isRefusing = true;
  const refusal = await refusalOf(sendEmail(fam.ledger, mail, (await posted(fam))[0], 31));
  isRefusing = false;
  expect([refusal.sort, refusal.message]).toEqual(['unavailable', expect.stringContaining('451')]);
});

test('an email that was overtaken while it waited is not sent', async () => {
  const fam = await governed();
  await fam.record([CONTACT, MEETING]);
  const [invitation] = await posted(fam);
  await fam.send('move-meeting', { meeting: 'may', date: '2019-05-02', reason: 'A clash' });
  expect(await sendEmail(fam.ledger, mail, invitation, 31)).toContain('out of date');
  expect(received).toEqual([]);
});

test('nobody is asked to vote once a resolution has closed, until it is given longer', async () => {
  const fam = await governed();
  await fam.record([
    CONTACT,
    { ...MEETING, date: '2019-04-03', kind: 'written', closes: '2019-04-04' },
    { command: 'propose-item', meeting: 'may', ...MOTION },
  ]);
  const [first] = await posted(fam);
  fam.at('2019-04-05');
  expect(await due(fam)).toEqual([]);
  await fam.send('move-meeting', { meeting: 'may', closes: '2019-04-08', reason: 'More time' });
  const [again] = await posted(fam);
  expect(again.task.subject).toMatch(/^Your vote is awaited/);
  expect(again.key).not.toBe(first.key);
});

test('approved minutes are no longer a draft, and await the chair', async () => {
  const fam = await governed();
  await fam.record([
    CONTACT,
    ...['one', 'two'].flatMap((id) => [
      { ...MEETING, id, date: '2019-04-02' },
      { command: 'record-attendance', meeting: id, present: 'all' },
    ]),
    { command: 'close-meeting', meeting: 'one' },
    { command: 'circulate-minutes', meeting: 'one' },
  ]);
  expect(await due(fam)).toMatchObject([{ subject: expect.stringMatching(/^Draft minutes/) }]);
  await fam.send('approve-minutes', { meeting: 'one', at: 'two' });
  expect(await due(fam)).toMatchObject([{ subject: expect.stringMatching(/^Minutes to sign/) }]);
});

test('an address for a name that nobody has is queried', async () => {
  const fam = await governed();
  expect((await fam.record(CONTACT)).warnings).toEqual([]);
  const { warnings } = await fam.record({ ...CONTACT, person: 'Chiar' });
  expect(warnings).toEqual([expect.stringContaining('Chiar')]);
});

test('a half-made setting names what it lacks, and none sends nothing', async () => {
  expect(mailSettingsFrom({})).toBeUndefined();
  const refusal = await refusalOf(() =>
    mailSettingsFrom({ INDEX_LEDGER_SMTP: 'smtp://127.0.0.1' }),
  );
  expect(refusal.message).toContain('INDEX_LEDGER_MAIL_FROM');
});
