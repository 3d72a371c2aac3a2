import { refusalOf } from '../../../support/refusal-of';
import { desk } from './desk';

const JUNE = { from: '2019-06-04', to: '2019-06-27' };
const rated = (...rows: string[]) => ({
  recommendations: rows.map((row) => `2019-${row}`).join('\n'),
});

describe('a recommendation', () => {
  it('becomes a position by its words, in any letter case', () => {
    const words = ['Buy', 'STRONG BUY', 'add', 'spec Buy', 'HOLD', 'sell', 'Lighten'];
    const research = desk(
      Object.fromEntries(words.map((_, at) => [`ZZ${at}`, {}])),
      rated(...words.map((word, at) => `06-03,ZZ${at},Lead,${word}`)),
    );
    expect(Object.values(research.units('research', '2019-06-03'))).toEqual([
      10_000, 10_000, 10_000, 10_000, 5000, -10_000, -10_000,
    ]);
  });

  it.each([
    ['06-04,AAA,Lead,Outperform', 'Buy, Strong Buy, Add, Spec Buy, Hold, Sell, Lighten, Cease'],
    ['06-04,AAA,Lead;Stranger,Buy', 'Junior, Lead, Senior'],
    ['01-01,AAA,Lead,Buy', 'not yet an analyst'],
    ['06-06,AAA,Senior,Buy', 'left on 2019-06-05'],
  ])('%s is refused: %s', (row, said) => {
    const research = desk({}, { analysts: '2019-06-05,Senior,left' });
    const refusal = refusalOf(() => research.add(rated(row)));
    expect(JSON.stringify([refusal.message, refusal])).toContain(said);
  });

  it('sells through to a short position from Buy to Sell', () => {
    const research = desk(
      { AAA: { '2019-06-05': 12.5 } },
      rated('06-03,AAA,Lead,Buy', '06-05,AAA,Lead,Sell'),
    );
    expect(research.trades(JUNE)).toEqual(['06-05 Lead sell -18000 AAA -225000 recommendation']);
  });

  it.each([
    [25, '06-05 Lead sell -1000 AAA -25000 recommendation'],
    [16, '06-05 Lead buy 1250 AAA 20000 recommendation'],
  ])('from Hold to Buy, after a rise from 10 to %d, gives %s', (close, trade) => {
    const research = desk(
      { AAA: { '2019-06-04': close } },
      rated('06-03,AAA,Lead,Hold', '06-05,AAA,Lead,Buy'),
    );
    expect(research.trades(JUNE)).toEqual([trade]);
    expect(research.level('research', '2019-06-05')).toBe(`${close * 100}.00`);
  });

  it('trades at the next close when the market is shut, and at the base close when it is older', () => {
    const research = desk(
      { AAA: { '2019-06-11': 20 } },
      rated('06-08,AAA,Lead,Buy', '05-01,BBB,Lead,Hold'),
    );
    expect(research.trades({ to: '2019-06-27' })).toEqual([
      '06-03 Lead buy 5000 BBB 50000 recommendation',
      '06-11 Lead buy 5000 AAA 100000 recommendation',
    ]);
    expect(research.level('research', '2019-06-11')).toBe('1000.00');
  });

  it('trades nothing for the same position, but passes it to the analyst listed first', () => {
    const research = desk(
      { AAA: { '2019-06-05': 20, '2019-06-06': 22 } },
      rated('06-03,AAA,Lead;Senior,Strong Buy', '06-05,AAA,senior;Lead,Buy'),
    );
    expect(research.trades(JUNE)).toEqual([
      '06-05 Lead transfer-out -10000 AAA -200000 recommendation',
      '06-05 Senior transfer-in 10000 AAA 200000 recommendation',
    ]);
    const levels = ['research-lead', 'research-senior', 'research'].map((id) =>
      research.level(id, '2019-06-06'),
    );
    expect(levels).toEqual(['2000.00', '1100.00', '2200.00']);
  });

  it("has the size that the definition's parameters give", () => {
    const definition = { parameters: { 'hold-position': '20000' } };
    const research = desk({}, rated('06-03,AAA,Lead,Hold'), { definition });
    expect(research.units('research', '2019-06-03')).toEqual({ AAA: 2000 });
  });
});

