import { EXCLUDE, governed, REASONS, type Rulebook } from '../../support/committee';

const effective = '2019-04-15';
const RULEBOOKS: Rulebook[] = ['custom', 'sp-asx', 'ftse-asfa', 'storm'];

// Each level is 1000 × the members' value on 15 April ÷ their value the day before, in billions.
describe.each(RULEBOOKS)('a decision under %s', (rulebook) => {
  test.each([
    [{ action: 'change-nothing', code: 'CCC' }, '1033.33'], // 31 ÷ 30
    [EXCLUDE, '1150.00'], // 23 ÷ 20
    [{ action: 'include', code: 'DDD', effective }, '1087.50'], // 43.5 ÷ 40
    [{ action: 'include', code: 'DDD', effective, iwf: '0.4' }, '1058.82'], // 36 ÷ 34
    [{ action: 'set-shares', code: 'AAA', effective, shares: '2000000000' }, '1100.00'], // 44 ÷ 40
    [{ action: 'set-iwf', code: 'BBB', effective, iwf: '0.5' }, '1040.00'], // 26 ÷ 25
    [{ action: 'set-weight-factor', code: 'CCC', effective, factor: '0.5' }, '1080.00'], // 27 ÷ 25
    [{ action: 'set-price', code: 'CCC', date: effective, price: '6' }, '1166.67', '1033.33'], // 35 ÷ 30
    [{ action: 'remove-at-price', code: 'CCC', date: effective, price: '0' }, '766.67'], // 23 ÷ 30
  ])('%j moves the published level to %s', async (action, level, ...[nextDay = level]) => {
    const g = await governed(rulebook);
    // Under S&P's rules, an eligible outsider would fill a vacancy.
    const noReplacement = {
      action: 'decide-eligibility',
      code: 'DDD',
      eligible: false,
      effective: '2019-04-04',
    };
    await g.decide(
      action.action === 'include' ? { ...action, indices: g.indices } : [noReplacement, action],
    );
    await g.publish('2019-04-16');
    const rows = await g.rows('levels', { id: g.index, from: '2019-04-12', to: '2019-04-16' });
    expect(rows.map(({ published }) => published)).toEqual(['1000.00', level, nextDay]);
  });

  test('postpones a change, or calls it off', async () => {
    const g = await governed(rulebook);
    await g.decide(EXCLUDE);
    const postpone = (date: string, until?: string) =>
      g.decide({ action: 'postpone-change', code: 'CCC', date, until });
    await postpone(effective, '2019-04-23');
    expect(await g.codes('2019-04-18')).toContain('CCC');
    expect(await g.codes('2019-04-23')).not.toContain('CCC');
    expect(await g.refused(() => postpone(effective))).toMatchObject({
      code: 'nothing-to-postpone',
    });
    await postpone('2019-04-23');
    expect(await g.codes('2019-04-23')).toContain('CCC');
  });

  test("withholds a day's publication, but not one that is out", async () => {
    const g = await governed(rulebook);
    await g.publish('2019-04-11');
    const withhold = (date: string) => g.decide({ action: 'withhold-publication', date });
    expect(await g.refused(() => withhold('2019-04-11'))).toMatchObject({ code: 'published-day' });
    await withhold('2019-04-12');
    await g.publish(effective);
    expect(await g.level('2019-04-12')).toMatchObject({ published: undefined, status: 'withheld' });
    expect(await g.level(effective)).toMatchObject({ published: '1033.33' });
  });

  test('ceases an index', async () => {
    const g = await governed(rulebook);
    const cease = () => g.decide({ action: 'cease-index', index: g.index, effective });
    await cease();
    expect(await g.refused(cease)).toMatchObject({ code: 'already-ceased' });
    await g.publish('2019-04-16');
    expect((await g.rows('levels', { id: g.index })).at(-1)).toMatchObject({ date: '2019-04-12' });
  });
});

test('a decision and its effects land in one append, and cite each other', async () => {
  const g = await governed();
  const before = await g.head();
  await g.decide(EXCLUDE, { id: 'removal' });
  const { book } = await g.ledger.view();
  const [{ position }] = await g.rows('decision', { id: 'removal' });
  expect(book.event(position)).toMatchObject({
    type: 'membership-changed',
    cause: { first: before + 1, last: book.head },
    data: { basis: { decision: 'removal', clause: REASONS.clause } },
  });
  expect(await g.rows('decisions')).toMatchObject([{ ...REASONS, evidenceAt: before }]);
  expect((await g.level(effective, { knownAt: before })).level).toBe('1033.33');
});

