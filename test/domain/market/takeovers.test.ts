import { causesOf, threeCompanies } from './three-companies';

const actions = (...rows: string[]) =>
  ['date,code,action,new,old,amount,other', ...rows].join('\n');
const FOR_BOTH = actions('2019-07-02,BBB,acquired,3,2,4,AAA');
const UNTRADED = { AAA: [10, 12, 12, 13], BBB: [20] };

describe('a takeover for shares and cash', () => {
  test("values the target at the acquirer's close, and then adds the new shares", () => {
    const index = threeCompanies(UNTRADED, { actions: FOR_BOTH });
    // BBB closes at 1.5 × 12 + 4 = 22: 33,000 ÷ 30. Then 1,750 AAA and the CCC go from 31,000 to 32,750.
    expect(index.levels()).toEqual([1000, 1100, 1100, 1162.0968]);
    expect(index.shares('2019-07-02')).toEqual({ AAA: 1000, BBB: 500, CCC: 2000 });
    expect(index.shares('2019-07-03')).toEqual({ AAA: 1750, CCC: 2000 });
  });

  test('is explained on both days, for both companies', () => {
    const index = threeCompanies(UNTRADED, { actions: FOR_BOTH });
    const terms = 'BBB was acquired by AAA, 3 for 2 and 4 a share in cash';
    expect(index.explained('2019-07-02', 'price', 'BBB')).toContain(`from 20 to 22; ${terms}`);
    expect(index.explained('2019-07-03', 'left', 'BBB')).toContain(terms);
    expect(index.explained('2019-07-03', 'reweighted', 'AAA')).toContain(`to 1750 at 12; ${terms}`);
  });

  test("keeps the target's own close, if it has one", () => {
    const index = threeCompanies({ ...UNTRADED, BBB: [20, 19] }, { actions: FOR_BOTH });
    expect(index.levels()[1]).toBe(1050);
  });

  test.each(['2019-07-02', '2019-07-03'])('gives way to a count stated for %s', (date) => {
    const shares = `date,code,shares\n${date},AAA,1700`;
    expect(threeCompanies(UNTRADED, { actions: FOR_BOTH, shares }).shares('2019-07-04').AAA).toBe(
      1700,
    );
  });

  test("counts the target's shares after its split, and comes before the acquirer's", () => {
    const rows = actions(
      '2019-07-02,BBB,split,2,1',
      '2019-07-02,BBB,acquired,3,4,,AAA',
      '2019-07-03,AAA,split,2,1',
    );
    const index = threeCompanies({ AAA: [10, 10, 5, 5], BBB: [20] }, { actions: rows });
    expect(index.shares('2019-07-03').AAA).toBe(3500);
  });

  test('changes no other holding of an equal-weight index', () => {
    const index = threeCompanies(UNTRADED, { actions: FOR_BOTH }, { weighting: 'equal' });
    // Thirds gain 20% and 10%. Then AAA is 1.2 of 2.2, and gains a twelfth.
    expect(index.levels()).toEqual([1000, 1100, 1100, 1150]);
  });
});

test('a takeover for cash needs no known bidder', () => {
  const index = threeCompanies(
    { BBB: [20] },
    { actions: actions('2019-07-02,BBB,acquired,,,26,BIDCO') },
  );
  expect(index.levels()).toEqual([1000, 1100, 1100, 1100]);
  expect(index.shares('2019-07-03')).toEqual({ AAA: 1000, CCC: 2000 });
});

test("all of a company's lines leave with it", () => {
  const index = threeCompanies(
    {},
    { actions: FOR_BOTH, lines: 'date,code,main\n2019-07-01,CCC,BBB' },
  );
  expect(index.shares('2019-07-03')).toEqual({ AAA: 1750 });
  expect(index.explained('2019-07-03', 'left', 'CCC')).toContain('BBB was acquired by AAA');
});

test('a day is not calculated while neither company has a close to value the terms by', () => {
  const facts = {
    securities: 'code,name\nDDD,Delta',
    actions: actions('2019-07-02,BBB,acquired,1,1,,DDD'),
  };
  const index = threeCompanies({ BBB: [20] }, facts);
  expect(causesOf(index.levels)).toContain('neither has a close');
});

