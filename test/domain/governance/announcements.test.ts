import { EXCLUDE, governed, type Governed, REASONS, type Rulebook } from '../../support/committee';

const SUBSCRIBER = { name: 'A fund', roles: ['subscriber'] } as const;
const notices = (g: Governed) => g.rows('announcements', {}, SUBSCRIBER);
const announce = (g: Governed, more = {}) =>
  g.send('announce-decision', { decision: 'removal', ...more });

describe('notice', () => {
  // The change counts from Tuesday 23 April, after Good Friday and Easter Monday.
  test.each<[Rulebook, string, string]>([
    ['custom', '2019-04-17', '2019-04-18'],
    ['sp-asx', '2019-04-12', '2019-04-13'],
    ['ftse-asfa', '2019-04-18', '2019-04-19'],
    ['storm', '2019-04-18', '2019-04-19'],
  ])(
    'under %s is full on %s and short on %s, which needs a reason',
    async (rulebook, lastDay, late) => {
      const g = await governed(rulebook);
      await g.decide({ ...EXCLUDE, effective: '2019-04-23' }, { id: 'removal' });
      expect(await g.rows('docket', { kind: 'notice' })).toMatchObject([
        { subject: 'removal', due: lastDay },
      ]);
      const { id } = await announce(g, { at: `${lastDay}T23:59` });
      await g.send('cancel-announcement', { announcement: id, reason: 'Not confirmed' });

      g.at(late, '00:00');
      expect(await g.refused(() => announce(g))).toMatchObject({
        code: 'short-notice',
        clause: expect.any(String),
      });
      await announce(g, { shortNotice: 'The court sat late' });
      expect(await g.rows('announcements')).toMatchObject([{ shortNotice: 'The court sat late' }]);
      expect(await g.rows('docket', { kind: 'notice' })).toEqual([]);
    },
  );

  test("under S&P follows an amendment of the rulebook's parameter", async () => {
    const g = await governed('sp-asx');
    const parameters = { 'change-notice-days': '2' };
    await g.decide(
      { action: 'amend-rules', effective: '2019-04-08', parameters },
      { announce: true },
    );
    await g.decide(EXCLUDE);
    expect(await g.rows('docket', { kind: 'notice' })).toMatchObject([{ due: '2019-04-11' }]);
  });

  test("of S&P's review is ten trading days before the third Friday", async () => {
    const g = await governed('sp-asx');
    g.at('2019-06-06');
    await g.decide({ action: 'approve-review', period: '2019-06' }, { id: 'removal' });
    expect(await g.refused(() => announce(g, { at: '2019-06-07T00:00' }))).toMatchObject({
      code: 'short-notice',
    });
    await announce(g);
    expect((await notices(g))[0].content).toContain(
      'DDD joins fam-20 before the open on 2019-06-24',
    );
  });

  test("of FTSE's review comes after the close on the day after the meeting", async () => {
    const g = await governed('ftse-asfa');
    g.at('2019-06-12');
    await g.decide({ action: 'approve-review', period: '2019-06' }, { id: 'removal' });
    expect(await g.refused(() => announce(g, { at: '2019-06-13T16:14' }))).toMatchObject({
      code: 'under-embargo',
    });
    await announce(g);
    g.at('2019-06-13', '16:14');
    expect(await notices(g)).toEqual([]);
    g.at('2019-06-13', '16:15');
    expect(await notices(g)).toHaveLength(1);
  });

  test.each<[Rulebook, number]>([
    ['ftse-asfa', 1],
    ['sp-asx', 0],
  ])('of a matter left unchanged is a duty under %s %i times', async (rulebook, duties) => {
    const g = await governed(rulebook);
    await g.decide({ action: 'change-nothing', code: 'CCC' });
    expect(await g.rows('docket', { kind: 'notice' })).toHaveLength(duties);
  });
});

