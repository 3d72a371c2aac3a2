import { governed, type Governed } from '../../support/committee';

// The June 2019 review reads data through Friday 31 May, and counts from Monday 24 June. With places
// to spare, it adds DDD.
const period = '2019-06';
const approve = (g: Governed, more = {}, item = {}) =>
  g.decide({ action: 'approve-review', period, ...more }, item);
const postpone = (g: Governed, until?: string, item = {}) =>
  g.decide({ action: 'postpone-review', period, until }, item);

async function inJune() {
  const g = await governed('sp-asx');
  g.at('2019-06-05');
  return g;
}

test('a review is approved once its data is complete, and only once', async () => {
  const g = await governed('sp-asx');
  g.at('2019-05-30');
  expect(await g.refused(() => approve(g))).toMatchObject({ code: 'review-not-ready' });
  expect(await g.refused(() => g.publish('2019-06-24'))).toMatchObject({
    code: 'review-not-approved',
  });
  g.at('2019-05-31', '18:00');
  await approve(g);
  await g.publish('2019-06-24');
  expect(await g.codes('2019-06-21')).not.toContain('DDD');
  expect(await g.codes('2019-06-24')).toContain('DDD');
  expect(await g.refused(() => approve(g))).toMatchObject({ code: 'review-concluded' });
});

test('a departure has a reason, fits the membership, and takes the place of the outcome', async () => {
  const g = await inJune();
  const depart = (...departures: object[]) => approve(g, { departures });
  const reject = { index: 'fam-20', code: 'DDD', outcome: 'reject' };
  const reason = 'Its float is in doubt';
  await expect(depart(reject)).rejects.toMatchObject({ code: 'invalid-command' });
  expect(await g.refused(() => depart({ ...reject, outcome: 'keep', reason }))).toMatchObject({
    code: 'bad-departure',
  });
  expect(await g.refused(() => depart({ ...reject, index: 'fam-50', reason }))).toMatchObject({
    code: 'indices-at-odds',
  });
  await depart({ ...reject, reason }, { code: 'BBB', outcome: 'iwf', value: '0.6', reason });
  expect(await g.codes('2019-06-24')).not.toContain('DDD');
  expect(await g.codes('2019-06-24', 'fam-50')).toContain('DDD');
  expect(await g.rows('constituents', { id: 'fam-20', on: '2019-06-24' })).toContainEqual(
    expect.objectContaining({ code: 'BBB', iwf: '0.6' }),
  );
});

test('a postponed review holds publication at its new day, and its meeting moves with it', async () => {
  const g = await inJune();
  expect(await g.refused(() => postpone(g, '2019-06-24'))).toMatchObject({ code: 'bad-dates' });
  expect((await g.refused(() => postpone(g, '2019-09-23'))).message).toContain(
    '2019-09 review takes effect first',
  );
  expect((await g.rows('docket', { kind: 'review' }))[0]).toMatchObject({
    subject: period,
    due: '2019-06-06',
  });
  await postpone(g, '2019-06-27');
  expect((await g.rows('docket', { kind: 'review' }))[0]).toMatchObject({
    subject: period,
    due: '2019-06-12',
  });
  await g.publish('2019-06-26');
  expect(await g.refused(() => g.publish('2019-06-27'))).toMatchObject({
    code: 'review-not-approved',
  });
  await approve(g);
  expect(await g.codes('2019-06-26')).not.toContain('DDD');
  expect(await g.codes('2019-06-27')).toContain('DDD');
});

test('a review that is called off holds up nothing, and is due again if that is overturned', async () => {
  const g = await inJune();
  await g.addPanel();
  await postpone(g, undefined, { id: 'no-review' });
  const due = async () =>
    (await g.rows('docket', { kind: 'review' })).map(({ subject }) => subject);
  expect(await due()).not.toContain(period);
  await g.send('lodge-complaint', {
    id: 'protest',
    decision: 'no-review',
    by: 'A fund',
    statement: 'Hold it',
  });
  await g.decide({ action: 'uphold-appeal', appeal: 'protest' }, { body: 'panel' });
  expect(await due()).toContain(period);
  await postpone(g);
  await g.publish();
  expect(await g.level('2019-06-28')).toMatchObject({ published: '1033.33' });
});

test('a back-calculation follows the rules through history, and no further', async () => {
  const g = await governed('sp-asx');
  g.at('2019-06-28');
  const authorise = (through: string) =>
    g.decide({ action: 'authorise-back-calculation', from: '2019-04-01', through });
  expect(await g.refused(() => authorise('2019-06-29'))).toMatchObject({ code: 'bad-dates' });
  await authorise('2019-06-27');
  await g.publish();
  expect(await g.codes('2019-06-24')).toContain('DDD');
  expect((await g.level('2019-06-27')).status).toBe('back-calculated');
  expect((await g.level('2019-06-28')).status).toBe('published');
});

test('an appeal against a review undoes it for that company alone', async () => {
  const g = await governed('sp-asx', { rules: { appealMonths: 6 } });
  await g.addPanel();
  g.at('2019-06-05');
  await approve(
    g,
    { departures: [{ code: 'BBB', outcome: 'iwf', value: '0.6', reason: 'A holder' }] },
    { id: 'june' },
  );
  await g.send('lodge-appeal', {
    id: 'bbb',
    decision: 'june',
    by: 'BBB',
    code: 'BBB',
    capacity: 'company',
    ground: 'material-fact',
    statement: 'The holder has sold',
  });
  await g.decide({ action: 'uphold-appeal', appeal: 'bbb' }, { body: 'panel' });
  const members = await g.rows('constituents', { id: 'fam-20', on: '2019-06-24' });
  expect(members.map(({ code, iwf }) => `${code} ${iwf}`).sort()).toEqual([
    'AAA 1',
    'BBB 1',
    'CCC 1',
    'DDD 1',
  ]);
});

describe('a proposal of the rules', () => {
  /** BBB hardly trades, so the review proposes a half weighting. */
  async function proposed() {
    const g = await inJune();
    const rows = (await g.rows('levels', { id: 'fam-20' })).map(
      ({ date }) => `${date},BBB,20,2000000`,
    );
    await g.import(
      { prices: `date,code,close,volume\n${rows.join('\n')}` },
      { reason: 'price', note: 'Volumes' },
    );
    await approve(g);
    const [{ subject: proposal }] = await g.rows('docket', { kind: 'proposal' });
    const weight = async (on: string) =>
      Number(
        (await g.rows('constituents', { id: 'fam-300', on })).find(({ code }) => code === 'BBB')
          .weight,
      );
    return { g, proposal, weight };
  }

  test('counts once it is adopted, from the day that the committee chooses', async () => {
    const { g, proposal, weight } = await proposed();
    await g.decide({ action: 'adopt-proposal', proposal, effective: '2019-06-26' });
    expect(await weight('2019-06-25')).toBeCloseTo(10 / 43.5, 6);
    expect(await weight('2019-06-26')).toBeCloseTo(5 / 38.5, 6);
  });

  test('is settled once', async () => {
    const { g, proposal, weight } = await proposed();
    await g.decide({ action: 'decline-proposal', proposal });
    expect(await g.refused(() => g.decide({ action: 'adopt-proposal', proposal }))).toMatchObject({
      code: 'unknown-proposal',
    });
    expect(await g.rows('docket', { kind: 'proposal' })).toEqual([]);
    expect(await weight('2019-06-28')).toBeCloseTo(10 / 43.5, 6);
  });
});
