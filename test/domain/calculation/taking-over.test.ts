import { indexRebased } from '../../../domain/family/rebasing';
import { yearResults } from '../../../domain/rulebooks/research/year-results';
import { watchDay } from '../../../projections/explanation/index-day';
import { LevelExplanation } from '../../../projections/explanation/explain-level';
import { officialLevels } from '../../../projections/answers/levels';
import { governed } from '../../support/memory/committee';
import { history, type History } from '../../support/memory/history';
import { SUBSCRIBER } from '../../support/memory/readers';
import { refusalOf } from '../../support/refusal-of';

const BASE = '2019-05-06';

/** AAA goes 10, 11, 12 and BBB 20, 20, 25, from Monday 6 May. Each has 100 shares, half of BBB's free. */
function market(...definitions: Record<string, any>[]) {
  const past = history();
  past.define(
    ...definitions.map(({ base, ...rest }) => ({
      id: 'two',
      rulebook: 'custom',
      base: { date: BASE, ...(base ?? { value: '1000' }) },
      ...rest,
    })),
  );
  past.import({
    securities: 'code,name\nAAA,Alpha\nBBB,Beta',
    shares: `date,code,shares\n${BASE},AAA,100\n${BASE},BBB,100`,
    iwf: `date,code,iwf\n${BASE},BBB,0.5`,
    constituents: definitions.flatMap(({ id = 'two' }) =>
      ['AAA', 'BBB'].map((code) => ({ date: BASE, index: id, code })),
    ),
    prices: `date,code,close
      2019-05-06,AAA,10
      2019-05-06,BBB,20
      2019-05-07,AAA,11
      2019-05-07,BBB,20
      2019-05-08,AAA,12
      2019-05-08,BBB,25`,
  });
  return past;
}

const levels = (past: History, id = 'two', given = {}) =>
  past.levelsOf(id, given).map(({ level }) => level);

function explained(past: History, index: string, day: any): any[] {
  const { book, replay } = past.view();
  const family = book.familyOf(index);
  const variant = family.index(index).variants[0]!;
  return new LevelExplanation(book, watchDay(replay, family, index, day), variant).rows();
}

describe("another system's divisor", () => {
  test('gives the first level, and a return variant goes on from its own', () => {
    const past = market({ base: { divisor: '0.3', values: { two: { 'total-return': '9000' } } } });
    // The index is worth 2000, 2100 and 2450.
    expect(levels(past)).toEqual(['6666.67', '7000.00', '8166.67']);
    expect(levels(past, 'two', { variant: 'total-return' })).toEqual([
      '9000.00',
      '9450.00',
      '11025.00',
    ]);
    expect(past.levelsOf('two').map(({ divisor }) => divisor)).toEqual(['0.3', '0.3', '0.3']);
    expect(explained(past, 'two', BASE).at(-1)).toMatchObject({ item: 'divisor', events: '1' });
  });

  test.each([
    [{ base: {} }, 'neither a value nor a divisor'],
    [{ base: { value: '1', divisor: '1' } }, 'both'],
    [{ base: { divisor: '1', values: { two: '5' } } }, 'base.values gives too'],
    [{ rulebook: 'storm', base: { divisor: '1' } }, 'a divisor of its own'],
    [{ rulebook: 'storm', base: { divisor: { 'two-broad': '1' } } }, 'have no divisor'],
    [{ rulebook: 'research', base: { divisor: '1' } }, 'no divisor'],
  ])('is refused in %j', (definition, cause) => {
    expect(refusalOf(() => market(definition)).message).toContain(cause);
  });
});

