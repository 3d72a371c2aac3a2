import { governed } from '../../support/memory/committee';
import { BASE, brief, closes, found, scaled, SECOND, split, THIRD } from './twenty';

describe('shares, floats and dividends', () => {
  test('shares in thousands, but not where they do not weigh', () => {
    const facts = { prices: closes(2), shares: `date,code,shares\n${SECOND},AAA,1000` };
    // The divisor falls to 190,010, and 999,000 shares at 10.1 are 53.10 points.
    expect(found(facts)).toMatchObject([
      {
        check: 'shares',
        points: '-53.10',
        what: expect.stringContaining('this count were in thousands'),
      },
    ]);
    expect(found(facts, { weighting: 'equal' })).toEqual([]);
  });

  test('a count that is dated before the split that it follows', () => {
    const rows = found({
      prices: closes(3, scaled('AAA', 2, 1 / 4)),
      shares: `date,code,shares\n${SECOND},AAA,4000000`,
      actions: split(THIRD, '4,1'),
    });
    expect(rows).toMatchObject([
      { date: SECOND, what: expect.stringContaining(`4-for-1 split of ${THIRD}`) },
    ]);
  });

  test('a reason explains a large issue, but not a wrong unit', () => {
    const shares = `date,code,shares,reason\n${SECOND},AAA,1500000,placement\n${SECOND},CCC,1100,placement`;
    expect(brief(found({ prices: closes(2), shares }))).toEqual([`${SECOND} shares CCC`]);
  });

  test('a float with its point misplaced', () => {
    const iwf = `date,code,iwf\n${BASE},AAA,0.2\n${SECOND},AAA,0.02\n${SECOND},CCC,0.6`;
    expect(found({ prices: closes(2), iwf }).map(({ what }) => what)).toEqual([
      'The free float of CCC went from 1 to 0.6.',
      'The free float of AAA went from 0.2 to 0.02. Likely cause: a misplaced decimal point.',
    ]);
  });

  test('a dividend in cents', () => {
    expect(
      found({ prices: closes(2), dividends: `date,code,amount\n${SECOND},AAA,8` }),
    ).toMatchObject([
      {
        ...{ check: 'yield', points: '40.00' },
        what: 'The dividend of AAA, 8, is 80.0% of its previous close of 10. Likely cause: a wrong unit, such as cents.',
      },
    ]);
  });

  test('one dividend on adjacent days', () => {
    const dividends = `date,code,amount\n${SECOND},AAA,0.08\n${THIRD},AAA,0.08`;
    expect(brief(found({ prices: closes(3), dividends }))).toEqual(
      [SECOND, THIRD].map((day) => `${day} dividend-repeated AAA`),
    );
  });
});

test('a classification that cannot place a member among resources or industrials', () => {
  const past = governed('sp-asx');
  past.import({
    classifications: `date,code,scheme,value
      2019-04-01,AAA,gics,1510
      2019-04-01,BBB,gics,4010
      2019-04-01,CCC,gics,15104020`,
  });
  expect(past.findings({ check: 'classification' })).toMatchObject([
    { date: '2019-04-01', code: 'AAA', what: expect.stringContaining('resources') },
  ]);
});
