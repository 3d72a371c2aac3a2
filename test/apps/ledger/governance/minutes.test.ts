import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { PDFDocument } from '@cantoo/pdf-lib';
import { strFromU8, unzipSync } from 'fflate';
import { inLettersOf, lacksLetters } from '../../../../apps/ledger/governance/papers/lettering';
import { canonicalJson } from '../../../../domain/canonical-json';
import { cli, MAIN } from '../../../support/cli';
import { governed } from '../../../support/committee';

const MARKUP = '<b>Łukasz & "Zoë"</b>';
const CHAIR = { name: 'Chair', roles: ['member'] };

/** A closed meeting, `april`, with one carried item and one for noting, and the next meeting, `may`. */
async function held() {
  const fam = await governed();
  await fam.record([
    {
      command: 'schedule-meeting',
      id: 'april',
      body: 'committee',
      date: '2019-04-03',
      time: '9:30',
    },
    { command: 'record-attendance', meeting: 'april', present: 'all', apologies: ['Member B'] },
    {
      ...{ command: 'propose-item', meeting: 'april', title: 'A placement', clause: 'Shares' },
      rationale: MARKUP,
      actions: [
        { action: 'set-shares', code: 'AAA', effective: '2019-04-29', shares: '1,250,000,000' },
        { action: 'set-iwf', code: 'AAA', effective: '2019-04-29', iwf: '75%' },
      ],
    },
    { command: 'table-item', meeting: 'april', title: 'A report' },
  ]);
  await fam.record({ command: 'cast-vote', item: 'april-1', vote: 'for' }, CHAIR);
  await fam.record([
    { command: 'all-in-favour', item: 'april-1' },
    { command: 'decide-item', item: 'april-1' },
    { command: 'note-discussion', item: 'april-1', text: 'The placement has settled.' },
    {
      command: 'assign-action',
      meeting: 'april',
      what: 'Tell users',
      owner: 'Chair',
      due: '2019-04-05',
    },
    { command: 'close-meeting', meeting: 'april' },
    { command: 'schedule-meeting', id: 'may', body: 'committee', date: '2019-05-01' },
  ]);
  const minutes = async (as?: string, id = 'april') =>
    (await fam.answer('minutes', { id, as })).content;
  return { ...fam, minutes };
}

test('minutes are drafted in sentences, with names and days', async () => {
  const text = await (await held()).minutes();
  for (const words of [
    'A regular meeting on 3 April 2019, at 09:30 Sydney time.',
    'Apologies:     Member B',
    '2 of 3 seats took part, and the quorum of 2 was met.',
    'That AAA Ltd (AAA) count with 1,250,000,000 shares from 29 April 2019.',
    'That AAA Ltd (AAA) have an investable weight of 75% from 29 April 2019.',
    'Chair and Member A voted for.',
    'The secretary entered the vote of Member A; the others cast their own.',
    'The motion was carried, 2 to 0.',
    '29 April 2019: AAA Ltd (AAA) counts with 1,250,000,000 shares.',
    '29 April 2019: AAA Ltd (AAA) has an IWF of 75%.',
    'The placement has settled.',
    'It was noted.',
    'Chair, by 5 April 2019: Tell users',
    'These minutes are a draft',
  ])
    expect(text).toContain(words);
});

test('a late paper is no amendment, and a corrected vote is told once', async () => {
  const fam = await held();
  await fam.record([
    { command: 'table-item', meeting: 'may', title: 'A review' },
    { command: 'attach-paper', name: 'late.txt', content: 'QQ==' },
    { command: 'amend-item', item: 'may-1', papers: ['late.txt'], reason: 'It came today' },
    {
      command: 'correct-vote',
      item: 'april-1',
      member: 'Member A',
      vote: 'abstain',
      reason: 'Misheard',
    },
  ]);
  const may = await fam.minutes('text', 'may');
  expect(may).toContain('Later papers:  It came today');
  expect(may).not.toContain('Amended');
  const april = await fam.minutes();
  expect(april).toContain(
    'Member A abstained, and was wrongly recorded as having voted for: Misheard',
  );
  expect(april).toMatch(/As first recorded[^]*declared carried, 2 to 0[^]*On a recount/);
  expect(april).not.toContain('lapsed');
  const { warnings } = await fam.record({ command: 'announce-decision', decision: 'april-1' });
  expect(warnings).toContainEqual(expect.stringContaining('back to the body'));
});

