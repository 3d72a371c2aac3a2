import { EXCLUDE, governed, type Governed, type Rulebook } from '../../support/committee';

const clause = 'FTSE 8.4';
const UPHOLD = { action: 'uphold-appeal', appeal: 'appeal' };
const DISMISS = { action: 'dismiss-appeal', appeal: 'appeal' };

/** The committee has removed CCC from 15 April. */
async function removed(rulebook: Rulebook = 'ftse-asfa', panel?: string[]) {
  const g = await governed(rulebook);
  await g.addPanel(panel);
  await g.decide(EXCLUDE, { id: 'removal' });
  return g;
}
const lodge = (g: Governed, more = {}) =>
  g.send('lodge-appeal', {
    id: 'appeal',
    decision: 'removal',
    by: 'Company secretary',
    capacity: 'company',
    code: 'CCC',
    ground: 'material-fact',
    statement: 'The offer had lapsed',
    ...more,
  });
const hear = (g: Governed, actions: object, item = {}) =>
  g.decide(actions, { id: 'ruling', body: 'panel', clause: '8.4.1', ...item });

describe('lodging an appeal', () => {
  test('is in time on the last day of six months from the change, and late the day after', async () => {
    const g = await removed();
    expect(await g.rows('docket', { kind: 'appeal-deadline' })).toMatchObject([
      { due: '2019-10-15' },
    ]);
    g.at('2019-10-16', '00:00');
    expect(await g.refused(() => lodge(g))).toMatchObject({ code: 'appeal-out-of-time', clause });
    expect(await g.rows('docket', { kind: 'appeal-deadline' })).toEqual([]);
    await lodge(g, { received: '2019-10-15' });
    expect(await g.rows('appeals')).toMatchObject([{ status: 'open', panel: 'panel' }]);
  });

  test('counts six months from the 31st to the end of a shorter month', async () => {
    const g = await governed('ftse-asfa');
    await g.decide({ ...EXCLUDE, effective: '2019-05-31' }, { id: 'removal' });
    g.at('2019-12-01');
    expect((await g.refused(() => lodge(g))).message).toContain('was 2019-11-30');
  });

  test.each([
    { capacity: 'broker' },
    { capacity: 'adviser' },
    { code: 'DDD' },
    { ground: 'outside-rules' },
  ])('is open with %j', async (change) => {
    const g = await removed();
    await lodge(g, change);
    expect(await g.rows('docket', { kind: 'hearing' })).toMatchObject([{ subject: 'appeal' }]);
  });

  test.each([
    [{ capacity: 'shareholder' }, 'no-standing'],
    [{ code: 'ZZZ' }, 'no-standing'],
    [{ ground: 'unfair' }, 'no-ground'],
    [{ statement: undefined }, 'not-in-writing'],
    [{ received: '2019-04-02' }, 'bad-dates'],
  ])('with %j is refused as %s', async (change, code) => {
    const g = await removed();
    expect(await g.refused(() => lodge(g, change))).toMatchObject({ code, clause });
  });

  test('can be done again only after a withdrawal', async () => {
    const g = await removed();
    await lodge(g);
    expect(await g.refused(() => lodge(g, { id: 'again' }))).toMatchObject({
      code: 'appeal-pending',
    });
    await g.send('withdraw-appeal', { appeal: 'appeal', reason: 'Sent too soon' });
    await lodge(g, { id: 'again' });
    expect((await g.rows('appeals')).map(({ status }) => status)).toEqual(['withdrawn', 'open']);
  });
});

describe('hearing an appeal', () => {
  test('is for the Policy Group, without anyone from the committee', async () => {
    const g = await removed('ftse-asfa', ['Panellist A', 'Panellist B', 'Member A']);
    await lodge(g);
    const refused = async (item: object) => g.refused(() => hear(g, UPHOLD, item));
    expect(await refused({ body: 'committee' })).toMatchObject({ code: 'wrong-panel', clause });
    expect(await refused({ for: ['Panellist A', 'Member A'] })).toMatchObject({
      code: 'original-decider',
      clause,
    });
    expect(await refused({ present: ['Panellist A', 'Member A'] })).toMatchObject({
      code: 'no-quorum',
    });
    await hear(g, UPHOLD);
    expect((await g.rows('decisions')).at(-1).votes).toMatchObject({
      for: ['Panellist A', 'Panellist B'],
      recused: ['Member A'],
    });
  });

  test('is final', async () => {
    const g = await removed();
    await lodge(g);
    await hear(g, DISMISS);
    expect(await g.codes('2019-04-15')).not.toContain('CCC');
    const final = { code: 'decision-final', clause };
    expect(await g.refused(() => lodge(g, { id: 'higher', decision: 'ruling' }))).toMatchObject(
      final,
    );
    expect(await g.refused(() => lodge(g, { id: 'again', ground: 'outside-rules' }))).toMatchObject(
      final,
    );
    expect(await g.refused(() => hear(g, UPHOLD, { id: 'second' }))).toMatchObject(final);
  });

  test("against the Policy Group's own decision takes a jury of at least three", async () => {
    const g = await governed('ftse-asfa');
    await g.addPanel();
    await g.decide(EXCLUDE, { id: 'removal', body: 'panel' });
    await lodge(g);
    const juror = (letter: string) => ({ person: `Juror ${letter}`, independent: true });
    await g.establish('jury', [juror('A'), juror('B')], { tier: 'jury' });
    expect(await g.refused(() => hear(g, UPHOLD))).toMatchObject({ code: 'wrong-panel' });
    expect(await g.refused(() => hear(g, UPHOLD, { body: 'jury' }))).toMatchObject({
      code: 'body-incomplete',
      clause: 'FTSE 8.4.1',
    });
    await g.send('appoint-member', { body: 'jury', from: '2019-04-01', ...juror('C') });
    expect(
      await g.refused(() => hear(g, UPHOLD, { body: 'jury', present: ['Juror A', 'Juror B'] })),
    ).toMatchObject({ code: 'no-quorum' });
    await hear(g, UPHOLD, { body: 'jury' });
    expect(await g.codes('2019-04-15')).toContain('CCC');
  });
});