describe('shares for one index', () => {
  test('reach no other, follow a split, and outlast a reported count', () => {
    const past = market({}, { id: 'capped' });
    past.import({
      shares: 'date,index,code,shares\n2019-05-07,capped,BBB,12.5\n2019-05-08,,BBB,900',
      actions: 'date,code,action,new,old\n2019-05-08,BBB,split,2,1',
    });
    // 1250 becomes 1350 and then, with 25 shares of BBB at 25, 1825.
    expect(levels(past, 'capped')).toEqual(['1000.00', '1080.00', '1460.00']);
    expect(levels(past)[1]).toBe('1050.00');
    expect(
      past.constituentsOf('capped', '2019-05-08').find(({ code }) => code === 'BBB'),
    ).toMatchObject({ shares: '25', iwf: '1' });
    expect(
      explained(past, 'capped', '2019-05-07').find(({ item }) => item === 'reweighted').description,
    ).toContain('capped holds 12.5 index shares of BBB');
  });

  test('take over an equal-weight index in mid-quarter, until it is next rebalanced', () => {
    const past = market({ weighting: 'equal', base: { divisor: '0.5' } });
    const state = (code: string, shares: number) =>
      past.import({ shares: [{ date: BASE, index: 'two', code, shares }] });
    expect(refusalOf(() => levels(past)).code).toBe('missing-shares');
    state('AAA', 30);
    expect(refusalOf(() => levels(past)).message).toContain('no index shares of BBB');
    state('BBB', 10);
    past.import({
      prices: 'date,code,close\n2019-06-21,AAA,12\n2019-06-21,BBB,25\n2019-06-24,AAA,18',
    });
    // 500, 530 and 610. From the third Friday half is in AAA, which gains a half.
    expect(levels(past)).toEqual(['1000.00', '1060.00', '1220.00', '1220.00', '1525.00']);
  });

  test('are refused for an unknown or price-weighted index, and a row number names none', () => {
    const past = market({ weighting: 'price' });
    const row = (index: string) => ({
      shares: [{ date: '2019-05-07', index, code: 'AAA', shares: 5 }],
    });
    for (const index of ['two', 'other'])
      expect(refusalOf(() => past.import(row(index))).details.problems![0]!.message).toContain(
        index,
      );
    expect(past.import(row('0')).emitted).toMatchObject([{ type: 'shares-reported' }]);
  });
});

describe('imported levels', () => {
  const PAST = {
    'official-levels': 'date,index,level\n2019-05-02,two,990.5\n2019-05-03,two,995.125',
  };

  test('come before ours when asked for, and are never our publication', () => {
    const past = market({});
    past.publish();
    expect(past.import(PAST).warnings).toEqual([]);
    const series = { id: 'two', from: '2019-05-01', to: BASE } as any;
    for (const rows of [past.levelsOf('two', series), officialLevels(past.view(), series).rows]) {
      expect(rows.map(({ published, status }) => [published, status])).toEqual([
        ['990.50', 'imported'],
        ['995.125', 'imported'],
        ['1000.00', 'published'],
      ]);
    }
    expect(past.levelsOf('two')[0].date).toBe(BASE);
    expect(past.import(PAST).emitted).toEqual([]);
    expect(past.publish().emitted).toEqual([]);
  });

  test('stop at the base date, and a jump there is named', () => {
    const past = market({});
    const row = (date: string) => ({
      'official-levels': `date,index,level,variant\n${date},two,4000,total-return`,
    });
    expect(refusalOf(() => past.import(row(BASE))).details.problems![0]!.message).toContain(
      'base date',
    );
    expect(past.import(row('2019-05-03')).warnings.join()).toContain(
      'ends at 4000, and will begin at 1000',
    );
  });
});

test('a definition says to how many places levels are published and restated', () => {
  const past = market({ decimals: 4, variants: ['price'], base: { divisor: '0.3' } });
  past.publish();
  expect(past.levelsOf('two')[0]).toMatchObject({ level: '6666.6667', published: '6666.6667' });
  past.import(
    { prices: 'date,code,close\n2019-05-07,AAA,11.000001' },
    { reason: 'price', note: 'A slip' },
  );
  expect(past.recalculate().table!.rows).toMatchObject([
    { published: '7000.0000', restated: '7000.0003' },
  ]);
});

test('a calendar can trade on a Saturday', () => {
  const past = market({});
  const prices = 'date,code,close\n2019-05-11,AAA,13';
  expect(refusalOf(() => past.import({ prices })).code).toBe('bad-rows');
  past.import({ prices, 'trading-days': 'date,calendar,name\n2019-05-11,asx,Special session' });
  expect(past.book.calendar('asx').tradingDays('2019-05-10' as any, '2019-05-13' as any)).toEqual([
    '2019-05-10',
    '2019-05-11',
    '2019-05-13',
  ]);
  // 1300 + 1250, over a divisor of 2.
  expect(past.levelsOf('two').at(-1)).toMatchObject({ date: '2019-05-11', level: '1275.00' });
  expect(explained(past, 'two', '2019-05-11')[1]).toMatchObject({ code: 'AAA', points: '50' });
});

