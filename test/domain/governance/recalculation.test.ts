import { SUBSCRIBER } from '../../support/memory/readers';
import { governed, type Governed } from '../../support/memory/committee';

/** Thursday 18 April is published at 17:00, at 1033.33. The window runs over Easter to Wednesday. */
function published(rulebook: 'custom' | 'sp-asx' = 'custom') {
  const g = governed(rulebook);
  g.at('2019-04-18', '17:00');
  g.publish('2019-04-18');
  return g;
}

/** AAA closed at 16, not 13, so the level was 34 ÷ 30 of the base. */
const correct = (g: Governed, reason: 'price' | 'other' = 'price') =>
  g.import(
    { prices: 'date,code,close,volume\n2019-04-18,AAA,16,10000000' },
    { reason, note: 'A revised close' },
  );

test('the window spans Easter to the minute, and the docket counts it down', () => {
  for (const [time, restates] of [
    ['17:00', true],
    ['17:01', false],
  ] as const) {
    const g = published('sp-asx');
    expect(g.docket({ kind: 'recalculation-window' })).toMatchObject([{ due: '2019-04-24' }]);
    expect(g.docket().map(({ kind }) => kind)).not.toContain('recalculation-window');
    g.at('2019-04-24', time);
    correct(g);
    const [{ what }] = g.docket({ kind: 'recalculation' });
    expect(what).toMatch(restates ? /^Run recalculate/ : /^Decide whether to restate/);
    if (restates) g.recalculate();
    else
      expect(g.refused(() => g.recalculate())).toMatchObject({
        code: 'restatement-needs-decision',
      });
    expect(g.level('2019-04-18').published).toBe(restates ? '1133.33' : '1033.33');
  }
});

test('a restatement under policy gets a notice, with the indices, dates, error, clause and figures', () => {
  const g = published();
  correct(g);
  g.recalculate();
  g.recalculate();
  const notices = g.notices(SUBSCRIBER);
  expect(notices).toHaveLength(1);
  expect(notices[0].content.split('\n')).toEqual([
    'The levels of fam for 18 April 2019 are restated.',
    'Error: A revised close',
    'Clause: Recalculation policy: window',
    'fam, price, 18 April 2019: 1,033.33 becomes 1,133.33',
  ]);
});

test('the committee restates outside the policy, in the same append and with a notice', () => {
  const g = published();
  expect(g.refused(() => g.decide({ action: 'restate' }))).toMatchObject({
    code: 'no-difference',
  });
  g.at('2019-05-10');
  correct(g, 'other');
  g.decide({ action: 'restate' }, { id: 'late', clause: 'Extraordinary circumstances' });
  expect(g.level('2019-04-18')).toMatchObject({
    published: '1133.33',
    firstPublished: '1033.33',
  });
  expect(g.notices()).toMatchObject([
    {
      kind: 'restatement',
      decision: 'late',
      restatement: { clause: 'Extraordinary circumstances' },
    },
  ]);
});

test("a restatement's own notice answers the wish to announce it, but cannot be held back", () => {
  const g = published();
  correct(g, 'other');
  const restate = (announce: unknown) => g.decide({ action: 'restate' }, { announce });
  expect(g.refused(() => restate({ at: '2019-04-23T17:00' }))).toMatchObject({
    code: 'nothing-to-announce',
  });
  restate(true);
  expect(g.notices()).toMatchObject([{ kind: 'restatement' }]);
});

test('it can restate some indices and let the others stand', () => {
  const g = published('sp-asx');
  correct(g, 'other');
  g.decide([{ action: 'restate', indices: ['fam-200'] }, { action: 'decline-restatement' }]);
  expect(g.level('2019-04-18', { id: 'fam-200' }).published).toBe('1133.33');
  expect(g.level('2019-04-18').published).toBe('1033.33');
  expect(g.docket({ kind: 'recalculation' })).toEqual([]);
});

describe('where it declines', () => {
  function declined() {
    const g = published();
    correct(g, 'other');
    g.decide({ action: 'decline-restatement' }, { id: 'stand', announce: true });
    return g;
  }

  test('the published level stands, and the correction counts from the next day', () => {
    const g = declined();
    g.publish('2019-04-23');
    expect(g.level('2019-04-18').published).toBe('1033.33');
    // The market falls from the corrected 34 to 31, and takes the standing level with it.
    expect(g.level('2019-04-23').published).toBe('942.16');
    expect(g.notices()[0].content).toContain('The published levels of fam stand');
  });

  test.each(['2019-04-18', '2019-04-23'])(
    'a complaint that is upheld, with %s published, has the level restated after all',
    (through) => {
      const g = declined();
      g.addPanel();
      g.publish(through);
      g.send('lodge-complaint', {
        id: 'protest',
        decision: 'stand',
        by: 'A fund',
        statement: 'Restate it',
      });
      g.decide({ action: 'uphold-appeal', appeal: 'protest' }, { id: 'ruling', body: 'panel' });
      g.recalculate('ruling');
      g.publish('2019-04-23');
      expect(g.level('2019-04-18').published).toBe('1133.33');
      expect(g.level('2019-04-23').published).toBe('1033.33');
      expect(g.notices().at(-1).restatement.error).not.toBe('');
    },
  );
});
