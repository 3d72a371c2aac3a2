import { createHash } from 'node:crypto';
import { EXCLUDE, REASONS } from '../../../support/memory/committee';
import { governed, type Governed } from '../../../support/committee';

const ALL = ['Chair', 'Member A', 'Member B'];
/** The meeting `april` is sitting, with the item `april-1` open. */
async function sitting(g: Governed, present = ALL, item: object = {}) {
  await g.send('schedule-meeting', { id: 'april', body: 'committee', date: '2019-04-03' });
  await g.send('propose-item', { meeting: 'april', ...REASONS, actions: [EXCLUDE], ...item });
  await g.send('record-attendance', { meeting: 'april', present });
  return {
    vote: (member: string, vote = 'for') => g.send('cast-vote', { item: 'april-1', member, vote }),
    count: () => g.send('decide-item', { item: 'april-1' }),
  };
}

test('only those present vote, and members only for themselves', async () => {
  const g = await governed();
  const { vote, count } = await sitting(g, ['Chair', 'Member A']);
  expect(await g.refused(() => vote('Member B'))).toMatchObject({ code: 'not-present' });
  const asChair = (member?: string) =>
    g.record(
      { command: 'cast-vote', item: 'april-1', vote: 'for', member },
      { name: 'Chair', roles: ['member'] },
    );
  expect(await g.refused(() => asChair('Member A'))).toMatchObject({ code: 'forbidden' });
  await asChair();
  expect(await g.refused(count)).toMatchObject({ code: 'votes-outstanding' });
  await vote('Member A');
  expect((await count()).summary).toContain('carried, 2 to 0');
});

describe('evidence', () => {
  const newShares = (code: string) => ({ shares: `date,code,shares\n2019-04-10,${code},7000000` });

  test('that has changed is shown before the vote, and earlier votes lapse', async () => {
    const g = await governed();
    const { vote, count } = await sitting(g);
    await vote('Chair');
    await vote('Member A');
    const { position } = await g.import(newShares('CCC'));
    const { rows, notes } = await g.answer('meeting', { id: 'april' });
    expect(rows).toMatchObject([{ evidence: 'changed', changedEvidence: [{ position }] }]);
    expect(notes[0]).toContain('has changed');
    expect(await g.refused(() => vote('Member B'))).toMatchObject({ code: 'evidence-changed' });
    expect(await g.refused(count)).toMatchObject({ code: 'evidence-changed' });

    await g.send('update-evidence', { item: 'april-1' });
    expect(await g.refused(count)).toMatchObject({ code: 'votes-outstanding' });
    for (const member of ALL) await vote(member);
    await count();
    expect(await g.rows('decisions')).toMatchObject([{ ...REASONS, evidenceAt: position }]);
  });
});

describe('papers and minutes', () => {
  const attach = (g: Governed, text: string) =>
    g.send('attach-paper', { name: 'offer.txt', content: btoa(text) });

  test('an item keeps the version of the paper that it cited', async () => {
    const g = await governed();
    const cite = () => g.decide(EXCLUDE, { papers: ['offer.txt'] });
    expect(await g.refused(cite)).toMatchObject({ code: 'unknown-paper' });
    await attach(g, 'First');
    await cite();
    await attach(g, 'Second');
    const sha256 = createHash('sha256').update('First').digest('hex');
    expect(await g.rows('decisions')).toMatchObject([{ papers: [sha256] }]);
    expect(String((await g.answer('attachment', { sha256 })).content)).toBe('First');
  });

  test('minutes give who was there, the votes and the effects, with markup as text', async () => {
    const g = await governed();
    const { vote, count } = await sitting(g, ALL, { title: '<b>Remove</b> CCC' });
    await g.send('declare-conflict', {
      item: 'april-1',
      member: 'Member B',
      interest: 'Advises the bidder',
    });
    await vote('Chair');
    await vote('Member A');
    await count();
    await g.send('record-attendance', { meeting: 'april', present: ['Chair', 'Member B'] });
    await g.send('close-meeting', { meeting: 'april' });
    expect((await g.answer('minutes', { id: 'april' })).content.split('\n')).toEqual(
      expect.arrayContaining([
        'committee: minutes of 3 April 2019',
        'Present:       Chair (chair)',
        'For a part:    Member A (member)',
        'Interests:     Member B declared an interest, and stood aside: Advises the bidder',
        'Votes:         Chair and Member A voted for.',
        '               Member B had no vote.',
        expect.stringMatching(/^Effects: +\d+ April 2019: CCC Ltd \(CCC\) leaves fam/),
      ]),
    );
    const page = (await g.answer('minutes', { id: 'april', as: 'html' })).content;
    expect(page).toContain('&#60;b&#62;Remove');
    expect(page).not.toContain('<b>');
  });
});

test('a decision and its effects land in one append, and cite each other', async () => {
  const g = await governed();
  const before = await g.head();
  await g.decide(EXCLUDE, { id: 'removal' });
  const { book } = await g.ledger.view();
  const [{ position }] = await g.rows('decision', { id: 'removal' });
  expect(book.event(position)).toMatchObject({
    type: 'membership-changed',
    cause: { first: before + 1, last: book.head },
    data: { basis: { decision: 'removal', clause: REASONS.clause } },
  });
  expect(await g.rows('decisions')).toMatchObject([{ ...REASONS, evidenceAt: before }]);
  expect((await g.level(EXCLUDE.effective, { knownAt: before })).level).toBe('1033.33');
});

test.each([
  [{ action: 'grant-exception', rule: 'free-float', code: 'DDD' }],
  [
    {
      action: 'approve-review',
      period: '2019-06',
      departures: [{ index: 'fam-20', code: 'DDD', outcome: 'reject' }],
    },
  ],
])('%j is refused for the field that it lacks', async (action) => {
  const g = await governed('sp-asx');
  g.at('2019-06-05');
  await expect(g.decide(action)).rejects.toMatchObject({ code: 'invalid-command' });
});

test('the parameters are those of the day and the knowledge asked for', async () => {
  const g = await governed('custom', { definition: { variants: ['super'] } });
  const before = await g.head();
  await g.decide({
    action: 'amend-rules',
    effective: '2019-04-09',
    parameters: { 'tax-rate-super': '0.25' },
  });
  const rate = async (on: string, knownAt?: number) =>
    (await g.rows('parameters', { family: 'fam', on, knownAt })).find(
      ({ name }) => name === 'tax-rate-super',
    ).value;
  expect([await rate('2019-04-08'), await rate('2019-04-09')]).toEqual(['0.15', '0.25']);
  expect(await rate('2019-04-09', before)).toBe('0.15');
});
