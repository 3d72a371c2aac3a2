import { ReplayCheck } from '../../../../../apps/ledger/audit/verify/replay-check';
import { EXCLUDE, governed, REASONS } from '../../../../support/memory/committee';
import type { History } from '../../../../support/memory/history';
import { refusalOf } from '../../../../support/refusal-of';

type Forgery = (last: (type: string) => any, events: any[]) => unknown;

function countsOf({ book }: Pick<History, 'book'>, forge: Forgery = () => undefined) {
  const events: any[] = JSON.parse(JSON.stringify(book.events));
  forge((type) => events.findLast((each) => each.type === type), events);
  return new ReplayCheck(events, () => undefined).counts;
}

const failureOf = (past: Pick<History, 'book'>, forge: Forgery) =>
  refusalOf(() => countsOf(past, forge)).message;
const inFormat1 = (events: any[]) => events.forEach((event) => (event.format = 1));

/** Adds an event as a command of its own. */
function append(events: any[], event: any, command: string) {
  const position = events.length + 1;
  events.push({ ...event, position, cause: { command, first: position, last: position } });
}

describe.each([2, 1])('a decision of format %d', (format) => {
  const fam = governed();
  fam.decide(EXCLUDE, { id: 'matter', announce: {} });
  const written: (forge?: Forgery) => Forgery = (forge) => (last, events) => {
    if (format === 1) inFormat1(events);
    forge?.(last, events);
  };

  it('is recounted, and its notice tied to it', () => {
    expect(countsOf(fam, written())).toMatchObject({ decisions: 1, notices: 1 });
  });

  it.each<[string, Forgery, RegExp]>([
    [
      'carried with every vote against',
      (last, events) => {
        for (const { type, data } of events) if (type === 'vote-cast') data.vote = 'against';
        const { votes } = last('decision-made').data;
        [votes.for, votes.against] = [[], votes.for];
      },
      /outcome is "carried", and should be "lost"/,
    ],
    [
      'cited falsely',
      (last) => (last('membership-changed').data.basis.decision = 'never-made'),
      /does not carry out/,
    ],
    [
      'about another company',
      (last) =>
        ['item-proposed', 'decision-made'].map((type) => (last(type).data.actions[0].code = 'AAA')),
      /does not carry out/,
    ],
    [
      'with the vote of an outsider',
      (last) => (last('vote-cast').data.member = 'Outsider'),
      /has no seat/,
    ],
    [
      'short of its quorum',
      (last) => (last('body-established').data.constitution.quorum = 4),
      /no quorum/,
    ],
    [
      'beyond its powers',
      (last) => (last('body-established').data.constitution.powers = []),
      /no power to exclude/,
    ],
    [
      'recorded by an auditor',
      (last) => (last('decision-made').actor.roles = ['auditor']),
      /needs the role secretary/,
    ],
    [
      'announced with another change',
      (last) => (last('change-announced').data.events = [1]),
      /is not the notice/,
    ],
    [
      'followed by a change that it did not make',
      (last, events) =>
        append(events, { ...last('membership-changed'), date: '2019-04-16' }, 'publish'),
      /is not among the effects of any decision/,
    ],
  ])('fails if it is %s', (_, forge, failure) => {
    expect(failureOf(fam, written(forge))).toMatch(failure);
  });
});

test('the vote of a member who had left counts, except in format 1', () => {
  const fam = governed();
  fam.send('schedule-meeting', { id: 'april', body: 'committee', date: '2019-04-03' });
  fam.send('record-attendance', { meeting: 'april', present: ['Chair', 'Member A', 'Member B'] });
  fam.send('propose-item', { ...REASONS, id: 'matter', meeting: 'april', actions: [EXCLUDE] });
  for (const [member, vote] of [
    ['Chair', 'for'],
    ['Member A', 'for'],
    ['Member B', 'against'],
  ])
    fam.send('cast-vote', { item: 'matter', member, vote });
  fam.send('record-attendance', { meeting: 'april', present: ['Chair', 'Member A'] });
  fam.send('decide-item', { item: 'matter' });
  const uncounted: Forgery = (last) => (last('decision-made').data.votes.against = []);

  expect(countsOf(fam).decisions).toBe(1);
  expect(failureOf(fam, uncounted)).toContain(
    'votes.against.0 is absent, and should be "Member B"',
  );
  expect(
    countsOf(fam, (last, events) => [inFormat1(events), uncounted(last, events)]).decisions,
  ).toBe(1);
});

describe('routine changes', () => {
  const fam = governed('ftse-asfa');
  fam.publish('2019-04-02');
  const quiet = fam.branch();
  quiet.publish('2019-04-10');
  fam.import({
    'company-events': 'date,code,event,percent\n2019-04-03,CCC,unconditional-takeover,90',
  });
  fam.publish('2019-04-10');

  it('are run again, and counted as unchecked where earlier rules made them', () => {
    // Eight trading days from 1 April, and the run that followed the news.
    expect(countsOf(fam)).toMatchObject({ runs: 9, uncheckedRuns: 0 });
    expect(countsOf(quiet, (_, events) => inFormat1(events))).toMatchObject({
      runs: 0,
      uncheckedRuns: 8,
    });
  });

  it('fail if no fact calls for them', () => {
    const removal = {
      ...fam.book.events.findLast(({ type }) => type === 'membership-changed'),
      date: '2019-04-11',
    };
    expect(failureOf(quiet, (_, events) => append(events, removal, 'publish'))).toMatch(
      `Event ${quiet.book.head + 1} has no decision, and is not what the rules of fam give`,
    );
  });

  it('fail if they were left out', () => {
    const news = fam.book.events.find(({ type }) => type === 'company-event-reported');
    const failure = failureOf(quiet, (_, events) => {
      const run = events.splice(
        events.findIndex(({ type, date }) => type === 'levels-published' && date === '2019-04-03'),
      );
      append(events, news, 'import');
      for (const event of run) append(events, event, 'publish');
    });
    expect(failure).toMatch(/passes over what the rules call for: CCC leaves/);
  });
});

describe('a restatement', () => {
  const fam = governed();
  fam.publish('2019-04-02');
  fam.import(
    { prices: 'date,code,close\n2019-04-02,AAA,11' },
    { reason: 'price', note: 'Revised' },
  );
  fam.recalculate();

  it('is held to the policy, or to the decision that it cites', () => {
    expect(countsOf(fam)).toMatchObject({ settlements: 1, restatedLevels: 1 });
    expect(
      failureOf(fam, (last) => (last('levels-restated').recordedAt = '2019-04-10T01:00:00.000Z')),
    ).toMatch(/is against the recalculation policy, as the window for restating closed/);
    expect(
      failureOf(fam, (last) => (last('levels-restated').data.decision = 'never-made')),
    ).toMatch(/cites never-made, which did not authorise it/);
  });

  it('needs a second person while that control is on', () => {
    const controlled: Forgery = (last, events) => {
      const restated = events.pop();
      const on = {
        type: 'controls-set',
        kind: 'governance',
        data: { on: ['second-person'], off: [] },
      };
      append(events, { ...restated, ...on, family: undefined }, 'set-controls');
      append(events, restated, 'recalculate');
    };
    expect(failureOf(fam, controlled)).toMatch(
      /settles a difference from published levels, with no second person/,
    );
  });
});
