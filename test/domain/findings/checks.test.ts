import { governed, EXCLUDE } from '../../support/memory/committee';
import { history } from '../../support/memory/history';
import {
  BASE,
  brief,
  type Change,
  closes,
  DAYS,
  found,
  OPENING,
  SECOND,
  split,
  THIRD,
  twenty,
} from './twenty';

test('ordinary days, actions and figures raise nothing', () => {
  const ordinary: Change = (code, day, usual) => {
    if (code === 'AAA' && day >= 2) return usual / 2;
    if (code === 'CCC' && day >= 2) return usual * 0.82;
    return code === 'DDD' && day === 1 ? null : usual;
  };
  expect(
    found({
      prices: closes(30, ordinary),
      actions: split(THIRD),
      shares: `date,code,shares\n${THIRD},AAA,2000000\n${THIRD},EEE,1100000`,
      iwf: `date,code,iwf\n${THIRD},FFF,0.8`,
      dividends: `date,code,amount\n${THIRD},GGG,0.5\n${DAYS[25]},GGG,0.5`,
    }),
  ).toEqual([]);
});

test('a decided change is a finding until its notice is released', () => {
  const past = governed();
  past.decide(EXCLUDE, { id: 'removal' });
  expect(past.findings({ check: 'unannounced' })).toMatchObject([
    { date: '2019-04-15', code: 'CCC' },
  ]);
  past.send('announce-decision', { decision: 'removal' });
  expect(past.findings({ check: 'unannounced' })).toEqual([]);
});

test("a portfolio's holdings are checked too", () => {
  const past = history();
  past.define({ id: 'research', rulebook: 'research', base: { date: BASE, value: '1000' } });
  past.import({
    securities: OPENING.securities!,
    prices: closes(2, (code, day, usual) =>
      day && ['AAA', 'DDD'].includes(code) ? usual / 2 : usual,
    ),
    analysts: `date,analyst,status\n${BASE},Lead analyst,lead`,
    recommendations: `date,code,analysts,recommendation
      ${BASE},AAA,Lead analyst,Buy
      ${BASE},CCC,Lead analyst,Buy`,
  });
  expect(brief(past.findings())).toEqual([`${SECOND} move AAA`]);
});

describe('a finding is a function of the record', () => {
  const faulty: Change = (code, day, usual) => {
    if (code === 'CCC' && day >= 10 && day < 50) return null;
    return code === 'AAA' && day >= 30 ? usual / 2 : usual;
  };
  const dividends = `date,code,amount\n${DAYS[44]},DDD,0.08\n${DAYS[45]},DDD,0.08`;

  test('whatever the order of import', () => {
    const past = history();
    past.define({ id: 'twenty', rulebook: 'custom', base: { date: BASE, value: '1000' } });
    const prices = closes(60, faulty);
    past.import({ prices: prices.slice(600) });
    past.import({ securities: (OPENING.securities as any[]).toReversed(), dividends });
    past.import({ ...OPENING, prices: prices.slice(0, 600) });
    const expected = found({ prices, dividends });
    expect(expected).toHaveLength(6);
    // A fact's place in the log is all that may differ.
    const unplaced = (rows: any[]) => rows.map((row) => ({ ...row, fact: undefined }));
    expect(unplaced(past.findings())).toEqual(unplaced(expected));
  });

  test('wherever the replay begins', () => {
    const past = twenty({ prices: closes(60, faulty), dividends });
    const oneByOne = DAYS.slice(0, 60).flatMap((day) => past.findings({ from: day, through: day }));
    expect(oneByOne).toEqual(past.findings());
  });

  test('under the thresholds in force on its day', () => {
    const past = governed('custom', { definition: { parameters: { 'check-move': '0.3' } } });
    expect(past.findings({ check: 'move' })).toEqual([]);
    const amend = (from: string) => {
      const branch = past.branch();
      const data = { name: 'check-move', value: '0.2', basis: { clause: 'Data checks' } };
      branch.given({
        type: 'parameter-amended',
        kind: 'determination',
        date: from,
        family: 'fam',
        data,
      });
      return brief(branch.findings({ check: 'move' }));
    };
    expect(amend('2019-04-16')).toEqual([]);
    expect(amend('2019-04-15')).toEqual(['2019-04-15 move AAA']);
  });
});
