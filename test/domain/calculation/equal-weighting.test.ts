import { history } from '../../support/memory/history';

/** Three members at 10 on Friday 21 June 2019, the third of its month. Only AAA then moves, to 20. */
function mondayLevel(files: Record<string, string>) {
  const family = history();
  const base = { date: '2019-06-21', value: '1000' };
  family.define({ id: 'even', rulebook: 'custom', weighting: 'equal', base });
  const rows = (row: (code: string) => string) => ['AAA', 'BBB', 'CCC'].map(row).join('\n');
  family.import({
    securities: `code,name\n${rows((code) => `${code},Company`)}\nDDD,Joiner\nEEE,Joiner`,
    constituents: `date,index,code\n${rows((code) => `2019-06-21,even,${code}`)}`,
    prices: `date,code,close\n${rows((code) => `2019-06-21,${code},10`)}
      2019-06-21,DDD,10
      2019-06-21,EEE,10
      2019-06-24,AAA,20`,
  });
  family.import(files);
  return family.levelsOf('even')[1].level;
}

describe('an index based on a third Friday is rebalanced after that close', () => {
  test('so two joiners for one leaver leave four quarters', () => {
    const constituents = `date,index,code,change
      2019-06-24,even,CCC,remove
      2019-06-24,even,DDD,add
      2019-06-24,even,EEE,add`;
    expect(mondayLevel({ constituents })).toBe('1250.00');
  });

  test("so Monday's special dividend leaves three thirds", () => {
    const actions = 'date,code,action,amount\n2019-06-24,BBB,special-dividend,5';
    expect(mondayLevel({ actions })).toBe('1333.33');
  });
});
