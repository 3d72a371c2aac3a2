import { EXCLUDE, governed, REASONS, type Rulebook } from '../../support/memory/committee';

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
  ])('%j moves the published level to %s', (action, level, ...[nextDay = level]) => {
    const g = governed(rulebook);
    // Under S&P's rules, an eligible outsider would fill a vacancy.
    const noReplacement = {
      action: 'decide-eligibility',
      code: 'DDD',
      eligible: false,
      effective: '2019-04-04',
    };
    g.decide(
      action.action === 'include' ? { ...action, indices: g.indices } : [noReplacement, action],
    );
    g.publish('2019-04-16');
    const rows = g.levelsOf(g.index, { from: '2019-04-12', to: '2019-04-16' });
    expect(rows.map(({ published }) => published)).toEqual(['1000.00', level, nextDay]);
  });

  test('postpones a change, or calls it off', () => {
    const g = governed(rulebook);
    g.decide(EXCLUDE);
    const postpone = (date: string, until?: string) =>
      g.decide({ action: 'postpone-change', code: 'CCC', date, until });
    postpone(effective, '2019-04-23');
    expect(g.codes('2019-04-18')).toContain('CCC');
    expect(g.codes('2019-04-23')).not.toContain('CCC');
    expect(g.refused(() => postpone(effective))).toMatchObject({
      code: 'nothing-to-postpone',
    });
    postpone('2019-04-23');
    expect(g.codes('2019-04-23')).toContain('CCC');
  });

  test("withholds a day's publication, but not one that is out", () => {
    const g = governed(rulebook);
    g.publish('2019-04-11');
    const withhold = (date: string) => g.decide({ action: 'withhold-publication', date });
    expect(g.refused(() => withhold('2019-04-11'))).toMatchObject({ code: 'published-day' });
    withhold('2019-04-12');
    g.publish(effective);
    expect(g.level('2019-04-12')).toMatchObject({ published: undefined, status: 'withheld' });
    expect(g.level(effective)).toMatchObject({ published: '1033.33' });
  });

  test('ceases an index', () => {
    const g = governed(rulebook);
    const cease = () => g.decide({ action: 'cease-index', index: g.index, effective });
    cease();
    expect(g.refused(cease)).toMatchObject({ code: 'already-ceased' });
    g.publish('2019-04-16');
    expect(g.levelsOf(g.index).at(-1)).toMatchObject({ date: '2019-04-12' });
  });
});

test('a change counts from an unpublished trading day, unless it is a correction', () => {
  const g = governed();
  g.publish(effective);
  const exclude = (day: string, item = {}) => g.decide({ ...EXCLUDE, effective: day }, item);
  expect(g.refused(() => exclude('2019-04-19'))).toMatchObject({
    code: 'not-a-trading-day',
    remedy: 'The next one is 2019-04-23.',
  });
  expect(g.refused(() => exclude(effective))).toMatchObject({ code: 'published-day' });
  exclude(effective, { correction: { reason: 'misapplied', note: 'It should have left' } });
  expect(g.recalculate().table!.rows).toMatchObject([
    { published: '1033.33', restated: '1150.00' },
  ]);
});

test('a postponed removal takes its price with it', () => {
  const g = governed();
  g.decide({ action: 'remove-at-price', code: 'CCC', date: effective, price: '0' });
  g.decide({
    action: 'postpone-change',
    code: 'CCC',
    date: '2019-04-16',
    until: '2019-04-18',
  });
  const rows = g.levelsOf('fam', { from: effective, to: '2019-04-18' });
  expect(rows.map(({ level }) => level)).toEqual(['1033.33', '1033.33', '766.67', '766.67']);
});

