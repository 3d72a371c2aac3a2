import { causesOf, threeCompanies } from './three-companies';

const actions = (...rows: string[]) =>
  ['date,code,action,new,old,amount,other,other-price', ...rows].join('\n');

describe.each(['spin-off', 'unstaple'])('a %s that joins on its ex-date', (action) => {
  const facts = {
    securities: 'code,name\nNEW,Newcomer',
    shares: 'date,code,shares\n2019-07-02,NEW,500',
    constituents: 'date,index,code\n2019-07-02,x,NEW',
    actions: actions(`2019-07-02,AAA,${action},1,2,4,NEW`),
  };

  test.each([0, 3])('opens at its stated price, with %d as an earlier close', (deferred) => {
    const index = threeCompanies({ AAA: [10, 8, 8, 8], NEW: [deferred, 4.6, 4.6, 4.6] }, facts);
    // The divisor stays at 30, and 500 shares gain 60 cents.
    expect(index.levels()[1]).toBe(1010);
    expect(index.explained('2019-07-02', 'adjusted', 'AAA')).toContain(
      action === 'unstaple' ? 'unstapled NEW' : 'spun off NEW',
    );
  });
});

test('a member that is distributed to holders keeps its own previous close', () => {
  const index = threeCompanies(
    { AAA: [10, 9, 9, 9] },
    { actions: actions('2019-07-02,AAA,spin-off,1,4,4,CCC') },
  );
  expect(index.levels()[1]).toBe(1000);
});

describe('rights to another security', () => {
  test("take their worth at its previous close off the holder's price, and add no shares", () => {
    // One BBB at 14 for every four AAA is worth (20 − 14) ÷ 4.
    const index = threeCompanies(
      { AAA: [10, 8.5, 8.5, 8.5] },
      { actions: actions('2019-07-02,AAA,rights,1,4,14,BBB') },
    );
    expect(index.levels()[1]).toBe(1000);
    expect(index.shares('2019-07-02')).toEqual({ AAA: 1000, BBB: 500, CCC: 2000 });
    expect(index.explained('2019-07-02', 'adjusted', 'AAA')).toContain(
      'at 8.5; AAA went ex rights to BBB',
    );
  });

  test('are worth nothing above that close', () => {
    expect(
      threeCompanies({}, { actions: actions('2019-07-02,AAA,rights,1,4,21,BBB') }).levels()[1],
    ).toBe(1000);
  });

  test('take a stated price for a security that has none', () => {
    const index = threeCompanies(
      { AAA: [10, 9, 9, 9] },
      { actions: actions('2019-07-02,AAA,rights,1,2,3,IPO,5') },
    );
    expect(index.levels()[1]).toBe(1000);
  });

  test.each([
    [{}, 'IPO, which is not a known code'],
    [{ securities: 'code,name\nIPO,Float' }, 'IPO, which has no close'],
  ])('are refused without one', (facts, cause) => {
    const rights = actions('2019-07-02,AAA,rights,1,2,3,IPO');
    expect(causesOf(() => threeCompanies({}, { ...facts, actions: rights }))).toContain(cause);
  });

  test('are ordinary rights if they name their own security', () => {
    const index = threeCompanies(
      { AAA: [10, 8, 8, 8] },
      { actions: actions('2019-07-02,AAA,rights,1,1,6,AAA') },
    );
    expect(index.shares('2019-07-02').AAA).toBe(2000);
  });
});

describe('a call on a partly-paid share', () => {
  const calls = 'date,code,due,amount\n2019-06-03,CCC,2019-07-03,2';
  const paidUp = { CCC: [5, 5, 7, 7.7] };

  test.each([
    // 2,000 shares gain 70 cents on $34,000.
    ['float-cap', 1041.1765],
    // A third of the index gains 10%.
    ['equal', 1033.3333],
    // 70 cents on $37.
    ['price', 1018.9189],
  ])('is no gain in a %s index', (weighting, later) => {
    const index = threeCompanies(paidUp, { calls }, { weighting });
    expect(index.levels()).toEqual([1000, 1000, 1000, later]);
    expect(index.explained('2019-07-03', 'adjusted', 'CCC')).toContain('at 7; CCC has a call of 2');
  });

  test('is as last reported', () => {
    const index = threeCompanies({}, { calls: `${calls}\n2019-07-01,CCC,2019-07-03,0` });
    expect(index.levels()).toEqual([1000, 1000, 1000, 1000]);
  });
});