test('an item that was deferred is minuted so, whatever became of it', async () => {
  const fam = await held();
  await fam.record([
    { command: 'schedule-meeting', id: 'june', body: 'committee', date: '2019-06-05' },
    { command: 'move-meeting', meeting: 'may', place: 'Room 2', reason: 'Repairs' },
    { command: 'table-item', meeting: 'may', title: 'Fees' },
    { command: 'table-item', meeting: 'may', title: 'Audit' },
    { command: 'defer-item', item: 'may-1', to: 'june', reason: 'No time' },
    { command: 'defer-item', item: 'may-2', reason: 'No paper' },
    { command: 'withdraw-item', item: 'may-2', reason: 'Overtaken' },
  ]);
  const text = await fam.minutes('text', 'may');
  expect(text).toContain('It was moved to 1 May 2019, Room 2: Repairs');
  expect(text).toMatch(/deferred: No time\s+It goes to the meeting of 5 June 2019/);
  expect(text).toMatch(/deferred: No paper\s+It was later withdrawn: Overtaken/);
});

test('they are circulated, corrected, approved and signed in turn, and then stay as signed', async () => {
  const fam = await held();
  const approve = () => fam.send('approve-minutes', { meeting: 'april', at: 'may' });
  const sign = (actor = CHAIR) => fam.record({ command: 'sign-minutes', meeting: 'april' }, actor);
  const duties = async () => (await fam.rows('docket', { kind: 'minutes' })).map(({ due }) => due);
  expect((await fam.refused(approve)).message).toContain('not been circulated');
  await fam.send('circulate-minutes', { meeting: 'april' });
  await fam.send('correct-minutes', { meeting: 'april', text: 'Member A joined by telephone.' });
  expect(await duties()).toEqual(['2019-05-01']);
  expect((await fam.refused(approve)).message).toContain('that members attended');
  expect((await fam.refused(sign)).message).toContain('not yet approved');

  fam.at('2019-05-01');
  await fam.send('record-attendance', { meeting: 'may', present: ['Chair'] });
  expect((await fam.refused(approve)).code).toBe('no-quorum');
  await fam.send('record-attendance', { meeting: 'may', present: 'all' });
  await approve();
  expect((await fam.refused(() => sign({ ...CHAIR, name: 'Member A' }))).code).toBe('not-a-member');
  await sign();
  const [approved, signed] = (await fam.ledger.events()).slice(-2).map(({ data }) => data);
  expect(signed.sha256).toBe(
    createHash('sha256').update(canonicalJson(approved.sections)).digest('hex'),
  );
  expect(await duties()).toEqual([]);
  expect(await fam.minutes('text', 'may')).toContain('The minutes of 3 April 2019 were approved.');

  const asSigned = await fam.minutes();
  expect(asSigned).toMatch(/by telephone[^]*By Chair on 1 May 2019\./);
  await fam.send('correct-vote', {
    item: 'april-1',
    member: 'Member A',
    vote: 'abstain',
    reason: 'Misheard',
  });
  expect(await fam.minutes()).toBe(
    `${asSigned}Noted since:   Corrected: Member A abstained on "A placement": Misheard.\n` +
      '               On a recount "A placement" is lost, 1 to 0, and goes back to the body.\n',
  );
  await fam.send('note-discussion', { item: 'april-2', text: 'It was welcomed.' });
  expect(await fam.minutes()).toMatch(/Noted since[^]*It was welcomed/);
});

test("users' text stays text in a page and in Word", async () => {
  const fam = await held();
  const escaped = '&lt;b&gt;Łukasz &amp; ';
  expect(await fam.minutes('html')).not.toContain('<b>');
  expect(strFromU8(unzipSync(await fam.minutes('word'))['word/document.xml'])).toContain(escaped);
});

