import { createHash } from 'node:crypto';
import { EXCLUDE, governed, type Governed, REASONS } from '../../support/committee';

const ALL = ['Chair', 'Member A', 'Member B'];
const outcomeOf = (receipt: { details?: any }) => receipt.details.decisions[0].outcome;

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

describe('the quorum', () => {
  test('is lost by one recusal, and kept by one more member', async () => {
    const g = await governed('sp-asx');
    const recused = { 'Member B': 'Advises the bidder' };
    expect(await g.refused(() => g.decide(EXCLUDE, { present: ALL, recused }))).toMatchObject({
      code: 'no-quorum',
      clause: 'S&P/ASX: Index Committee',
      message: expect.stringContaining('2 of the 3 needed take part, without Member B'),
    });
    await g.decide(EXCLUDE, { present: [...ALL, 'Member C'], recused });
    expect((await g.rows('decisions'))[0].votes).toEqual({
      for: ['Chair', 'Member A', 'Member C'],
      against: [],
      abstain: [],
      recused: ['Member B'],
    });
  });

  test('counts a member who declares an interest and stays', async () => {
    const g = await governed('sp-asx');
    const interests = { 'Member B': 'Holds a few shares' };
    expect(outcomeOf(await g.decide(EXCLUDE, { present: ALL, interests }))).toBe('carried');
  });

  test('counts an alternate in place of the member, never beside them or past their recusal', async () => {
    const g = await governed();
    await g.send('appoint-member', {
      body: 'committee',
      person: 'Alternate',
      for: 'Member A',
      from: '2019-04-01',
    });
    const refused = async (item: object) => (await g.refused(() => g.decide(EXCLUDE, item))).code;
    const pair = ['Member A', 'Alternate'];
    expect(await refused({ present: pair })).toBe('no-quorum');
    expect(await refused({ present: ['Chair', ...pair], for: pair })).toBe('seat-taken');
    const present = ['Chair', 'Alternate'];
    expect(await refused({ present, recused: { 'Member A': 'A director of CCC' } })).toBe(
      'no-quorum',
    );
    expect(outcomeOf(await g.decide(EXCLUDE, { present }))).toBe('carried');
  });
});

describe('the majority', () => {
  const four = [{ person: 'Chair', office: 'chair' }, ...[...'ABC'].map((person) => ({ person }))];

  test.each([
    ['three of four carry it', {}, { against: ['C'] }, 'carried'],
    ['a tie loses', {}, { against: ['B', 'C'] }, 'lost'],
    ['abstentions do not help', {}, { abstain: ['B', 'C'] }, 'lost'],
    [
      "the chair's casting vote carries a tie",
      { castingVote: true },
      { against: ['B', 'C'] },
      'carried',
    ],
    [
      'a casting vote against loses a tie',
      { castingVote: true },
      { against: ['Chair', 'C'] },
      'lost',
    ],
    [
      'exactly two thirds',
      { majority: 'two-thirds' },
      { present: ['A', 'B', 'C'], against: ['C'] },
      'carried',
    ],
    ['under two thirds', { majority: 'two-thirds' }, { against: ['B', 'C'] }, 'lost'],
    ['unanimity', { majority: 'unanimous' }, {}, 'carried'],
    ['unanimity but for one', { majority: 'unanimous' }, { abstain: ['C'] }, 'lost'],
  ])('%s', async (_, rules, item, outcome) => {
    const g = await governed('custom', { rules, members: four });
    expect(outcomeOf(await g.decide(EXCLUDE, item))).toBe(outcome);
    expect((await g.codes('2019-04-15')).includes('CCC')).toBe(outcome === 'lost');
  });

  test('of a written resolution is of every seat, also those that do not answer', async () => {
    const g = await governed('sp-asx');
    const pass = (votes: object) =>
      g.send('pass-resolution', {
        id: 'note',
        body: 'committee',
        ...REASONS,
        actions: [EXCLUDE],
        ...votes,
      });
    expect(await g.refused(() => pass({ for: ALL.slice(0, 2) }))).toMatchObject({
      code: 'no-quorum',
    });
    expect(
      await g.refused(() => pass({ for: ALL.slice(0, 2), against: ['Member B'] })),
    ).toMatchObject({ code: 'votes-outstanding' });
    await pass({ for: ALL });
    expect(await g.rows('decisions')).toMatchObject([{ route: 'written', outcome: 'carried' }]);
  });
});

