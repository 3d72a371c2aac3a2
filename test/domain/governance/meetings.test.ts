import { EXCLUDE, governed, type Governed, REASONS } from '../../support/memory/committee';

const ALL = ['Chair', 'Member A', 'Member B'];
const outcomeOf = (receipt: { details?: any }) => receipt.details.decisions[0].outcome;

/** The meeting `april` is sitting, with the item `april-1` open. */
function sitting(g: Governed, present = ALL, item: object = {}) {
  g.send('schedule-meeting', { id: 'april', body: 'committee', date: '2019-04-03' });
  g.send('propose-item', { meeting: 'april', ...REASONS, actions: [EXCLUDE], ...item });
  g.send('record-attendance', { meeting: 'april', present });
  return {
    vote: (member: string, vote = 'for') => g.send('cast-vote', { item: 'april-1', member, vote }),
    count: () => g.send('decide-item', { item: 'april-1' }),
  };
}

describe('the quorum', () => {
  test('is lost by one recusal, and kept by one more member', () => {
    const g = governed('sp-asx');
    const recused = { 'Member B': 'Advises the bidder' };
    expect(g.refused(() => g.decide(EXCLUDE, { present: ALL, recused }))).toMatchObject({
      code: 'no-quorum',
      clause: 'S&P/ASX: Index Committee',
      message: expect.stringContaining('2 of the 3 needed take part, without Member B'),
    });
    g.decide(EXCLUDE, { present: [...ALL, 'Member C'], recused });
    expect(g.decisions()[0].votes).toEqual({
      for: ['Chair', 'Member A', 'Member C'],
      against: [],
      abstain: [],
      recused: ['Member B'],
    });
  });

  test('counts a member who declares an interest and stays', () => {
    const g = governed('sp-asx');
    const interests = { 'Member B': 'Holds a few shares' };
    expect(outcomeOf(g.decide(EXCLUDE, { present: ALL, interests }))).toBe('carried');
  });

  test('counts an alternate in place of the member, never beside them or past their recusal', () => {
    const g = governed();
    g.send('appoint-member', {
      body: 'committee',
      person: 'Alternate',
      for: 'Member A',
      from: '2019-04-01',
    });
    const refused = (item: object) => g.refused(() => g.decide(EXCLUDE, item)).code;
    const pair = ['Member A', 'Alternate'];
    expect(refused({ present: pair })).toBe('no-quorum');
    expect(refused({ present: ['Chair', ...pair], for: pair })).toBe('seat-taken');
    const present = ['Chair', 'Alternate'];
    expect(refused({ present, recused: { 'Member A': 'A director of CCC' } })).toBe('no-quorum');
    expect(outcomeOf(g.decide(EXCLUDE, { present }))).toBe('carried');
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
  ])('%s', (_, rules, item, outcome) => {
    const g = governed('custom', { rules, members: four });
    expect(outcomeOf(g.decide(EXCLUDE, item))).toBe(outcome);
    expect(g.codes('2019-04-15').includes('CCC')).toBe(outcome === 'lost');
  });

  test('of a written resolution is of every seat, also those that do not answer', () => {
    const g = governed('sp-asx');
    const pass = (votes: object) =>
      g.send('pass-resolution', {
        id: 'note',
        body: 'committee',
        ...REASONS,
        actions: [EXCLUDE],
        ...votes,
      });
    expect(g.refused(() => pass({ for: ALL.slice(0, 2) }))).toMatchObject({
      code: 'no-quorum',
    });
    expect(g.refused(() => pass({ for: ALL.slice(0, 2), against: ['Member B'] }))).toMatchObject({
      code: 'votes-outstanding',
    });
    pass({ for: ALL });
    expect(g.decisions()).toMatchObject([{ route: 'written', outcome: 'carried' }]);
  });
});

describe('a meeting step by step', () => {
  test('a recusal strikes out the vote already cast, and is for good', () => {
    const g = governed();
    const { vote, count } = sitting(g);
    vote('Chair');
    vote('Member A');
    vote('Member B', 'against');
    const declare = (recused: boolean) =>
      g.send('declare-conflict', {
        item: 'april-1',
        member: 'Member A',
        interest: 'A holder',
        recused,
      });
    declare(true);
    expect(g.refused(() => vote('Member A'))).toMatchObject({ code: 'recused' });
    expect(g.refused(() => declare(false))).toMatchObject({ code: 'recused' });
    expect(count().summary).toContain('lost, 1 to 1');
  });

  test('nothing is decided before the day, twice, or after the close', () => {
    const g = governed();
    g.at('2019-04-03', '23:59');
    const hold = () =>
      g.send('hold-meeting', { id: 'next', body: 'committee', date: '2019-04-04', present: ALL });
    expect(g.refused(hold)).toMatchObject({ code: 'not-yet' });
    g.at('2019-04-04', '00:00');
    hold();

    const { vote, count } = sitting(g);
    const close = () => g.send('close-meeting', { meeting: 'april' });
    expect(g.refused(close)).toMatchObject({ code: 'items-open' });
    for (const member of ALL) vote(member);
    count();
    expect(g.refused(count)).toMatchObject({ code: 'item-settled' });
    expect(
      g.refused(() => g.send('cancel-meeting', { meeting: 'april', reason: 'No' })),
    ).toMatchObject({ code: 'meeting-held' });
    close();
    const propose = () =>
      g.send('propose-item', { meeting: 'april', ...REASONS, actions: [EXCLUDE] });
    expect(g.refused(propose)).toMatchObject({ code: 'meeting-over' });
  });

  test('a withdrawn item, or one of a cancelled meeting, cannot be decided', () => {
    for (const ending of [
      { command: 'withdraw-item', item: 'april-1' },
      { command: 'cancel-meeting', meeting: 'april' },
    ]) {
      const g = governed();
      const { vote, count } = sitting(g);
      for (const member of ALL) vote(member);
      g.record({ ...ending, reason: 'The offer has lapsed' });
      expect(g.refused(count)).toMatchObject({ code: 'item-settled' });
    }
  });

  test('an item that cannot be carried out takes the whole meeting with it', () => {
    const g = governed();
    const items = [EXCLUDE, { ...EXCLUDE, code: 'DDD' }].map((action) => ({
      ...REASONS,
      actions: [action],
      for: 'all',
    }));
    const hold = () =>
      g.send('hold-meeting', { id: 'april', body: 'committee', present: ALL, items });
    expect(g.refused(hold)).toMatchObject({
      code: 'not-a-constituent',
      clause: 'Discretion',
    });
  });
});

describe('evidence', () => {
  const newShares = (code: string) => ({ shares: `date,code,shares\n2019-04-10,${code},7000000` });

  test('is not changed by news of another company', () => {
    const g = governed();
    const { vote, count } = sitting(g);
    g.import(newShares('AAA'));
    for (const member of ALL) vote(member);
    expect(count().summary).toContain('carried');
  });
});