async function encrypted(userPassword: string): Promise<Uint8Array> {
  const paper = await PDFDocument.create();
  paper.addPage().drawText('A figure');
  paper.encrypt({ userPassword, ownerPassword: 'owner' });
  return paper.save();
}

test('a PDF gives the number of a letter that its font lacks, and keeps Hebrew words in order', () => {
  const font = { hasGlyphForCodePoint: (point: number) => point < 0x3000 };
  expect(inLettersOf(font, '\ufeffŁ 銀行\tבנק לאומי')).toBe('Ł [U+9280 U+884C] בנק\u00a0לאומי');
  expect(['Łódź', '銀'].map((text) => lacksLetters(font, text))).toEqual([false, true]);
});

test("a pack holds the agenda and each paper's pages, and attaches what it cannot show", async () => {
  const fam = await held();
  // Jest cannot load the font reader, so the built command line makes the files.
  const printed = (...words: string[]) =>
    execFileSync(process.execPath, [MAIN, ...words], { env: cli({ data: fam.data }).environment });
  const minutes = printed('minutes', 'april', '--as', 'pdf');
  const papers = {
    'minutes.pdf': minutes,
    'note.txt': 'A note',
    'broken.pdf': '%PDF-1.7 cut',
    'model.xlsx': '\0',
    'empty.pdf': await (await PDFDocument.create()).save({ addDefaultPage: false }),
    'locked.pdf': await encrypted('secret'),
    'restricted.pdf': await encrypted(''),
  };
  const pages = async (pdf) => (await PDFDocument.load(new Uint8Array(pdf))).getPageCount();
  const pack = () => printed('meeting-pack', 'may');
  await fam.send('table-item', { meeting: 'may', title: 'Papers' });
  const bare = await pages(pack());
  for (const [name, content] of Object.entries(papers))
    await fam.send('attach-paper', { name, content: Buffer.from(content).toString('base64') });
  await fam.send('amend-item', {
    item: 'may-1',
    papers: Object.keys(papers),
    reason: 'They came late',
  });

  // Each has a cover, and only the minutes and the restricted file have pages to follow it.
  const whole = await PDFDocument.load(new Uint8Array(pack()));
  expect(whole.getPageCount()).toBe(bare + 7 + 1 + (await pages(minutes)));
  expect(
    whole
      .getAttachments()
      .map(({ name }) => name)
      .sort(),
  ).toEqual(Object.keys(papers).sort());
});

test("a complaint's notice does not name its writer, and a reply is owed", async () => {
  const fam = await held();
  await fam.addPanel();
  await fam.send('lodge-complaint', {
    id: 'late',
    family: 'fam',
    by: 'A fund',
    statement: 'Too late',
  });
  await fam.send('pass-resolution', {
    ...{ id: 'heard', body: 'panel', title: 'Complaint of A fund', clause: 'Complaints' },
    ...{
      rationale: 'It was in time',
      actions: [{ action: 'dismiss-appeal', appeal: 'late' }],
      for: 'all',
    },
  });
  await fam.send('announce-decision', { decision: 'heard', text: 'The panel found no fault.' });
  const [notice] = await fam.rows('announcements');
  expect(notice.subject).toBe('The outcome of a complaint');
  expect(JSON.stringify(notice)).not.toContain('A fund');

  expect(await fam.rows('docket', { kind: 'reply' })).toMatchObject([{ due: '2019-05-03' }]);
  await fam.send('record-reply', { appeal: 'late', text: 'It was dismissed.' });
  expect(await fam.rows('docket', { kind: 'reply' })).toEqual([]);
});

test("a methodology's review is due a year after the last", async () => {
  const fam = await held();
  const due = async () =>
    (await fam.rows('docket', { kind: 'methodology', through: '2021-01-01' })).map(
      (row) => row.due,
    );
  expect(await due()).toEqual(['2020-04-01']);
  await fam.send('record-methodology-review', { meeting: 'april', conclusion: 'No change.' });
  expect(await due()).toEqual(['2020-04-03']);
});