test.each([
  ['2019-07-02,BBB,acquired,1,1,,ZZZ', 'ZZZ is not a known code'],
  ['2019-07-02,BBB,acquired,1,1,,', 'other is missing'],
  ['2019-07-02,BBB,acquired,1,,,AAA', 'old is missing'],
  ['2019-07-02,BBB,convert,1,1,,BBB', 'its own shares'],
  ['2019-07-02,BBB,acquired,1,1,,AAA\n2019-07-02,AAA,acquired,1,1,,BBB', 'cannot issue shares'],
])('%s is refused', (row, cause) => {
  expect(causesOf(() => threeCompanies({}, { actions: actions(row) }))).toContain(cause);
});

test('a line that converts into another adds to its shares, and moves no level', () => {
  const index = threeCompanies(
    { CCC: [5] },
    { actions: actions('2019-07-02,CCC,convert,1,2,,AAA') },
  );
  expect(index.levels()).toEqual([1000, 1000, 1000, 1000]);
  expect(index.shares('2019-07-03')).toEqual({ AAA: 2000, BBB: 500 });
  expect(index.explained('2019-07-03', 'left', 'CCC')).toContain('converted into AAA, 1 for 2');
});

test('securities that are stapled give the new one its shares and its previous close', () => {
  const index = threeCompanies(
    { AAA: [10, 10], BBB: [20, 23], STP: [0, 0, 11, 11] },
    {
      securities: 'code,name,type,listed\nSTP,Stapled,stapled,2019-07-03',
      actions: actions('2019-07-02,AAA,staple,1,1,,STP', '2019-07-02,BBB,staple,2,1,,STP'),
      constituents: 'date,index,code\n2019-07-03,x,STP',
    },
  );
  // $21,500 of parts make 2,000 securities at 10.75. At 11, the index is worth 32,000.
  expect(index.shares('2019-07-03')).toEqual({ STP: 2000, CCC: 2000 });
  expect(index.levels()).toEqual([1000, 1050, 1066.6667, 1066.6667]);
  expect(index.explained('2019-07-03', 'joined', 'STP')).toMatch(
    /2000 at 10.75.*AAA was stapled into STP.*BBB was stapled/,
  );
});

test('securities that are stapled one to one make one that is worth them both', () => {
  const index = threeCompanies(
    { AAA: [10, 10], BBB: [20, 23], STP: [0, 0, 22, 22] },
    {
      securities: 'code,name,type,listed\nSTP,Stapled,stapled,2019-07-03',
      actions: actions('2019-07-02,AAA,staple,1,1,,STP', '2019-07-02,BBB,staple,1,1,,STP'),
      shares: 'date,code,shares\n2019-07-03,STP,1000',
      constituents: 'date,index,code\n2019-07-03,x,STP',
    },
  );
  // $21,500 of parts make 1,000 securities at 21.50. At 22, the index is worth 32,000.
  expect(index.shares('2019-07-03')).toEqual({ STP: 1000, CCC: 2000 });
  expect(index.levels()).toEqual([1000, 1050, 1066.6667, 1066.6667]);
});

describe('a scheme', () => {
  const news = (...rows: string[]) => ({
    'company-events': [
      'date,code,event,other,implementation',
      '2019-06-03,BBB,scheme,AAA,2019-07-02',
      ...rows,
    ].join('\n'),
  });
  const lastDay = ({ book }: ReturnType<typeof threeCompanies>) => book.securities.lastDay(2);

  test('ends its company after the close of its implementation date', () => {
    const index = threeCompanies({}, news());
    expect(index.shares('2019-07-02')).toHaveProperty('BBB');
    expect(index.shares('2019-07-03')).toEqual({ AAA: 1000, CCC: 2000 });
    expect(index.explained('2019-07-03', 'left', 'BBB')).toContain(
      'to be implemented on 2019-07-02',
    );
  });

  test.each([
    ['2019-07-01,BBB,scheme,AAA,2019-07-03', '2019-07-03'],
    ['2019-07-01,BBB,lapsed,,', undefined],
    ['2019-07-01,BBB,lapsed,CCC,', '2019-07-02'],
    ['2019-07-03,BBB,lapsed,,', '2019-07-02'],
  ])('after the news %s has the last day %s', (row, day) => {
    expect(lastDay(threeCompanies({}, news(row)))).toBe(day);
  });

  test('takes the terms that are recorded for that day', () => {
    const index = threeCompanies(UNTRADED, { ...news(), actions: FOR_BOTH });
    expect(index.levels()).toEqual([1000, 1100, 1100, 1162.0968]);
  });
});
