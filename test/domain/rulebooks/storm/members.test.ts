import { M, steps, type Stock, stormMarket } from './market';

const member = (shares: number, more: Partial<Stock> = {}): Stock => ({
  shares,
  member: 'industrials',
  ...more,
});
const YEAR = { through: '2020-02-28' };

describe('a member at a review', () => {
  it('stays down to the exit hurdle and to a float of 30% (4.6)', () => {
    const storm = stormMarket({
      AT: member(20 * M),
      LOW: member(20 * M - 1),
      FLT: member(200 * M, { float: 0.3 }),
      HLD: member(200 * M, { float: 0.2999 }),
    });
    expect(storm.outcomes('industrials')).toMatchObject({
      ...{ AT: 'keep 4.6', LOW: 'delete 4.6-size' },
      ...{ FLT: 'keep 4.6', HLD: 'delete 4.6-float' },
    });
  });

  it('stays down to a relative liquidity of 20% (4.6)', () => {
    const storm = stormMarket({
      AT: member(100 * M, { liquidity: 0.2 }),
      LOW: member(100 * M, { liquidity: 0.1999 }),
      // The three average 1, like the anchors.
      HOT: member(100 * M, { liquidity: 2.6001 }),
    });
    expect(storm.outcomes()).toMatchObject({ AT: 'keep 4.6', LOW: 'delete 4.6-liquidity' });
  });

  it('is retained while suspended, whatever its figures (5.3.1)', () => {
    const storm = stormMarket(
      { SUS: member(5 * M, { close: steps({ '2019-05-01': undefined }) }) },
      { rows: { actions: '2019-05-01,SUS,suspend,,,,' } },
    );
    expect(storm.outcomes().SUS).toBe('keep 5.3.1');
  });

  it('takes its secondary lines in and out with it, whatever their own figures (5.4.4)', () => {
    const storm = stormMarket(
      {
        OLD: member(5 * M),
        OLB: member(900 * M),
        INB: member(M),
        INC: { shares: M, liquidity: 0 },
      },
      { rows: { lines: '2019-03-01,OLB,OLD\n2019-03-01,INB,IND\n2019-03-01,INC,IND' } },
    );
    expect(storm.outcomes()).toMatchObject({
      OLB: 'delete 5.4.4',
      INB: 'keep 5.4.4',
      INC: 'add 5.4.4',
    });
  });

  it('changes sector by the classification of the last day of data (4.10, 5.5.1)', () => {
    const storm = stormMarket(
      { APP: member(35 * M), LAT: member(35 * M), OLD: member(35 * M, { member: 'technology' }) },
      {
        rows: {
          classifications: `2019-08-30,APP,storm,technology
            2019-09-02,LAT,storm,technology
            2019-06-03,OLD,storm,resources`,
        },
      },
    );
    expect(storm.outcomes('technology')).toEqual({
      APP: 'add 5.5.1',
      OLD: 'delete 5.5.1',
      TEC: 'keep 4.6',
    });
    expect(storm.outcomes('industrials')).toMatchObject({
      APP: 'delete 5.5.1',
      LAT: 'keep 4.6',
    });
    expect(storm.outcomes('resources').OLD).toBe('add 5.5.1');
    expect(storm.outcomes()).toMatchObject({ APP: 'keep 5.5.1', OLD: 'keep 5.5.1' });
  });

  it("has its shares and float brought up to date, under the family's id (4.8, 4.9)", () => {
    const storm = stormMarket(
      { AAA: member(100 * M), BBB: member(100 * M), CCC: member(100 * M) },
      {
        rows: {
          shares: '2019-10-01,AAA,101000000,\n2019-10-02,BBB,1,\n2019-07-01,CCC,110000000,',
          iwf: '2019-09-30,AAA,0.8\n2019-10-01,BBB,0.8',
          actions: '2019-09-16,CCC,split,2,1,,',
        },
      },
    );
    const rows = storm.review().rows.filter(({ index }: any) => index === 'storm');
    expect(rows.map(({ code, outcome, value }: any) => [code, outcome, value])).toEqual([
      ['AAA', 'shares', '101000000'],
      ['CCC', 'shares', '220000000'],
      ['AAA', 'iwf', '0.8'],
    ]);
  });
});

