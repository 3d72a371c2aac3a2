import { EVERYONE, EXCLUSION, sitting, THREE_TO_TWO } from './sitting';

describe('after the result', () => {
  function carried() {
    const fam = sitting();
    fam.attend();
    fam.voteInPerson('Chair', 'for');
    fam.enter(THREE_TO_TWO);
    fam.send('decide-item', { item: 'april-1' });
    fam.send('close-meeting', { meeting: 'april' });
    const recount = () => fam.context().register.decisions.named('april-1').recount;
    return { ...fam, recount };
  }
  const REASON = { reason: 'It was wrongly taken down' };

  test.each([
    ['correct-vote', { item: 'april-1', member: 'Member C', vote: 'for' }, 'carried', 4, 1],
    ['correct-vote', { item: 'april-1', member: 'Member A', vote: 'against' }, 'lost', 2, 3],
    ['correct-attendance', { meeting: 'april', absent: ['Member D'] }, 'carried', 3, 1],
    ['correct-attendance', { meeting: 'april', absent: EVERYONE.slice(2) }, 'undecided', 2, 0],
    [
      'declare-late-conflict',
      { item: 'april-1', member: 'Member A', interest: 'Holds CCC' },
      'lost',
      2,
      2,
    ],
  ])('%s %j recounts it as %s', (command, body, outcome, ayes, noes) => {
    const fam = carried();
    fam.send(command, { ...body, ...REASON });
    const { votes, ...recount } = fam.recount();
    expect([recount.outcome, votes.for.length, votes.against.length]).toEqual([
      outcome,
      ayes,
      noes,
    ]);
    expect(fam.duties('reconsideration')).toHaveLength(outcome === 'carried' ? 0 : 1);
    expect(fam.context().register.decisions.named('april-1').votes.for).toHaveLength(3);
  });

  test('a vote cast in person is still not for the secretary to change', () => {
    const fam = carried();
    const vote = { item: 'april-1', member: 'Chair', vote: 'against', ...REASON };
    const absence = { meeting: 'april', absent: ['Chair'], ...REASON };
    expect(fam.refused(() => fam.send('correct-vote', vote)).code).toBe('vote-in-person');
    expect(fam.refused(() => fam.send('correct-attendance', absence)).code).toBe('vote-in-person');
  });

  describe('the same motion, put again', () => {
    function putAgain() {
      const fam = carried();
      fam.send('correct-vote', { item: 'april-1', member: 'Member A', vote: 'against', ...REASON });
      fam.schedule('again', '2019-04-03');
      fam.propose([EXCLUSION], { meeting: 'again', reconsiders: 'april-1' });
      fam.send('record-attendance', { meeting: 'again', present: 'all' });
      const decide = (item: string, vote: string) => {
        fam.enter(Object.fromEntries(EVERYONE.map((member) => [member, vote])), item);
        return fam.send('decide-item', { item });
      };
      return { ...fam, decide };
    }

    test('confirms what is in force if it is carried', () => {
      const fam = putAgain();
      fam.decide('again-1', 'for');
      expect(fam.context().register.decisions.named('again-1').effects).toEqual([]);
      expect(fam.codes('2019-04-29')).toEqual(['AAA', 'BBB']);
      expect(fam.duties('reconsideration')).toEqual([]);
    });

    test('takes what it confirmed with it, if it is overturned', () => {
      const fam = putAgain();
      fam.decide('again-1', 'for');
      fam.addPanel();
      fam.send('lodge-complaint', { id: 'no', decision: 'again-1', by: 'A fund', statement: 'No' });
      fam.send('pass-resolution', {
        ...{ id: 'heard', body: 'panel', title: 'Upheld', clause: 'Complaints', rationale: 'So' },
        ...{ actions: [{ action: 'uphold-appeal', appeal: 'no' }], for: 'all' },
      });
      expect(fam.codes('2019-04-29')).toEqual(['AAA', 'BBB', 'CCC']);
    });

    test('stays on the docket if it is lost, until the change is called off', () => {
      const fam = putAgain();
      fam.decide('again-1', 'against');
      expect(fam.duties('reconsideration')).toMatchObject([
        { what: expect.stringContaining('is to call off or reverse') },
      ]);
      const callOff = { action: 'postpone-change', code: 'CCC', date: EXCLUSION.effective };
      fam.propose([callOff], { meeting: 'again', reconsiders: 'april-1' });
      fam.decide('again-2', 'for');
      expect(fam.codes('2019-04-29')).toEqual(['AAA', 'BBB', 'CCC']);
      expect(fam.duties('reconsideration')).toEqual([]);
    });
  });

  test('a returned matter leaves the docket when the body has decided it again', () => {
    const fam = carried();
    fam.send('correct-vote', { item: 'april-1', member: 'Member A', vote: 'against', ...REASON });
    fam.schedule('again', '2019-04-03');
    fam.propose([{ action: 'change-nothing' }], { meeting: 'again', reconsiders: 'april-1' });
    expect(fam.duties('reconsideration')).toHaveLength(1);
    fam.send('record-attendance', { meeting: 'again', present: 'all' });
    fam.send('all-in-favour', { item: 'again-1' });
    fam.send('decide-item', { item: 'again-1' });
    expect(fam.duties('reconsideration')).toEqual([]);
  });
});
