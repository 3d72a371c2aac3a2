import { EVERYONE, sitting, THREE_TO_TWO } from './sitting';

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