describe('an upheld appeal', () => {
  test('supersedes the decision, and lets the published days be restated after the window', async () => {
    const g = await removed('custom');
    g.at('2019-04-15', '17:00');
    await g.publish('2019-04-15');
    g.at('2019-05-01');
    await lodge(g);
    expect((await hear(g, UPHOLD)).warnings).toEqual([
      expect.stringContaining('recalculate --decision ruling'),
    ]);
    expect((await g.rows('decisions'))[0]).toMatchObject({ id: 'removal', superseded: 'ruling' });
    expect(await g.refused(() => g.publish())).toMatchObject({ code: 'unresolved-difference' });
    expect(await g.refused(() => g.recalculate())).toMatchObject({
      code: 'restatement-needs-decision',
    });
    await g.recalculate('ruling');
    expect((await g.rows('announcements')).at(-1).restatement).toMatchObject({
      clause: '8.4.1',
      levels: [{ date: '2019-04-15', published: '1150.00', restated: '1033.33' }],
    });
    expect(await g.refused(() => lodge(g, { id: 'other', code: 'AAA' }))).toMatchObject({
      code: 'decision-superseded',
    });
  });

  test("can put the panel's own decision in its place", async () => {
    const g = await removed();
    await lodge(g);
    await hear(g, [
      UPHOLD,
      { action: 'set-weight-factor', code: 'CCC', factor: '0.5', effective: '2019-04-15' },
    ]);
    expect((await g.level('2019-04-15')).level).toBe('1080.00');
  });

  test('against a postponement puts the change back on its day', async () => {
    const g = await removed();
    await g.decide(
      { action: 'postpone-change', code: 'CCC', date: '2019-04-15', until: '2019-04-23' },
      { id: 'delay' },
    );
    await lodge(g, { decision: 'delay' });
    await hear(g, UPHOLD);
    expect((await g.level('2019-04-15')).level).toBe('1150.00');
  });

  test('follows a change that has since been postponed, which then stays overturned', async () => {
    const g = await removed();
    await g.decide(
      { action: 'postpone-change', code: 'CCC', date: '2019-04-15', until: '2019-04-23' },
      { id: 'delay' },
    );
    g.at('2019-10-23');
    await lodge(g);
    await hear(g, UPHOLD);
    expect(await g.codes('2019-04-23')).toContain('CCC');
    await g.send('lodge-complaint', {
      id: 'late',
      decision: 'delay',
      by: 'A fund',
      statement: 'Too slow',
    });
    await hear(g, { ...UPHOLD, appeal: 'late' }, { id: 'second' });
    expect(await g.codes('2019-04-23')).toContain('CCC');
  });

  test('against a withholding has the day published after all', async () => {
    const g = await removed();
    await g.decide({ action: 'withhold-publication', date: '2019-04-12' }, { id: 'silence' });
    await g.publish('2019-04-15');
    await lodge(g, { decision: 'silence' });
    await hear(g, UPHOLD);
    await g.publish('2019-04-15');
    expect(await g.level('2019-04-12')).toMatchObject({ published: '1000.00' });
  });

  test('ends the exception and the amendment that rested on the decision', async () => {
    const g = await removed();
    await g.decide(
      [
        { action: 'grant-exception', rule: '6.4', code: 'DDD', expires: '2019-12-31' },
        { action: 'amend-rules', effective: '2019-05-01', parameters: { 'suspension-days': '3' } },
      ],
      { id: 'package' },
    );
    await lodge(g, { decision: 'package' });
    await hear(g, UPHOLD);
    expect(await g.rows('exceptions')).toMatchObject([{ status: 'revoked' }]);
    expect(await g.rows('parameters', { family: 'fam', on: '2019-05-01' })).toContainEqual(
      expect.objectContaining({ name: 'suspension-days', value: '10' }),
    );
  });
});

describe('a complaint', () => {
  test.each<Rulebook>(['custom', 'sp-asx', 'ftse-asfa', 'storm'])(
    'under %s is open to anyone at any time, and goes to the independent panel',
    async (rulebook) => {
      const g = await removed(rulebook);
      g.at('2020-04-01');
      expect((await g.refused(() => lodge(g))).remedy).toContain('lodge-complaint');
      await g.send('lodge-complaint', {
        id: 'appeal',
        decision: 'removal',
        by: 'A fund',
        statement: 'It was wrong',
      });
      expect(await g.refused(() => hear(g, DISMISS, { body: 'committee' }))).toMatchObject({
        code: 'wrong-panel',
      });
      await hear(g, UPHOLD);
      expect(await g.codes('2019-04-15')).toContain('CCC');
    },
  );
});
