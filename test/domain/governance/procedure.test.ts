import { businessOf } from '../../../domain/governance/agenda';
import { itemStatus } from '../../../domain/governance/meetings';
import { lapsedVotes, tallyOf } from '../../../domain/governance/tally';
import { governanceContext } from '../../../projections/governance';
import { figuresOf } from '../../../projections/motion-figures';
import { governed } from '../../support/memory/committee';

const EVERYONE = ['Chair', 'Member A', 'Member B', 'Member C', 'Member D'];
const EXCLUSION = { action: 'exclude', code: 'CCC', effective: '2019-04-29' };

/** A committee of five, on 3 April, with that day's meeting `april` and its item `april-1`. */
function sitting(meeting: object = {}) {
  const members = EVERYONE.map((person) => ({
    person,
    office: person === 'Chair' ? 'chair' : 'member',
  }));
  const fam = governed('custom', { members });
  const schedule = (id: string, date: string, more = {}) =>
    fam.send('schedule-meeting', { id, body: 'committee', date, ...more });
  const propose = (actions: object[] = [EXCLUSION], more = {}) =>
    fam.send('propose-item', {
      ...{ meeting: 'april', title: 'A change', clause: 'Judgment', rationale: 'As tabled' },
      ...{ actions, ...more },
    });
  schedule('april', '2019-04-03', meeting);
  propose();
  const context = () => governanceContext(fam.view());
  const state = (id = 'april-1') => {
    const business = businessOf(context(), id);
    const { division, result } = tallyOf(context(), business);
    const lapsed = lapsedVotes(business.item, division).map(
      (each) => `${each.member}: ${each.cause}`,
    );
    return { ...division, result, lapsed, status: itemStatus(context().register, business.item) };
  };
  return {
    ...fam,
    ...{ schedule, propose, context, state },
    attend: (present: unknown = 'all', more = {}) =>
      fam.send('record-attendance', { meeting: 'april', present, ...more }),
    enter(votes: Record<string, string>, item = 'april-1') {
      for (const [member, vote] of Object.entries(votes))
        fam.send('cast-vote', { item, member, vote });
    },
    voteInPerson: (name: string, vote: string) =>
      fam.record(
        { command: 'cast-vote', item: 'april-1', member: name, vote },
        { name, roles: ['member'] },
      ),
    duties: (kind: string) => fam.docket().filter((duty) => duty.kind === kind),
  };
}

const THREE_TO_TWO = {
  ...{ Chair: 'for', 'Member A': 'for', 'Member B': 'for' },
  ...{ 'Member C': 'against', 'Member D': 'against' },
};

describe('votes', () => {
  test('one cast in person is changed only by its member, however their name is typed', () => {
    const fam = sitting();
    fam.attend();
    fam.voteInPerson('member  a', 'against');
    expect(fam.refused(() => fam.enter({ 'Member A': 'for' })).code).toBe('vote-in-person');
    fam.send('all-in-favour', { item: 'april-1' });
    expect(fam.state().against).toEqual(['Member A']);
    fam.voteInPerson('Member A', 'for');
    expect(fam.state().for).toEqual(EVERYONE);
  });

  test('they stand when their members leave the room', () => {
    const fam = sitting();
    fam.attend();
    fam.enter({ ...THREE_TO_TWO, 'Member B': 'against' });
    fam.attend(['Chair', 'Member A', 'Member B']);
    expect(fam.send('decide-item', { item: 'april-1' }).summary).toContain('lost, 2 to 3');
  });

  test('a result is not declared on a tally that has changed', () => {
    const fam = sitting();
    fam.attend();
    fam.enter(THREE_TO_TWO);
    const declare = (expect: object) => fam.send('decide-item', { item: 'april-1', expect });
    fam.enter({ Chair: 'against' });
    expect(fam.refused(() => declare({ outcome: 'carried', for: 3, against: 2 }))).toMatchObject({
      code: 'tally-changed',
      message: expect.stringContaining('now lost, 2 to 3'),
    });
    declare({ outcome: 'lost', for: 2, against: 3 });
    expect(fam.state().status).toBe('lost');
  });

  test('those who send apologies are not among "all present"', () => {
    const fam = sitting();
    fam.attend('all', { apologies: ['Member D'] });
    fam.send('all-in-favour', { item: 'april-1' });
    expect(fam.state().for).toEqual(EVERYONE.slice(0, 4));
  });

  test('a written resolution without a majority is lost once it has closed', () => {
    const fam = sitting({ kind: 'written', closes: '2019-04-05' });
    fam.enter({ Chair: 'for', 'Member A': 'for', 'Member B': 'against' });
    expect(fam.state().result).toBe('pending');
    fam.at('2019-04-06');
    expect(fam.state().result).toBe('lost');
    expect(fam.refused(() => fam.voteInPerson('Member C', 'for')).code).toBe('voting-closed');
    fam.send('move-meeting', { meeting: 'april', closes: '2019-04-08', reason: 'More time' });
    fam.voteInPerson('Member C', 'for');
    expect(fam.state().result).toBe('carried');
  });

  test('one that too few answered is lost too, and not before it closes', () => {
    const fam = sitting({ kind: 'written', closes: '2019-04-05' });
    const decide = () => fam.send('decide-item', { item: 'april-1' });
    fam.enter({ Chair: 'for' });
    expect(fam.refused(decide).code).toBe('no-quorum');
    fam.at('2019-04-06');
    expect(fam.duties('meeting')[0].what).toMatch(/^Declare the result/);
    decide();
    expect(fam.state().status).toBe('lost');
  });

  test('a place can be taken away, and the time stays', () => {
    const fam = sitting({ time: '10:00', place: 'Boardroom' });
    fam.send('move-meeting', { meeting: 'april', without: ['place'], reason: 'It is booked' });
    const { time, place } = fam.context().register.meetings.named('april');
    expect([time, place]).toEqual(['10:00', undefined]);
  });
});