test('a company that is ruled ineligible stays out until the ruling is reversed', () => {
  const g = governed();
  const rule = (eligible: boolean) =>
    g.decide({ action: 'decide-eligibility', code: 'DDD', effective, eligible });
  const include = () => g.decide({ action: 'include', code: 'DDD', effective });
  rule(false);
  expect(g.refused(include)).toMatchObject({ code: 'ineligible' });
  rule(true);
  include();
  expect(g.refused(include)).toMatchObject({ code: 'already-a-member' });
});

test('nested indices stay nested, and derived ones follow', () => {
  const g = governed('sp-asx');
  const include = (...indices: string[]) =>
    g.decide({ action: 'include', code: 'DDD', effective, indices });
  expect(g.refused(() => include('fam-200'))).toMatchObject({ code: 'indices-at-odds' });
  expect(g.refused(() => include('fam-small'))).toMatchObject({ code: 'not-a-stated-index' });
  expect(g.refused(() => g.decide({ ...EXCLUDE, indices: ['fam-300'] }))).toMatchObject({
    code: 'indices-at-odds',
  });
  include('fam-200', 'fam-300');
  expect(g.codes(effective, 'fam-small')).toEqual(['DDD']);
});

test('an action with a field missing or astray is refused by the name of the field', () => {
  const g = governed();
  const { problems } = g.refused(() => g.decide({ action: 'exclude', code: 'CCC', iwf: '0.5' }));
  expect(problems!.map(({ field }) => field)).toEqual(['actions.0.effective', 'actions.0.iwf']);
});

test('a research portfolio takes a price by judgment, and has no shares to decide', () => {
  const g = governed();
  g.define({ id: 'desk', rulebook: 'research', base: { date: '2019-04-01', value: '1000' } });
  g.import({
    analysts: 'date,analyst,status\n2019-04-01,Lead analyst,lead',
    recommendations: 'date,code,analysts,recommendation\n2019-04-01,AAA,Lead analyst,Buy',
  });
  g.establish('desk-committee', [{ person: 'Head of research' }], { families: ['desk'] });
  const decide = (action: object) =>
    g.decide({ code: 'AAA', ...action }, { body: 'desk-committee' });
  expect(g.refused(() => decide({ action: 'set-shares', effective, shares: '5' }))).toMatchObject({
    code: 'no-effect',
  });
  decide({ action: 'set-price', date: effective, price: '12' });
  expect(g.level(effective, { id: 'desk' }).level).toBe('1200.00');
});

describe('officers', () => {
  const act = (by: string[], action: object) => ({
    id: 'act',
    body: 'committee',
    by,
    ...REASONS,
    actions: [action],
  });

  test("FTSE's chair and deputy together approve a change within a quarter, and no more", () => {
    const g = governed('ftse-asfa');
    const send = (by: string[], action: object) => g.send('decide-as-officers', act(by, action));
    expect(g.refused(() => send(['Chair', 'Member A'], EXCLUDE))).toMatchObject({
      code: 'officer-missing',
    });
    const review = { action: 'approve-review', period: '2019-06' };
    expect(g.refused(() => send(['Chair', 'Deputy'], review))).toMatchObject({
      code: 'outside-powers',
    });
    send(['Chair', 'Deputy'], EXCLUDE);
    expect(g.codes(effective)).toEqual(['AAA', 'BBB']);
  });

  test("nobody acts for S&P's committee", () => {
    const g = governed('sp-asx');
    expect(g.refused(() => g.send('decide-as-officers', act(['Chair'], EXCLUDE)))).toMatchObject({
      code: 'no-such-path',
    });
  });
});

test('nothing recurs on the docket of a family that has ceased', () => {
  const g = governed('custom', { rules: { meetsEveryMonths: 3 } });
  const kinds = () => g.docket({ through: '2020-12-31' }).map(({ kind }) => kind);
  expect(kinds()).toEqual(['meeting', 'methodology']);
  g.decide({ action: 'cease-index', index: 'fam', effective: '2019-04-15' }, { announce: {} });
  expect(kinds().filter((kind) => kind !== 'appeal-deadline')).toEqual([]);
});