test('a change counts from an unpublished trading day, unless it is a correction', async () => {
  const g = await governed();
  await g.publish(effective);
  const exclude = (day: string, item = {}) => g.decide({ ...EXCLUDE, effective: day }, item);
  expect(await g.refused(() => exclude('2019-04-19'))).toMatchObject({
    code: 'not-a-trading-day',
    remedy: 'The next one is 2019-04-23.',
  });
  expect(await g.refused(() => exclude(effective))).toMatchObject({ code: 'published-day' });
  await exclude(effective, { correction: { reason: 'misapplied', note: 'It should have left' } });
  expect((await g.recalculate()).table!.rows).toMatchObject([
    { published: '1033.33', restated: '1150.00' },
  ]);
});

test('a postponed removal takes its price with it', async () => {
  const g = await governed();
  await g.decide({ action: 'remove-at-price', code: 'CCC', date: effective, price: '0' });
  await g.decide({
    action: 'postpone-change',
    code: 'CCC',
    date: '2019-04-16',
    until: '2019-04-18',
  });
  const rows = await g.rows('levels', { id: 'fam', from: effective, to: '2019-04-18' });
  expect(rows.map(({ level }) => level)).toEqual(['1033.33', '1033.33', '766.67', '766.67']);
});

test('a company that is ruled ineligible stays out until the ruling is reversed', async () => {
  const g = await governed();
  const rule = (eligible: boolean) =>
    g.decide({ action: 'decide-eligibility', code: 'DDD', effective, eligible });
  const include = () => g.decide({ action: 'include', code: 'DDD', effective });
  await rule(false);
  expect(await g.refused(include)).toMatchObject({ code: 'ineligible' });
  await rule(true);
  await include();
  expect(await g.refused(include)).toMatchObject({ code: 'already-a-member' });
});

test('nested indices stay nested, and derived ones follow', async () => {
  const g = await governed('sp-asx');
  const include = (...indices: string[]) =>
    g.decide({ action: 'include', code: 'DDD', effective, indices });
  expect(await g.refused(() => include('fam-200'))).toMatchObject({ code: 'indices-at-odds' });
  expect(await g.refused(() => include('fam-small'))).toMatchObject({ code: 'not-a-stated-index' });
  expect(await g.refused(() => g.decide({ ...EXCLUDE, indices: ['fam-300'] }))).toMatchObject({
    code: 'indices-at-odds',
  });
  await include('fam-200', 'fam-300');
  expect(await g.codes(effective, 'fam-small')).toEqual(['DDD']);
});

test('an action with a field missing or astray is refused by the name of the field', async () => {
  const g = await governed();
  const { problems } = await g.refused(() =>
    g.decide({ action: 'exclude', code: 'CCC', iwf: '0.5' }),
  );
  expect(problems!.map(({ field }) => field)).toEqual(['actions.0.effective', 'actions.0.iwf']);
});

test('a research portfolio takes a price by judgment, and has no shares to decide', async () => {
  const g = await governed();
  await g.define({ id: 'desk', rulebook: 'research', base: { date: '2019-04-01', value: '1000' } });
  await g.import({
    analysts: 'date,analyst,status\n2019-04-01,Lead analyst,lead',
    recommendations: 'date,code,analysts,recommendation\n2019-04-01,AAA,Lead analyst,Buy',
  });
  await g.establish('desk-committee', [{ person: 'Head of research' }], { families: ['desk'] });
  const decide = (action: object) =>
    g.decide({ code: 'AAA', ...action }, { body: 'desk-committee' });
  expect(
    await g.refused(() => decide({ action: 'set-shares', effective, shares: '5' })),
  ).toMatchObject({ code: 'no-effect' });
  await decide({ action: 'set-price', date: effective, price: '12' });
  expect((await g.level(effective, { id: 'desk' })).level).toBe('1200.00');
});

describe('officers', () => {
  const act = (by: string[], action: object) => ({
    id: 'act',
    body: 'committee',
    by,
    ...REASONS,
    actions: [action],
  });

  test("FTSE's chair and deputy together approve a change within a quarter, and no more", async () => {
    const g = await governed('ftse-asfa');
    const send = (by: string[], action: object) => g.send('decide-as-officers', act(by, action));
    expect(await g.refused(() => send(['Chair', 'Member A'], EXCLUDE))).toMatchObject({
      code: 'officer-missing',
    });
    const review = { action: 'approve-review', period: '2019-06' };
    expect(await g.refused(() => send(['Chair', 'Deputy'], review))).toMatchObject({
      code: 'outside-powers',
    });
    await send(['Chair', 'Deputy'], EXCLUDE);
    expect(await g.codes(effective)).toEqual(['AAA', 'BBB']);
  });

  test("nobody acts for S&P's committee", async () => {
    const g = await governed('sp-asx');
    expect(
      await g.refused(() => g.send('decide-as-officers', act(['Chair'], EXCLUDE))),
    ).toMatchObject({ code: 'no-such-path' });
  });
});
