import { threeCompanies } from './three-companies';

const HOLDERS = 'date,code,holder,type,percent\n2019-07-01,AAA,Parent,controlling,85';
const GICS = 'date,code,scheme,value\n2019-07-01,AAA,gics,15\n2019-07-01,BBB,gics,40';

test.each([
  [{ holders: HOLDERS }, 'holders, so x will not use those of AAA.'],
  [{ classifications: GICS }, 'classifications, so x will not use those of AAA, BBB.'],
  [
    { 'company-events': 'date,code,event\n2019-07-02,BBB,liquidation' },
    'company-events, so x will not use those of BBB.',
  ],
  [
    {
      'buy-backs':
        'date,code,shares,price,capital,dividend,tax-value\n2019-07-02,AAA,100,8.6,0.6,8,10',
    },
    'buy-backs, so x will not use those of AAA.',
  ],
])("a member's %j is named as unused", (facts, words) => {
  expect(threeCompanies({}, facts).warnings).toEqual([
    `The custom rulebook does not read ${words}`,
  ]);
});

test("an outsider's fact is named only when it joins", () => {
  const index = threeCompanies(
    { DDD: [1, 1, 1, 1] },
    { securities: 'code,name\nDDD,Delta', holders: HOLDERS.replace('AAA', 'DDD') },
  );
  expect(index.warnings).toEqual([]);
  const { warnings } = index.import({
    shares: 'date,code,shares\n2019-07-01,DDD,1',
    constituents: 'date,index,code\n2019-07-03,x,DDD',
  });
  expect(warnings).toEqual([expect.stringMatching(/does not read holders.* DDD/)]);
});

test('a rulebook that reads a kind names the values that it does not', () => {
  const index = threeCompanies({});
  index.define({ id: 'asx', rulebook: 'sp-asx', base: { date: '2019-07-01', value: '1000' } });
  index.import({ constituents: 'date,index,code\n2019-07-01,asx-20,AAA' });
  expect(index.import({ classifications: GICS }).warnings).toEqual([]);
  const { warnings } = index.import({
    classifications: 'date,code,scheme,value\n2019-07-01,AAA,storm,resources',
  });
  expect(warnings).toContain(
    'The sp-asx rulebook does not read classifications with scheme storm, so asx will not use those of AAA.',
  );
});