describe('an agenda', () => {
  test('an item without an id passes over one that is taken', () => {
    const fam = sitting();
    fam.send('table-item', { meeting: 'april', id: 'april-3', title: 'A report' });
    expect(fam.send('table-item', { meeting: 'april', title: 'Another' }).id).toBe('april-4');
  });

  test('a correction or a summary can be taken off an item', () => {
    const fam = sitting();
    fam.propose([EXCLUSION], { correction: { reason: 'other', note: 'Ticked in error' } });
    fam.send('table-item', { meeting: 'april', title: 'A report', summary: 'Of another item' });
    fam.send('amend-item', { item: 'april-2', without: ['correction'], reason: 'Wrong' });
    fam.send('amend-item', { item: 'april-3', without: ['summary'], reason: 'Wrong' });
    const { items } = fam.context().register;
    expect(items.named('april-2').motion.correction).toBeUndefined();
    expect(items.named('april-3').motion.rationale).toBe('');
  });

  test('an amended motion lapses its votes, and a late paper does not', () => {
    const fam = sitting();
    fam.attend();
    fam.enter({ Chair: 'for' });
    const paper = { sha256: 'a'.repeat(64), name: 'late.pdf', bytes: 1 };
    fam.given({ type: 'paper-attached', kind: 'governance', date: '2019-04-03', data: paper });
    fam.send('amend-item', { item: 'april-1', papers: ['late.pdf'], reason: 'It came late' });
    expect(fam.state().for).toEqual(['Chair']);

    const actions = [{ ...EXCLUSION, code: 'BBB' }];
    const { warnings } = fam.send('amend-item', { item: 'april-1', actions, reason: 'Wrong code' });
    expect(warnings.join()).toContain('have lapsed');
    expect(fam.state()).toMatchObject({ for: [], lapsed: ['Chair: the motion was amended'] });
    fam.send('all-in-favour', { item: 'april-1' });
    fam.send('decide-item', { item: 'april-1' });
    expect(fam.codes('2019-04-29')).toEqual(['AAA', 'CCC']);
  });

  test('a meeting moves with its items, until it has decided one', () => {
    const fam = sitting();
    const move = (more: object) =>
      fam.send('move-meeting', { meeting: 'april', reason: 'A clash', ...more });
    fam.attend();
    fam.enter({ Chair: 'for' });
    move({ date: '2019-04-04', time: '10:00', place: 'Boardroom' });
    expect(fam.state().lapsed).toEqual(['Chair: the meeting was moved']);
    fam.at('2019-04-04');
    fam.attend();
    fam.send('all-in-favour', { item: 'april-1' });
    expect(fam.send('decide-item', { item: 'april-1' }).emitted).toContainEqual(
      expect.objectContaining({ type: 'decision-made', date: '2019-04-04' }),
    );
    expect(fam.refused(() => move({ date: '2019-04-05' })).code).toBe('meeting-held');
  });

  test('an item for noting takes no vote, and holds up no closing', () => {
    const fam = sitting();
    fam.send('table-item', { meeting: 'april', title: 'A report' });
    fam.send('reorder-agenda', { meeting: 'april', items: ['april-2'] });
    const { items } = fam.context().register.meetings.named('april');
    expect(items.map(({ motion }) => motion.id)).toEqual(['april-2', 'april-1']);
    fam.attend();
    expect(fam.refused(() => fam.enter({ Chair: 'for' }, 'april-2')).code).toBe('item-settled');
    fam.send('withdraw-item', { item: 'april-1', reason: 'Not needed' });
    fam.send('close-meeting', { meeting: 'april' });
    expect(fam.state('april-2').status).toBe('noted');
  });

  test('a deferred item is on the docket until one later meeting takes it up', () => {
    const fam = sitting();
    const defer = (to?: string) =>
      fam.send('defer-item', { item: 'april-1', to, reason: 'No paper' });
    defer();
    fam.send('close-meeting', { meeting: 'april' });
    expect(fam.duties('deferred-item')).toMatchObject([{ subject: 'april-1' }]);
    fam.schedule('later', '2019-04-10');
    expect(defer('later').id).toBe('later-1');
    expect([fam.state().status, fam.state('later-1').status]).toEqual(['deferred', 'open']);
    expect(fam.duties('deferred-item')).toEqual([]);
    expect(fam.refused(() => defer('later')).code).toBe('item-settled');
  });

  test('an action is on the docket until it is closed', () => {
    const fam = sitting();
    const action = {
      meeting: 'april',
      what: 'Write to the exchange',
      owner: 'Chair',
      due: '2019-04-12',
    };
    const { id } = fam.send('assign-action', action);
    expect(fam.duties('action')).toMatchObject([
      { due: '2019-04-12', what: 'Chair: Write to the exchange' },
    ]);
    fam.send('close-action', { action: id, note: 'Sent' });
    expect(fam.duties('action')).toEqual([]);
  });

  test.each([
    [{ ...EXCLUSION, code: 'ZZZ' }, 'ZZZ is not a known code'],
    [{ ...EXCLUSION, effective: '2019-04-27' }, 'not a trading day'],
    [{ ...EXCLUSION, effective: '2019-04-03' }, 'Full notice needs an announcement by'],
    [
      { action: 'set-shares', code: 'AAA', effective: '2019-04-29', shares: '1000' },
      'to 1,000. Check it',
    ],
    [
      { action: 'set-iwf', code: 'AAA', effective: '2019-04-29', iwf: '0.075' },
      'from 100% to 7.5%',
    ],
    [
      { action: 'set-iwf', code: 'BBB', effective: '2019-04-30', iwf: '0.75' },
      'delisted after 2019-04-26',
    ],
  ])('proposing %j warns: %s', (action, warning) => {
    const fam = sitting();
    fam.import({ actions: 'date,code,action\n2019-04-26,BBB,delist' });
    expect(fam.propose([action]).warnings.join('\n')).toContain(warning);
  });

  test('a sound item draws no warning, and shows the company with both figures', () => {
    const fam = sitting();
    const action = { action: 'set-iwf', code: 'AAA', effective: '2019-04-29', iwf: '0.75' };
    expect(fam.propose([action]).warnings).toEqual([]);
    expect(figuresOf(fam.view(), fam.context().register.items.named('april-2').motion)).toEqual([
      { code: 'AAA', name: 'AAA Ltd', figure: 'iwf', present: '1', proposed: '0.75' },
    ]);
  });
});