describe.each(['custom', 'sp-asx', 'ftse-asfa', 'storm'] as const)(
  'a rebasing under %s',
  (rulebook) => {
    // On 15 April the index gains a thirtieth.
    test.each([
      [{ multiple: '0.1' }, '103.33', '0.1', '-900'],
      [{ level: '3000' }, '3100.00', '3', '2000'],
    ])('by %j leaves the past and the return alone', (scale, level, rebasedBy, points) => {
      const past = governed(rulebook);
      const { index } = past;
      past.decide(
        { action: 'rebase-index', index, effective: '2019-04-15', ...scale },
        { announce: {} },
      );
      expect(past.levelsOf(index, { from: '2019-04-12', to: '2019-04-16' } as any)).toMatchObject([
        { level: '1000.00' },
        { level, rebasedBy },
        { level },
      ]);
      expect(past.notices(SUBSCRIBER)[0].content).toContain(
        `${past.book.findFamilyOf(index).index(index).name} is rebased`,
      );
      expect(
        explained(past, index, '2019-04-15').filter(({ item }) => item === 'rebased'),
      ).toMatchObject([{ points, decision: expect.any(String) }, { divisor: expect.any(String) }]);
    });
  },
);

test('a rebasing takes one scale, and a day after the base', () => {
  const past = governed();
  const rebase = { action: 'rebase-index', index: 'fam', effective: '2019-04-15' };
  for (const wrong of [{}, { level: '1', multiple: '1' }, { level: '1', effective: '2019-04-01' }])
    expect(refusalOf(() => past.decide({ ...rebase, ...wrong })).code).toBe('bad-rebasing');
});

test("a family goes on from each index's own divisor, and its equal-weight index from its shares", () => {
  const divisor = { 'fam-200': '6000000', 'fam-100-ew': '0.25' };
  const past = governed('sp-asx', {
    definition: { base: { date: '2019-04-01', value: '1000', divisor } },
  });
  const held = (date: string) => ({
    shares: Object.entries({ AAA: 30, BBB: 5, CCC: 20 }).map(([code, shares]) => ({
      date,
      index: 'fam-100-ew',
      code,
      shares,
    })),
  });
  past.import(held('2019-04-01'));
  const days = { from: '2019-04-12', to: '2019-04-15' };
  // 30 billion becomes 31. The equal-weight index's 300 + 100 + 100 becomes 390 + 100 + 80.
  expect(levels(past, 'fam-200', days)).toEqual(['5000.00', '5166.67']);
  expect(levels(past, 'fam-300', days)).toEqual(['1000.00', '1033.33']);
  expect(levels(past, 'fam-100-ew', days)).toEqual(['2000.00', '2280.00']);
  expect(refusalOf(() => past.import(held('2019-04-15'))).details.problems![0]!.message).toContain(
    'opening shares',
  );
});

test("a rebased research portfolio keeps its year's return", () => {
  const past = history();
  past.define({ id: 'desk', rulebook: 'research', base: { date: BASE, value: '1000' } });
  past.import({
    securities: 'code,name\nAAA,Alpha',
    analysts: `date,analyst,status\n${BASE},Analyst A,lead`,
    recommendations: `date,code,analysts,recommendation\n${BASE},AAA,Analyst A,Buy`,
    prices: 'date,code,close\n2019-05-06,AAA,10\n2019-05-07,AAA,11\n2019-05-08,AAA,12',
  });
  const family = past.book.family('desk');
  const rebasing = { index: 'desk', multiple: '0.1', basis: { clause: 'Discretion' } };
  past.given(family.draft(indexRebased, '2019-05-08' as any, rebasing));
  expect(levels(past, 'desk')).toEqual(['1000.00', '1100.00', '120.00']);
  const [year] = yearResults(
    family,
    family.index('desk'),
    past.view().replay.levels(family, 'desk'),
  );
  expect(year!.closing.percent.toFixed(6)).toBe('20.000000');
});