describe('a meeting step by step', () => {
  test('a recusal strikes out the vote already cast, and is for good', async () => {
    const g = await governed();
    const { vote, count } = await sitting(g);
    await vote('Chair');
    await vote('Member A');
    await vote('Member B', 'against');
    const declare = (recused: boolean) =>
      g.send('declare-conflict', {
        item: 'april-1',
        member: 'Member A',
        interest: 'A holder',
        recused,
      });
    await declare(true);
    expect(await g.refused(() => vote('Member A'))).toMatchObject({ code: 'recused' });
    expect(await g.refused(() => declare(false))).toMatchObject({ code: 'recused' });
    expect((await count()).summary).toContain('lost, 1 to 1');
  });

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

  test('nothing is decided before the day, twice, or after the close', async () => {
    const g = await governed();
    g.at('2019-04-03', '23:59');
    const hold = () =>
      g.send('hold-meeting', { id: 'next', body: 'committee', date: '2019-04-04', present: ALL });
    expect(await g.refused(hold)).toMatchObject({ code: 'not-yet' });
    g.at('2019-04-04', '00:00');
    await hold();

    const { vote, count } = await sitting(g);
    const close = () => g.send('close-meeting', { meeting: 'april' });
    expect(await g.refused(close)).toMatchObject({ code: 'items-open' });
    for (const member of ALL) await vote(member);
    await count();
    expect(await g.refused(count)).toMatchObject({ code: 'item-settled' });
    expect(
      await g.refused(() => g.send('cancel-meeting', { meeting: 'april', reason: 'No' })),
    ).toMatchObject({ code: 'meeting-held' });
    await close();
    const propose = () =>
      g.send('propose-item', { meeting: 'april', ...REASONS, actions: [EXCLUDE] });
    expect(await g.refused(propose)).toMatchObject({ code: 'meeting-over' });
  });

  test('a withdrawn item, or one of a cancelled meeting, cannot be decided', async () => {
    for (const ending of [
      { command: 'withdraw-item', item: 'april-1' },
      { command: 'cancel-meeting', meeting: 'april' },
    ]) {
      const g = await governed();
      const { vote, count } = await sitting(g);
      for (const member of ALL) await vote(member);
      await g.record({ ...ending, reason: 'The offer has lapsed' });
      expect(await g.refused(count)).toMatchObject({ code: 'item-settled' });
    }
  });

  test('an item that cannot be carried out takes the whole meeting with it', async () => {
    const g = await governed();
    const items = [EXCLUDE, { ...EXCLUDE, code: 'DDD' }].map((action) => ({
      ...REASONS,
      actions: [action],
      for: 'all',
    }));
    const hold = () =>
      g.send('hold-meeting', { id: 'april', body: 'committee', present: ALL, items });
    expect(await g.refused(hold)).toMatchObject({
      code: 'not-a-constituent',
      clause: 'Discretion',
    });
  });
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

  test('is not changed by news of another company', async () => {
    const g = await governed();
    const { vote, count } = await sitting(g);
    await g.import(newShares('AAA'));
    for (const member of ALL) await vote(member);
    expect((await count()).summary).toContain('carried');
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
        'committee: minutes of 2019-04-03',
        'Present:       Chair (chair)',
        'For a part:    Member A (member)',
        'Interests:     Member B: Advises the bidder',
        'Recused:       Member B',
        'Votes:         for: Chair, Member A',
        expect.stringMatching(/^Effects: +CCC leaves fam/),
      ]),
    );
    const page = (await g.answer('minutes', { id: 'april', as: 'html' })).content;
    expect(page).toContain('&#60;b&#62;Remove');
    expect(page).not.toContain('<b>');
  });
});
