import { desk } from './desk';

const JUNE = { from: '2019-06-04', to: '2019-06-27' };

describe.each([
  ['long', 'Buy', 1],
  ['short', 'Sell', -1],
])('a %s position', (_, words, sign) => {
  const recommendations = `2019-06-03,AAA,Lead,${words}\n`;
  const exAt = (close: number) => ({ AAA: { '2019-06-05': close } });

  it.each([
    ['split,5,4,,', 8, 12_500],
    ['split,1,4,,', 40, 2500],
    ['rights,1,1,6,', 8, 12_500],
    ['rights,1,1,10,', 10, 10_000],
    ['capital-return,,,2,', 8, 12_500],
    ['special-dividend,,,2,', 8, 12_500],
  ])('keeps its value through %s', (action, close, units) => {
    const research = desk(exAt(close), {
      recommendations,
      actions: `2019-06-05,AAA,${action}`,
    });
    expect(research.units('research', '2019-06-05')).toEqual({ AAA: sign * units });
    expect(research.level('research', '2019-06-06')).toBe('1000.00');
  });

  it("closes out an uncovered new security at that security's first close", () => {
    const research = desk(
      { ...exAt(8), KID: { '2019-06-03': 0, '2019-06-05': 5, '2019-06-06': 9 } },
      { recommendations, actions: '2019-06-05,AAA,spin-off,1,2,4,KID' },
    );
    expect(research.trades(JUNE)).toEqual([
      `06-05 Lead receive ${sign * 5000} KID ${sign * 25_000} corporate-action`,
      `06-05 Lead ${sign > 0 ? 'sell' : 'buy'} ${-sign * 5000} KID ${-sign * 25_000} uncovered-security`,
    ]);
    expect(research.level('research', '2019-06-06')).toBe(`${1000 + sign * 50}.00`);
  });

  it.each([
    ['an unknown code', 'NEW'],
    ["a delisted company's code", 'BBB'],
  ])('closes out a new security with %s at its stated price', (_, code) => {
    const research = desk(
      { ...exAt(8), BBB: { '2019-06-04': 0 } },
      {
        recommendations,
        actions: `2019-06-03,BBB,delist,,,,\n2019-06-05,AAA,spin-off,1,2,4,${code}`,
      },
    );
    expect(research.level('research', '2019-06-06')).toBe('1000.00');
  });

  it('adds a new security that is covered to the position in it', () => {
    const research = desk(exAt(8), {
      recommendations: `${recommendations}2019-06-03,BBB,Lead,${words}`,
      actions: '2019-06-05,AAA,spin-off,1,5,10,BBB',
    });
    expect(research.units('research', '2019-06-05')).toEqual({
      AAA: sign * 10_000,
      BBB: sign * 12_000,
    });
  });

  it('counts a dividend on its ex-date, and turns it into units on its payment date', () => {
    const research = desk(
      { AAA: { '2019-06-11': 8 } },
      { recommendations, dividends: '2019-06-05,AAA,0.4,2019-06-10' },
    );
    expect(research.level('research', '2019-06-05')).toBe(`${1000 + sign * 40}.00`);
    expect(research.trades(JUNE)).toEqual([
      `06-05 Lead accrue 0 AAA ${sign * 4000} dividend`,
      `06-11 Lead reinvest ${sign * 500} AAA ${sign * 4000} dividend`,
    ]);
  });

  it('reinvests at once a dividend that has no payment date', () => {
    const research = desk({}, { recommendations, dividends: '2019-06-05,AAA,0.4,' });
    expect(research.units('research', '2019-06-05')).toEqual({ AAA: sign * 10_400 });
  });

  it.each([
    ['2019-06-05,AAA,Lead,Hold', '06-05', 'recommendation'],
    ['2019-06-12,AAA,Lead,Cease', '06-12', 'coverage-ceased'],
    ['', '06-28', 'reset'],
  ])('settles an accrual in cash after "%s", on %s', (report, day, cause) => {
    const research = desk(
      {},
      { recommendations: recommendations + report, dividends: '2019-06-05,AAA,0.4,2019-07-02' },
    );
    const trades = research.trades().filter((trade) => /settle|reinvest/.test(trade));
    expect(trades).toEqual([`${day} Lead settle 0 AAA ${sign * 4000} ${cause}`]);
  });

  it('takes its accrual along to another analyst, and has none if it opens on the ex-date', () => {
    const research = desk(
      {},
      {
        recommendations: `${recommendations}2019-06-06,AAA,Senior,${words}\n2019-06-05,BBB,Senior,${words}`,
        dividends: '2019-06-05,AAA,0.4,2019-06-12\n2019-06-05,BBB,0.4,2019-06-12',
      },
    );
    expect(research.units('research-senior', '2019-06-12')).toEqual({
      AAA: sign * 10_400,
      BBB: sign * 10_000,
    });
  });
});

test('a takeover closes a position out at its terms, and an instalment gains nothing', () => {
  const research = desk(
    { AAA: { '2019-06-12': 0 }, BBB: { '2019-06-12': 16 } },
    {
      recommendations: '2019-06-03,AAA,Lead,Buy',
      actions: '2019-06-12,AAA,acquired,1,2,4,BBB',
    },
  );
  // Half a share at $16, and $4.
  expect(research.level('research', '2019-06-12')).toBe('1200.00');
  expect(research.units('research', '2019-06-13')).toEqual({});

  research.import({
    securities: 'code,name,type\nPPP,Partly paid,partly-paid',
    calls: 'date,code,due,amount\n2019-06-03,PPP,2019-06-18,2',
    recommendations: 'date,code,analysts,recommendation\n2019-06-17,PPP,Lead,Buy',
    prices: 'date,code,close\n2019-06-17,PPP,8\n2019-06-18,PPP,10',
  });
  expect(research.level('research', '2019-06-18')).toBe('1200.00');
  expect(research.units('research', '2019-06-18')).toEqual({ PPP: 10000 });
});
