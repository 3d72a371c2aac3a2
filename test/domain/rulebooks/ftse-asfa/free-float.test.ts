import { codes, type Company, ftse, MEMBERS } from './market';

const LARGE = { shares: 1e9 };
const reported = (...rows: string[]) => ({ iwf: ['date,code,iwf', ...rows].join('\n') });

/** Outsiders F0, F1 and so on, in one review. */
function outsiders(companies: Company[], files?: Record<string, string>) {
  const named = Object.fromEntries(companies.map((each, at) => [`F${at}`, each]));
  return ftse({ companies: named, files }).review();
}

test('6.5: the screen', () => {
  const cases: [Company, string][] = [
    [{ ...LARGE, float: 0.05 }, 'reject 6.5 A'],
    [{ ...LARGE, float: 0.0501 }, 'add 6.3.1'],
    [{ shares: 500_000_000, float: 0.15 }, 'reject 6.5 B'],
    [{ shares: 500_000_001, float: 0.15 }, 'add 6.3.1'],
    [{ shares: 1e6, float: 0.1501 }, 'add 6.3.1'],
  ];
  const review = outsiders(cases.map(([company]) => company));
  expect(cases.map((_, at) => review.verdict('all', `F${at}`))).toEqual(
    cases.map(([, verdict]) => verdict),
  );
});

test('6.5 C and 6.6.1 C: the bands, at a review and at the base date', () => {
  // prettier-ignore
  const bands: [number, string][] = [
    [0.0501, '0.06'], [0.12, '0.12'], [0.15, '0.15'], [0.1501, '0.2'], [0.2, '0.2'], [0.2001, '0.3'],
    [0.3, '0.3'], [0.3001, '0.4'], [0.4, '0.4'], [0.4001, '0.5'], [0.5, '0.5'], [0.5001, '0.75'],
    [0.75, '0.75'], [0.7501, '1'],
  ];
  const companies = Object.fromEntries(bands.map(([float], at) => [`F${at}`, { ...LARGE, float }]));
  const entering = ftse({ companies }).review().figures('iwf');
  const opened = ftse({ companies, members: { all: Object.keys(companies) } });
  for (const [at, [float, iwf]] of bands.entries()) {
    const held = opened.holding(`F${at}`, '2019-08-01');
    expect([float, entering[`F${at}`] ?? '1', held.iwf]).toEqual([float, iwf, iwf]);
  }
});

test('6.6.1 F: a member moves to the next band only when it is over 5 points inside it', () => {
  // prettier-ignore
  const moves: [number, number, string?][] = [
    [0.5, 0.55], [0.5, 0.5501, '0.75'], [0.75, 0.45], [0.75, 0.4499, '0.5'],
    [0.75, 0.8], [0.75, 0.8001, '1'], [1, 0.7], [1, 0.6999, '0.75'],
    [0.2, 0.25], [0.2, 0.2501, '0.3'], [0.3, 0.1501], [0.4, 0.31],
    // More than one band.
    [0.3, 0.4001, '0.5'], [1, 0.5, '0.5'],
    // The 15% limit.
    [0.2, 0.15, '0.15'], [0.15, 0.1501, '0.2'], [0.12, 0.125, '0.13'],
  ];
  const companies = Object.fromEntries(moves.map(([float], at) => [`F${at}`, { ...LARGE, float }]));
  const files = reported(...moves.map(([, float], at) => `2019-08-12,F${at},${float}`));
  const series = ftse({ companies, members: { all: Object.keys(companies) }, files });
  series.publish();
  const changed = series.review().figures('iwf');
  expect(moves.map(([from, to], at) => [from, to, changed[`F${at}`]])).toEqual(
    moves.map(([from, to, iwf]) => [from, to, iwf]),
  );
});

