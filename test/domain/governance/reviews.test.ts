import { governed, type Governed } from '../../support/memory/committee';

// The June 2019 review reads data through Friday 31 May, and counts from Monday 24 June. With places
// to spare, it adds DDD.
const period = '2019-06';
const approve = (g: Governed, more = {}, item = {}) =>
  g.decide({ action: 'approve-review', period, ...more }, item);
const postpone = (g: Governed, until?: string, item = {}) =>
  g.decide({ action: 'postpone-review', period, until }, item);

function inJune() {
  const g = governed('sp-asx');
  g.at('2019-06-05');
  return g;
}

test('a review is approved once its data is complete, and only once', () => {
  const g = governed('sp-asx');
  g.at('2019-05-30');
  expect(g.refused(() => approve(g))).toMatchObject({ code: 'review-not-ready' });
  expect(g.refused(() => g.publish('2019-06-24'))).toMatchObject({
    code: 'review-not-approved',
  });
  g.at('2019-05-31', '18:00');
  approve(g);
  g.publish('2019-06-24');
  expect(g.codes('2019-06-21')).not.toContain('DDD');
  expect(g.codes('2019-06-24')).toContain('DDD');
  expect(g.refused(() => approve(g))).toMatchObject({ code: 'review-concluded' });
});

test('a departure has a reason, fits the membership, and takes the place of the outcome', () => {
  const g = inJune();
  const depart = (...departures: object[]) => approve(g, { departures });
  const reject = { index: 'fam-20', code: 'DDD', outcome: 'reject' };
  const reason = 'Its float is in doubt';
  expect(g.refused(() => depart({ ...reject, outcome: 'keep', reason }))).toMatchObject({
    code: 'bad-departure',
  });
  expect(g.refused(() => depart({ ...reject, index: 'fam-50', reason }))).toMatchObject({
    code: 'indices-at-odds',
  });
  depart({ ...reject, reason }, { code: 'BBB', outcome: 'iwf', value: '0.6', reason });
  expect(g.codes('2019-06-24')).not.toContain('DDD');
  expect(g.codes('2019-06-24', 'fam-50')).toContain('DDD');
  expect(g.constituentsOf('fam-20', '2019-06-24')).toContainEqual(
    expect.objectContaining({ code: 'BBB', iwf: '0.6' }),
  );
});

test('a postponed review holds publication at its new day, and its meeting moves with it', () => {
  const g = inJune();
  expect(g.refused(() => postpone(g, '2019-06-24'))).toMatchObject({ code: 'bad-dates' });
  expect(g.refused(() => postpone(g, '2019-09-23')).message).toContain(
    '2019-09 review takes effect first',
  );
  expect(g.docket({ kind: 'review' })[0]).toMatchObject({
    subject: period,
    due: '2019-06-06',
  });
  postpone(g, '2019-06-27');
  expect(g.docket({ kind: 'review' })[0]).toMatchObject({
    subject: period,
    due: '2019-06-12',
  });
  g.publish('2019-06-26');
  expect(g.refused(() => g.publish('2019-06-27'))).toMatchObject({
    code: 'review-not-approved',
  });
  approve(g);
  expect(g.codes('2019-06-26')).not.toContain('DDD');
  expect(g.codes('2019-06-27')).toContain('DDD');
});

test('a review that is called off holds up nothing, and is due again if that is overturned', () => {
  const g = inJune();
  g.addPanel();
  postpone(g, undefined, { id: 'no-review' });
  const due = () => g.docket({ kind: 'review' }).map(({ subject }) => subject);
  expect(due()).not.toContain(period);
  g.send('lodge-complaint', {
    id: 'protest',
    decision: 'no-review',
    by: 'A fund',
    statement: 'Hold it',
  });
  g.decide({ action: 'uphold-appeal', appeal: 'protest' }, { body: 'panel' });
  expect(due()).toContain(period);
  postpone(g);
  g.publish();
  expect(g.level('2019-06-28')).toMatchObject({ published: '1033.33' });
});

test('a back-calculation follows the rules through history, and no further', () => {
  const g = governed('sp-asx');
  g.at('2019-06-28');
  const authorise = (through: string) =>
    g.decide({ action: 'authorise-back-calculation', from: '2019-04-01', through });
  expect(g.refused(() => authorise('2019-06-29'))).toMatchObject({ code: 'bad-dates' });
  authorise('2019-06-27');
  g.publish();
  expect(g.codes('2019-06-24')).toContain('DDD');
  expect(g.level('2019-06-27').status).toBe('back-calculated');
  expect(g.level('2019-06-28').status).toBe('published');
});

test('an appeal against a review undoes it for that company alone', () => {
  const g = governed('sp-asx', { rules: { appealMonths: 6 } });
  g.addPanel();
  g.at('2019-06-05');
  approve(
    g,
    { departures: [{ code: 'BBB', outcome: 'iwf', value: '0.6', reason: 'A holder' }] },
    { id: 'june' },
  );
  g.send('lodge-appeal', {
    id: 'bbb',
    decision: 'june',
    by: 'BBB',
    code: 'BBB',
    capacity: 'company',
    ground: 'material-fact',
    statement: 'The holder has sold',
  });
  g.decide({ action: 'uphold-appeal', appeal: 'bbb' }, { body: 'panel' });
  const members = g.constituentsOf('fam-20', '2019-06-24');
  expect(members.map(({ code, iwf }) => `${code} ${iwf}`).sort()).toEqual([
    'AAA 1',
    'BBB 1',
    'CCC 1',
    'DDD 1',
  ]);
});

describe('a proposal of the rules', () => {
  /** BBB hardly trades, so the review proposes a half weighting. */
  function proposed() {
    const g = inJune();
    const rows = g.levelsOf('fam-20').map(({ date }) => `${date},BBB,20,2000000`);
    g.import(
      { prices: `date,code,close,volume\n${rows.join('\n')}` },
      { reason: 'price', note: 'Volumes' },
    );
    approve(g);
    const [{ subject: proposal }] = g.docket({ kind: 'proposal' });
    const weight = (on: string) =>
      Number(g.constituentsOf('fam-300', on).find(({ code }) => code === 'BBB').weight);
    return { g, proposal, weight };
  }

  test('counts once it is adopted, from the day that the committee chooses', () => {
    const { g, proposal, weight } = proposed();
    g.decide({ action: 'adopt-proposal', proposal, effective: '2019-06-26' });
    expect(weight('2019-06-25')).toBeCloseTo(10 / 43.5, 6);
    expect(weight('2019-06-26')).toBeCloseTo(5 / 38.5, 6);
  });

  test('is settled once', () => {
    const { g, proposal, weight } = proposed();
    g.decide({ action: 'decline-proposal', proposal });
    expect(g.refused(() => g.decide({ action: 'adopt-proposal', proposal }))).toMatchObject({
      code: 'unknown-proposal',
    });
    expect(g.docket({ kind: 'proposal' })).toEqual([]);
    expect(weight('2019-06-28')).toBeCloseTo(10 / 43.5, 6);
  });
});
