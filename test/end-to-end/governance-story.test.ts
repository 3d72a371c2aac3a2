import { EXCLUDE } from '../support/memory/committee';
import { governed } from '../support/committee';
import { testServer } from '../support/server';

const LEVEL = '/v1/indices/fam-50/levels?from=2019-04-15&to=2019-04-15';

// Without CCC, 15 April is 23 ÷ 20 of the base. With it, 31 ÷ 30.
const [WITHOUT, WITH] = ['1150.00', '1033.33'];

test('a decision is announced, published, appealed, reversed and restated, over HTTP', async () => {
  const g = await governed('ftse-asfa');
  const { as, signIn } = await testServer(g);
  const { secretary, operator, auditor, subscriber } = as;

  /** What the record says, now or at a position. */
  async function record(position?: number) {
    const ask = (path: string) =>
      auditor.rows(
        position ? `${path}${path.includes('?') ? '&' : '?'}known-at=${position}` : path,
      );
    const [{ level, published }] = await ask(LEVEL);
    return {
      level,
      published,
      members: (await ask('/v1/indices/fam-50/constituents?on=2019-04-15'))
        .map(({ code }) => code)
        .sort()
        .join(' '),
      decisions: (await ask('/v1/decisions')).map(({ id, superseded }) =>
        superseded ? `${id} fell to ${superseded}` : id,
      ),
      appeals: (await ask('/v1/appeals')).map(({ status }) => status),
      notices: (await ask('/v1/announcements')).map(({ kind }) => kind),
    };
  }
  let expected: Awaited<ReturnType<typeof record>> = {
    level: WITH,
    published: null,
    members: 'AAA BBB CCC',
    decisions: [],
    appeals: [],
    notices: [],
  };
  const steps = new Map<number, typeof expected>();
  async function step(work: Promise<{ position: number }>, change: Partial<typeof expected>) {
    const { position } = await work;
    expected = { ...expected, ...change };
    expect(await record()).toEqual(expected);
    steps.set(position, expected);
  }

  await secretary.command('establish-body', {
    id: 'policy-group',
    tier: 'oversight',
    families: ['fam'],
    from: '2019-04-01',
    members: [{ person: 'Policy chair', office: 'chair' }, { person: 'Policy member' }],
  });
  await secretary.command('schedule-meeting', {
    id: 'april',
    body: 'committee',
    date: '2019-04-03',
  });
  await secretary.command('propose-item', {
    meeting: 'april',
    id: 'removal',
    title: 'Remove CCC on its takeover',
    clause: '7.2.1',
    rationale: 'Acceptances have reached 86%',
    actions: [EXCLUDE],
  });
  const present = ['Chair', 'Deputy', 'Member A'];
  await secretary.command('record-attendance', { meeting: 'april', present });
  for (const name of present) {
    const member = await signIn(name, 'member');
    await step(member.command('cast-vote', { item: 'removal', vote: 'for' }), {});
  }
  await step(secretary.command('decide-item', { item: 'removal' }), {
    level: WITHOUT,
    members: 'AAA BBB',
    decisions: ['removal'],
  });
  expect(await subscriber.rows('/v1/announcements')).toEqual([]);

  g.at('2019-04-10');
  await step(secretary.command('announce-decision', { decision: 'removal' }), {
    notices: ['announcement'],
  });
  expect((await subscriber.rows('/v1/announcements'))[0].content).toContain(
    'CCC Ltd (CCC) leaves FTSE ASFA Australia Large Cap 50 before the open on 15 April 2019.',
  );

  g.at('2019-04-15', '17:00');
  await step(operator.command('publish', { through: '2019-04-15' }), { published: WITHOUT });

  g.at('2019-05-01');
  const letter = {
    id: 'ccc',
    decision: 'removal',
    by: 'Company secretary',
    capacity: 'company',
    code: 'CCC',
    statement: 'The offer had lapsed',
  };
  const groundless = await secretary.post('/v1/commands/lodge-appeal', {
    ...letter,
    ground: 'unfair',
  });
  expect(groundless).toMatchObject({
    status: 409,
    body: { code: 'no-ground', clause: 'FTSE 8.4' },
  });
  await step(secretary.command('lodge-appeal', { ...letter, ground: 'material-fact' }), {
    appeals: ['open'],
  });

  g.at('2019-05-08');
  const ruling = {
    id: 'ruling',
    title: 'CCC is restored',
    clause: '8.4.1',
    rationale: 'The committee did not know that the offer had lapsed',
    actions: [{ action: 'uphold-appeal', appeal: 'ccc' }],
    for: 'all',
  };
  const hearing = {
    id: 'hearing',
    body: 'policy-group',
    present: ['Policy chair', 'Policy member'],
  };
  await step(secretary.command('hold-meeting', { ...hearing, items: [ruling] }), {
    level: WITH,
    members: 'AAA BBB CCC',
    decisions: ['removal fell to ruling', 'ruling'],
    appeals: ['upheld'],
  });
  expect(await subscriber.rows(LEVEL)).toMatchObject([{ level: WITHOUT, status: 'published' }]);

  await step(operator.command('recalculate', { decision: 'ruling' }), {
    published: WITH,
    notices: ['announcement', 'restatement'],
  });
  expect(await subscriber.rows(LEVEL)).toMatchObject([{ level: WITH, status: 'restated' }]);
  expect((await subscriber.rows('/v1/announcements'))[1].restatement).toMatchObject({
    indices: expect.arrayContaining(g.indices),
    from: '2019-04-15',
    through: '2019-04-15',
    error: expect.stringContaining('An appeal was upheld'),
    clause: '8.4.1',
    levels: expect.arrayContaining([
      { index: 'fam-50', variant: 'price', date: '2019-04-15', published: WITHOUT, restated: WITH },
    ]),
  });

  for (const rebuilt of [false, true]) {
    if (rebuilt) expect((await operator.post('/v1/rebuild')).status).toBe(200);
    for (const [position, then] of steps) expect(await record(position)).toEqual(then);
  }
});