describe('a portfolio', () => {
  it.each([
    // 20,000 on 110,000 long and a short that has 100,000 committed and has gained 10,000.
    ['committed', '1200.00'],
    // 20,000 on 110,000 + 90,000.
    ['market-value', '1210.00'],
  ])('returns its gain over its capital, also when it nets to nothing: %s', (shorts, level) => {
    const research = desk(
      { AAA: { '2019-06-04': 11, '2019-06-05': 13 }, BBB: { '2019-06-04': 9 } },
      rated('06-03,AAA,Lead,Buy', '06-03,BBB,Lead,Sell'),
      { definition: { parameters: { 'short-capital': shorts } } },
    );
    // 20,000 on 200,000.
    expect(research.level('research-lead', '2019-06-04')).toBe('1100.00');
    expect(research.level('research-lead', '2019-06-05')).toBe(level);
  });

  it('is in the composite by the rank of whoever made its latest recommendation', () => {
    const research = desk(
      {},
      {
        analysts: '2019-06-04,Junior,senior\n2019-06-04,Lead,junior',
        ...rated(
          '06-03,AAA,Junior;Lead,Buy',
          '06-03,BBB,Lead;Junior,Buy',
          '06-06,AAA,Junior,Buy',
          '06-06,BBB,Lead,Buy',
        ),
      },
    );
    expect(research.units('research', '2019-06-05')).toEqual({ BBB: 10_000 });
    expect(research.units('research', '2019-06-06')).toEqual({ AAA: 10_000 });
  });

  it("passes to the former analysts' when its analyst leaves, and out of it with a new report", () => {
    const research = desk(
      { AAA: { '2019-06-05': 12 } },
      {
        analysts: '2019-06-05,Senior,left\n2019-06-05,Junior,left',
        ...rated('06-03,AAA,Senior,Buy', '06-03,BBB,Junior,Buy', '06-12,AAA,Lead,Hold'),
      },
    );
    expect(research.units('research-former-analysts', '2019-06-05')).toEqual({
      AAA: 10_000,
      BBB: 10_000,
    });
    expect(research.units('research', '2019-06-05')).toEqual({ AAA: 10_000 });
    expect(research.level('research-former-analysts', '2019-06-05')).toBe('1100.00');
    expect(research.level('research', '2019-06-05')).toBe('1200.00');
    expect(research.levelsOf('research-senior').at(-1).date).toBe('2019-06-04');
    expect(research.trades({ ...JUNE, code: 'AAA' })).toEqual([
      '06-05 Senior transfer-out -10000 AAA -100000 analyst-left',
      '06-05 Former transfer-in 10000 AAA 100000 analyst-left',
      '06-12 Former transfer-out -10000 AAA -120000 recommendation',
      '06-12 Lead transfer-in 10000 AAA 120000 recommendation',
      '06-12 Lead sell -5833.333333 AAA -70000 recommendation',
    ]);
  });
});

describe('closing out', () => {
  const closes = { AAA: { '2019-06-04': 11, '2019-06-05': 12, '2019-06-06': 50 } };
  const buy = '2019-06-03,AAA,Lead,Buy';

  it.each([
    [{ recommendations: `${buy}\n2019-06-05,AAA,Junior,cease` }, 120_000, 'coverage-ceased'],
    [{ 'close-outs': '2019-06-05,AAA,A conflict of interest' }, 120_000, 'close-out-notice'],
    [{ actions: '2019-06-05,AAA,delist,,,,' }, 120_000, 'delisting'],
    [{ actions: '2019-06-05,AAA,delist,,,13,' }, 130_000, 'delisting'],
    [{ actions: '2019-06-05,AAA,delist,,,0,' }, 0, 'delisting'],
    [{ actions: '2019-06-05,AAA,suspend,,,,\n2019-06-12,AAA,resume,,,,' }, 110_000, 'suspension'],
  ])('after %j realises %d, for good', (rows, value, cause) => {
    const research = desk(closes, { recommendations: buy, ...rows });
    expect(research.trades({ from: '2019-06-04' })).toEqual([
      `06-05 Lead sell -10000 AAA ${0 - value} ${cause}`,
    ]);
    expect(research.level('research', '2019-07-05')).toBe(`${value / 100}.00`);
  });

  it('lets a report on a suspended security wait for trading to resume', () => {
    const research = desk(closes, {
      actions: '2019-06-04,AAA,suspend,,,,\n2019-06-12,AAA,resume,,,,',
      ...rated('06-05,AAA,Lead,Buy'),
    });
    expect(research.trades(JUNE)).toEqual(['06-12 Lead buy 2000 AAA 100000 recommendation']);
  });
});

describe('the reset', () => {
  const rows = rated('06-03,AAA,Lead,Hold', '06-03,BBB,Lead,Sell');
  const moved = { AAA: { '2019-06-04': 20 }, BBB: { '2019-06-04': 8 } };
  const trades = (day: string) => [
    `${day} Lead sell -2500 AAA -50000 reset`,
    `${day} Lead sell -2500 BBB -20000 reset`,
  ];

  it('returns every position to its size at the last close on or before 30 June', () => {
    const research = desk(moved, rows);
    expect(research.trades({ from: '2019-06-04' })).toEqual(trades('06-28'));
    expect(research.level('research', '2019-07-01')).toBe(research.level('research', '2019-06-27'));
  });

  it('uses the close before, if that day has no prices', () => {
    const gap = (close: number) => ({ '2019-06-04': close, '2019-06-28': 0, '2019-07-01': 1 });
    const research = desk({ AAA: gap(20), BBB: gap(8) }, rows);
    expect(research.trades({ from: '2019-06-04' })).toEqual(trades('06-27'));
  });
});
