import { governed, type Governed } from '../../support/committee';

/** Thursday 18 April is published at 17:00, at 1033.33. The window runs over Easter to Wednesday. */
async function published(rulebook: 'custom' | 'sp-asx' = 'custom') {
  const g = await governed(rulebook);
  g.at('2019-04-18', '17:00');
  await g.publish('2019-04-18');
  return g;
}

/** AAA closed at 16, not 13, so the level was 34 ÷ 30 of the base. */
const correct = (g: Governed, reason: 'price' | 'other' = 'price') =>
  g.import(
    { prices: 'date,code,close,volume\n2019-04-18,AAA,16,10000000' },
    { reason, note: 'A revised close' },
  );

test('the window spans Easter to the minute, and the docket counts it down', async () => {
  for (const [time, restates] of [
    ['17:00', true],
    ['17:01', false],
  ] as const) {
    const g = await published('sp-asx');
    expect(await g.rows('docket', { kind: 'recalculation-window' })).toMatchObject([
      { due: '2019-04-24' },
    ]);
    g.at('2019-04-24', time);
    await correct(g);
    const [{ what }] = await g.rows('docket', { kind: 'recalculation' });
    expect(what).toMatch(restates ? /^Run recalculate/ : /^Decide whether to restate/);
    if (restates) await g.recalculate();
    else
      expect(await g.refused(() => g.recalculate())).toMatchObject({
        code: 'restatement-needs-decision',
      });
    expect((await g.level('2019-04-18')).published).toBe(restates ? '1133.33' : '1033.33');
  }
});

test('a restatement under policy gets a notice, with the indices, dates, error, clause and figures', async () => {
  const g = await published();
  await correct(g);
  await g.recalculate();
  await g.recalculate();
  const notices = await g.rows('announcements', {}, { name: 'A fund', roles: ['subscriber'] });
  expect(notices).toHaveLength(1);
  expect(notices[0].content.split('\n')).toEqual([
    'The levels of fam from 2019-04-18 to 2019-04-18 are restated.',
    'Error: A revised close',
    'Clause: Recalculation policy: window',
    'fam price 2019-04-18: 1033.33 becomes 1133.33',
  ]);
});

test('the committee restates outside the policy, in the same append and with a notice', async () => {
  const g = await published();
  expect(await g.refused(() => g.decide({ action: 'restate' }))).toMatchObject({
    code: 'no-difference',
  });
  g.at('2019-05-10');
  await correct(g, 'other');
  await g.decide({ action: 'restate' }, { id: 'late', clause: 'Extraordinary circumstances' });
  expect(await g.level('2019-04-18')).toMatchObject({
    published: '1133.33',
    firstPublished: '1033.33',
  });
  expect(await g.rows('announcements')).toMatchObject([
    {
      kind: 'restatement',
      decision: 'late',
      restatement: { clause: 'Extraordinary circumstances' },
    },
  ]);
});

test('it can restate some indices and let the others stand', async () => {
  const g = await published('sp-asx');
  await correct(g, 'other');
  await g.decide([{ action: 'restate', indices: ['fam-200'] }, { action: 'decline-restatement' }]);
  expect((await g.level('2019-04-18', { id: 'fam-200' })).published).toBe('1133.33');
  expect((await g.level('2019-04-18')).published).toBe('1033.33');
  expect(await g.rows('docket', { kind: 'recalculation' })).toEqual([]);
});

describe('where it declines', () => {
  async function declined() {
    const g = await published();
    await correct(g, 'other');
    await g.decide({ action: 'decline-restatement' }, { id: 'stand', announce: true });
    return g;
  }

  test('the published level stands, and the correction counts from the next day', async () => {
    const g = await declined();
    await g.publish('2019-04-23');
    expect((await g.level('2019-04-18')).published).toBe('1033.33');
    // The market falls from the corrected 34 to 31, and takes the standing level with it.
    expect((await g.level('2019-04-23')).published).toBe('942.16');
    expect((await g.rows('announcements'))[0].content).toContain(
      'The published levels of fam stand',
    );
  });

  test.each(['2019-04-18', '2019-04-23'])(
    'a complaint that is upheld, with %s published, has the level restated after all',
    async (through) => {
      const g = await declined();
      await g.addPanel();
      await g.publish(through);
      await g.send('lodge-complaint', {
        id: 'protest',
        decision: 'stand',
        by: 'A fund',
        statement: 'Restate it',
      });
      await g.decide(
        { action: 'uphold-appeal', appeal: 'protest' },
        { id: 'ruling', body: 'panel' },
      );
      await g.recalculate('ruling');
      await g.publish('2019-04-23');
      expect((await g.level('2019-04-18')).published).toBe('1133.33');
      expect((await g.level('2019-04-23')).published).toBe('1033.33');
      expect((await g.rows('announcements')).at(-1).restatement.error).not.toBe('');
    },
  );
});