describe('an interest', () => {
  const DECLARATION = { item: 'april-1', member: 'Member B', interest: 'Advises CCC' };

  test('follows its matter to a retyped item and to a later meeting, and to no other', () => {
    const fam = sitting();
    fam.send('declare-conflict', DECLARATION);
    fam.send('withdraw-item', { item: 'april-1', reason: 'Mistyped' });
    fam.propose([{ ...EXCLUSION, effective: '2019-04-30' }], { title: 'Retyped' });
    fam.propose([{ ...EXCLUSION, code: 'AAA' }], { title: 'Another company' });
    fam.schedule('later', '2019-04-10');
    fam.send('defer-item', { item: 'april-2', to: 'later', reason: 'No time' });
    expect(['april-2', 'april-3', 'later-1'].map((id) => fam.state(id).recused)).toEqual([
      ['Member B'],
      [],
      ['Member B'],
    ]);
  });

  test('on the register applies to open and later items, until the body says otherwise or it ends', () => {
    const fam = sitting();
    const standing = {
      body: 'committee',
      member: 'Member C',
      interest: 'A director',
      codes: ['CCC'],
    };
    const { id } = fam.send('register-interest', standing);
    fam.attend();
    expect(fam.refused(() => fam.enter({ 'Member C': 'for' })).message).toContain(id);
    fam.send('declare-conflict', { ...DECLARATION, member: 'Member C', recused: false });
    fam.enter({ 'Member C': 'for' });
    fam.propose([EXCLUSION], { title: 'Second' });
    fam.send('end-interest', { interest: id, reason: 'Resigned' });
    fam.propose([EXCLUSION], { title: 'Third' });
    expect([1, 2, 3].map((number) => fam.state(`april-${number}`).recused)).toEqual([
      [],
      ['Member C'],
      [],
    ]);
  });
});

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