describe('the hurdles (2.2, 4.5)', () => {
  const moving = {
    IND: member(1000 * M, { close: steps({ '2019-04-02': 1.1, '2019-09-02': 1.32 }) }),
    RES: member(1000 * M, { member: 'resources', close: steps({ '2019-04-02': 0.5 }) }),
    // Its move before the base date does not count.
    TEC: member(1000 * M, { member: 'technology', close: steps({ '2019-03-15': 1 }, 3) }),
  };
  const hurdles = (storm: ReturnType<typeof stormMarket>, period: string) => {
    const { figures } = storm.review(period).details;
    return ['industrials', 'resources', 'technology'].map((sector) =>
      ['entry', 'exit'].map((kind) => Number(figures[`${kind}-hurdle-${sector}`]) / M),
    );
  };

  it.each([{ level: '100' }, { multiple: '3' }])('are not moved by a rebasing: %o', (scale) => {
    const storm = stormMarket(moving);
    const index = 'storm-industrials';
    storm.decide('2019-05-01', {
      action: 'rebase-index',
      index,
      effective: '2019-05-06',
      ...scale,
    });
    expect(hurdles(storm, '2019-09')[0]).toEqual([33, 22]);
  });

  it("move with each sector's price return, which no dividend adds to", () => {
    const storm = stormMarket(
      { ...moving, AT: { shares: 33 * M }, LOW: { shares: 33 * M - 1 } },
      { rows: { dividends: '2019-06-03,IND,0.1,100' } },
    );
    expect(hurdles(storm, '2019-09')).toEqual([
      [33, 22],
      [15, 10],
      [30, 20],
    ]);
    expect(storm.outcomes()).toMatchObject({ AT: 'add 2.3', LOW: 'reject 2.3-size' });
  });

  it('are carried to the next review, approved or not', () => {
    const storm = stormMarket(moving, YEAR);
    const carried = [
      [39.6, 26.4],
      [15, 10],
      [30, 20],
    ];
    expect(hurdles(storm, '2020-03')).toEqual(carried);
    storm.decide('2019-09-10', { action: 'approve-review', period: '2019-09' });
    expect(hurdles(storm, '2020-03')).toEqual(carried);
  });

  it('follow the published level, where a correction to it is only carried forward', () => {
    const storm = stormMarket(moving, YEAR);
    storm.publish('2019-08-30');
    storm.decide('2019-09-10', { action: 'approve-review', period: '2019-09' });
    storm.import(
      { prices: 'date,code,close\n2019-08-30,IND,1.2' },
      { reason: 'price', note: 'A wrong close' },
    );
    storm.decide('2019-09-11', { action: 'decline-restatement' });
    // 1100 stands, and the rise from $1.20 to $1.32 takes the index to 1210.
    expect(hurdles(storm, '2020-03')[0]).toEqual([36.3, 24.2]);
  });

  it('go on from the recorded figure after a correction to the half-year before', () => {
    const storm = stormMarket(moving, YEAR);
    storm.decide('2019-09-10', { action: 'approve-review', period: '2019-09' });
    storm.import(
      { prices: 'date,code,close\n2019-08-30,IND,1.2' },
      { reason: 'price', note: 'A wrong close' },
    );
    // 33m as recorded × 1.32 ÷ 1.2
    expect(hurdles(storm, '2020-03')[0]).toEqual([36.3, 24.2]);
  });

  it("open at the definition's values, and start again from an amendment", () => {
    const parameters = { 'entry-hurdle': '50000000', 'exit-hurdle': '40000000' };
    const storm = stormMarket(moving, { ...YEAR, definition: { parameters } });
    expect(hurdles(storm, '2019-09')[0]).toEqual([55, 44]);
    storm.decide('2019-11-01', {
      action: 'amend-rules',
      effective: '2019-12-02',
      parameters: { 'entry-hurdle': '100000000' },
    });
    expect(hurdles(storm, '2020-03')[0]).toEqual([120, 52.8]);
  });
});

describe('two failures in a row (4.7)', () => {
  const borderline = {
    SML: member(25 * M),
    THN: member(50 * M, { liquidity: 0.25 }),
    GAP: member(50 * M, { close: (_, day) => (day % 10 === 5 ? undefined : 1) }),
    // It fails on size at the first review, and on liquidity at the second.
    MIX: member(50 * M, {
      close: steps({ '2019-09-02': 1 }, 0.5),
      volume: (date) => (date < '2019-09' ? undefined : 125_000),
    }),
    FIX: member(50 * M, { close: steps({ '2019-09-02': 1 }, 0.5) }),
    NEW: member(50 * M, { close: steps({ '2019-09-02': 0.5 }) }),
  };
  const gone = 'delete 4.7';
  const second = { SML: gone, THN: gone, GAP: gone, MIX: gone, FIX: 'keep 4.6', NEW: 'keep 4.6' };

  it('remove a member at the second, whether or not the first is approved yet', () => {
    const storm = stormMarket(borderline, YEAR);
    expect(new Set(Object.values(storm.outcomes()))).toEqual(new Set(['keep 4.6']));
    expect(storm.outcomes('broad', '2020-03')).toMatchObject(second);
    storm.decide('2019-09-10', { action: 'approve-review', period: '2019-09' });
    expect(storm.outcomes('broad', '2020-03')).toMatchObject(second);
  });

  it('do not include a review that was not held', () => {
    const storm = stormMarket({ SML: member(25 * M) }, YEAR);
    storm.decide('2019-09-10', { action: 'postpone-review', period: '2019-09' });
    expect(storm.outcomes('broad', '2020-03').SML).toBe('keep 4.6');
  });

  it('do not include one on less than six months of prices', () => {
    const storm = stormMarket({ SML: member(25 * M) }, { ...YEAR, from: '2019-03-04' });
    expect(storm.outcomes('broad', '2020-03').SML).toBe('keep 4.6');
  });
});