describe('an announcement', () => {
  test('gives the change and none of the deliberation, once', async () => {
    const g = await governed();
    await g.decide(EXCLUDE, { id: 'removal', against: ['Member B'] });
    expect(await notices(g)).toEqual([]);
    const { id } = await announce(g);
    const [notice] = await notices(g);
    expect(notice.content).toBe('CCC leaves fam before the open on 2019-04-15.');
    for (const secret of [REASONS.rationale, 'Member B', 'removal', 'position'])
      expect(JSON.stringify(notice)).not.toContain(secret);
    expect(await g.refused(() => announce(g))).toMatchObject({ code: 'already-announced' });
    expect(
      await g.refused(() => g.send('cancel-announcement', { announcement: id, reason: 'Oops' })),
    ).toMatchObject({ code: 'already-released' });
  });

  test('cannot come before its decision, or tell of a motion that was lost', async () => {
    const g = await governed();
    await g.decide(EXCLUDE, { id: 'lost', against: ['Member A', 'Member B'] });
    expect(await g.refused(() => announce(g, { decision: 'lost' }))).toMatchObject({
      code: 'nothing-to-announce',
    });
    await g.decide(EXCLUDE, { id: 'removal' });
    expect(await g.refused(() => announce(g, { at: '2019-04-02T23:59' }))).toMatchObject({
      code: 'bad-dates',
    });
  });

  test('of a change that is called off is owed only if the change had been announced', async () => {
    for (const announced of [true, undefined]) {
      const g = await governed();
      await g.decide(EXCLUDE, { announce: announced });
      await g.decide({ action: 'postpone-change', code: 'CCC', date: '2019-04-15' }, { id: 'off' });
      expect((await g.rows('docket', { kind: 'notice' })).map(({ subject }) => subject)).toEqual(
        announced ? ['off'] : [],
      );
    }
  });

  test('that is still held is pointed out when its change is called off', async () => {
    const g = await governed();
    await g.decide(EXCLUDE, { announce: { at: '2019-04-10T17:00' } });
    const { warnings } = await g.decide({
      action: 'postpone-change',
      code: 'CCC',
      date: '2019-04-15',
    });
    expect(warnings).toEqual([expect.stringContaining('cancel-announcement')]);
  });

  test('that is missing does not stop publication, which warns of it', async () => {
    const g = await governed();
    await g.decide(EXCLUDE, { id: 'removal' });
    expect((await g.publish('2019-04-12')).warnings).toEqual([]);
    g.at('2019-04-15', '17:00');
    expect((await g.publish('2019-04-15')).warnings).toEqual([
      'fam: removal counts from 2019-04-15, and is not yet announced.',
    ]);
    expect(await g.rows('docket', { overdue: 'true' })).toMatchObject([{ kind: 'notice' }]);
  });
});

test('a routine change is announced as a decision is, with the same notice', async () => {
  const g = await governed('sp-asx');
  await g.import({ actions: 'date,code,action\n2019-04-12,CCC,delist' });
  g.at('2019-04-15', '17:00');
  await g.publish('2019-04-15');
  expect(await g.rows('docket', { kind: 'notice' })).toMatchObject([
    { subject: 'fam', due: '2019-04-08' },
  ]);
  const send = (more = {}) => g.send('announce-changes', { family: 'fam', ...more });
  expect(await g.refused(send)).toMatchObject({ code: 'short-notice' });
  await send({ shortNotice: 'The exchange gave no warning' });
  expect((await notices(g))[0].content).toContain('DDD joins fam-20 before the open on 2019-04-15');
  expect(await g.refused(send)).toMatchObject({ code: 'nothing-to-announce' });
});

test('the docket moves a duty from upcoming to due to overdue, until it is done', async () => {
  const g = await governed();
  const meetings = async (day: string) => {
    g.at(day);
    return (await g.rows('docket', { kind: 'meeting' })).map(
      ({ due, status }) => `${due} ${status}`,
    );
  };
  expect(await meetings('2019-06-30')).toEqual(['2019-07-01 upcoming']);
  expect(await meetings('2019-07-01')).toEqual(['2019-07-01 due']);
  expect(await meetings('2019-07-02')).toEqual(['2019-07-01 overdue']);
  await g.send('hold-meeting', { id: 'july', body: 'committee', present: ['Chair', 'Member A'] });
  expect(await meetings('2019-07-02')).toEqual(['2019-10-02 upcoming']);
});

test('a notice shows no trace of a cancelled one that was set for the same second', async () => {
  const seenBySubscribers = async (withCancelled: boolean) => {
    const g = await governed();
    const at = '2019-04-05T17:00';
    await g.decide({ ...EXCLUDE, code: 'BBB' }, { id: 'other' });
    await g.decide(EXCLUDE, { id: 'removal' });
    const other = withCancelled && (await announce(g, { decision: 'other', at }));
    await announce(g, { at });
    if (other) await g.send('cancel-announcement', { announcement: other.id, reason: 'Lapsed' });
    g.at('2019-04-06');
    return notices(g);
  };
  const alone = await seenBySubscribers(false);
  expect(alone).toHaveLength(1);
  expect(await seenBySubscribers(true)).toEqual(alone);
});