test('6.6.1 A and B: the register of holders', () => {
  const always = ['government', 'director', 'employee-plan', 'public-company', 'strategic'];
  const ifLarge = [
    'sovereign-wealth-fund',
    'founder',
    'private-equity',
    'private-company',
    'individual',
  ];
  const never = [
    'government-pension',
    'pension-fund',
    'insurer',
    'nominee',
    'investment-fund',
    'etf',
  ];
  /** A holder's type, its holdings on successive days, the float that results, and any lock-in. */
  type Case = [string, number[], string, string?];
  const cases: Case[] = [
    ...always.map((type): Case => [type, [1], '0.99']),
    ...ifLarge.flatMap((type): Case[] => [
      [type, [10], '0.9'],
      [type, [9.99], '1'],
    ]),
    ...never.map((type): Case => [type, [30], '1']),
    ['founder', [12, 7], '0.93'],
    ['founder', [12, 6.99], '1'],
    ['founder', [12, 6, 8], '1'],
    ['pension-fund', [4], '0.96', '2019-08-30'],
    ['pension-fund', [4], '1', '2019-08-29'],
  ];
  const rows = cases.flatMap(([type, holdings, , locked = ''], at) =>
    holdings.map(
      (percent, day) => `2019-08-0${day + 5},F${at},Holder,${type},${percent},${locked}`,
    ),
  );
  const holders = ['date,code,holder,type,percent,locked-until', ...rows].join('\n');
  const { details } = outsiders(
    cases.map(() => LARGE),
    { holders },
  );
  const floatOf = (at: number) =>
    details.evidence.find((each: any) => each.code === `F${at}`).figures['free-float'];
  expect(cases.map(([type, holdings], at) => [type, holdings, floatOf(at)])).toEqual(
    cases.map((each) => each.slice(0, 3)),
  );
});

test("an opening member's IWF comes from its register", () => {
  const holders =
    'date,code,holder,type,percent\n2019-08-01,C001,State,government,35\n2019-08-01,C001,Board,director,20';
  const series = ftse({ files: { holders } });
  series.publish();
  expect(series.holding('C001', '2019-08-01').iwf).toBe('0.5');
});

describe('6.6.1 D and E: between reviews', () => {
  function iwfs(files: Record<string, string>, ...days: string[]) {
    const series = ftse({ files: { ...reported('2019-08-12,C003,0.6'), ...files } });
    series.publish();
    const held: string[] = [];
    for (const day of days) held.push(series.holding('C003', day).iwf);
    return held;
  }
  const takeover = (date: string) => ({
    'company-events': `date,code,event,percent\n${date},C003,takeover,40`,
  });

  test('a new float waits for the review', () => {
    expect(iwfs({}, '2019-08-30')).toEqual(['1']);
  });

  test.each([
    [
      'a corporate action',
      { actions: 'date,code,action,new,old,amount\n2019-08-12,C003,rights,1,4,5' },
      '2019-08-09',
      '2019-08-12',
    ],
    [
      'a large share change',
      { shares: 'date,code,shares\n2019-08-12,C003,15000000' },
      '2019-08-15',
      '2019-08-16',
    ],
    ['a bid of ten days before', takeover('2019-07-29'), '2019-08-09', '2019-08-12'],
  ])('it goes with %s', (_, files, before, from) => {
    expect(iwfs(files, before, from)).toEqual(['1', '0.75']);
  });

  test('an older bid does not explain it', () => {
    expect(iwfs(takeover('2019-07-26'), '2019-08-30')).toEqual(['1']);
  });

  test.each([
    [0.51, []],
    [0.5, ['6.6.1 D']],
    [0.1, ['7.2.1']],
  ])('a float of %d puts %j on the docket', (float, clauses) => {
    const series = ftse({ files: reported(`2019-08-12,C003,${float}`) });
    series.publish();
    expect(series.proposals().map(({ clause }) => clause)).toEqual(clauses);
  });

  test('June reviews floats too, and proposes to remove a member that fails', () => {
    const files = reported('2019-05-13,C003,0.6', '2019-05-13,C002,0.04');
    const series = ftse({
      base: '2019-05-01',
      through: '2019-05-31',
      members: MEMBERS,
      files,
    });
    const review = series.review('2019-06');
    expect(review.figures('iwf')).toEqual({ C002: '0.04', C003: '0.75' });
    expect(review.after('200')).toEqual(['C001', ...codes(3, 8)]);
    expect(review.details.proposals).toMatchObject([
      { summary: expect.stringContaining('Remove C002') },
    ]);
  });
});
