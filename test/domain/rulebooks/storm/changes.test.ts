import { M, type Setting, steps, type Stock, stormMarket } from './market';

const APRIL = { from: '2019-04-01', through: '2019-04-30' };
const AUTOMATIC = { parameters: { 'fast-entry': 'automatic' } };

function published(stocks: Record<string, Stock>, setting: Setting, through?: string) {
  const storm = stormMarket(stocks, { ...APRIL, ...setting });
  const outcome = storm.publish(through);
  /** The days on which a column of a security's row in the Broadmarket changes, with the new figure. */
  const changes = (code: string, column = 'shares') => {
    const found: Record<string, string> = {};
    let last: string | undefined;
    for (const { date } of storm.levelsOf('storm-broad')) {
      const figure = storm.holdings('broad', date)[code]?.[column];
      if (date > '2019-04-01' && figure !== last) found[date] = figure;
      last = figure;
    }
    return found;
  };
  return { ...storm, outcome, changes };
}

describe('a change in shares on issue (5.4.3)', () => {
  // Industrials is worth $1bn, so 0.05% of it is 500,000 shares of IND.
  const changesAfter = (shares: string, rows: Setting['rows'] = {}) =>
    published({}, { rows: { shares, ...rows } }).changes('IND');

  it.each([
    [1_000_499_999, '2019-04-08'],
    [1_000_500_000, '2019-04-12'],
    [999_500_001, '2019-04-08'],
    [999_500_000, '2019-04-12'],
  ])('to %d on 8 April counts from %s', (shares, date) => {
    expect(changesAfter(`2019-04-08,IND,${shares},`)).toEqual({ [date]: String(shares) });
  });

  it('is weighed after its float, within its own sector', () => {
    const stocks = { AAA: { shares: 2000 * M, float: 0.5, member: 'resources' } };
    // Resources is worth $2bn, and a share of AAA counts for 50 cents.
    const after = (more: number) =>
      Object.keys(
        published(stocks, { rows: { shares: `2019-04-08,AAA,${2000 * M + more},` } }).changes(
          'AAA',
        ),
      );
    expect([after(2 * M - 1), after(2 * M)]).toEqual([['2019-04-08'], ['2019-04-12']]);
  });

  it('lets a small change pass a large one that is waiting', () => {
    expect(
      changesAfter(`2019-04-08,IND,1100000000,
        2019-04-09,IND,1100000100,
        2019-04-10,IND,1200000100,`),
    ).toEqual({
      '2019-04-09': '1000000100',
      '2019-04-12': '1100000100',
      '2019-04-16': '1200000100',
    });
  });

  it('is carried through a split while it waits, which itself counts at once (6.2)', () => {
    expect(
      changesAfter('2019-04-08,IND,1100000000,', { actions: '2019-04-10,IND,split,2,1,,' }),
    ).toEqual({ '2019-04-10': '2000000000', '2019-04-12': '2200000000' });
  });

  it('counts at once when it comes with a corporate action (6.2)', () => {
    expect(
      changesAfter('2019-04-08,IND,1200000000,\n2019-04-15,IND,1500000000,major-action', {
        actions: '2019-04-08,IND,rights,1,4,0.5,',
      }),
    ).toEqual({ '2019-04-08': '1200000000', '2019-04-15': '1500000000' });
  });

  it('is taken up from the next open when it is recorded late', () => {
    const storm = published({}, {}, '2019-04-09');
    storm.add({ shares: '2019-04-03,IND,1000000100,\n2019-04-08,RES,1100000000,' });
    storm.publish();
    expect(storm.changes('IND')).toEqual({ '2019-04-10': '1000000100' });
    expect(storm.changes('RES')).toEqual({ '2019-04-12': '1100000000' });
  });

  it("yields to the calculator's own figure (6.1)", () => {
    const shares = '2019-04-08,IND,1000000100,\n2019-04-15,IND,1000000100,';
    const storm = published({}, { rows: { shares } }, '2019-04-05');
    storm.decide('2019-04-05', {
      action: 'set-shares',
      code: 'IND',
      effective: '2019-04-08',
      shares: '999',
    });
    storm.publish();
    expect(storm.changes('IND')).toEqual({ '2019-04-08': '999' });
  });

  it('leaves a change of float to the review (4.9)', () => {
    const storm = published({}, { rows: { iwf: '2019-04-08,IND,0.1' } });
    expect(storm.changes('IND', 'iwf')).toEqual({});
  });
});

describe('a change of sector (5.5)', () => {
  it('counts at once between Industrials and Resources, and waits where Technology is touched', () => {
    const member = (sector: string): Stock => ({ shares: 50 * M, member: sector });
    const storm = published(
      {
        ITR: member('industrials'),
        RTI: member('resources'),
        ITT: member('industrials'),
        TTI: member('technology'),
      },
      {
        rows: {
          classifications: `2019-04-08,ITR,storm,resources
            2019-04-08,RTI,storm,industrials
            2019-04-08,ITT,storm,technology
            2019-04-08,TTI,storm,industrials`,
        },
      },
    );
    expect(storm.members('industrials', '2019-04-05')).toEqual(['IND', 'ITR', 'ITT']);
    expect(storm.members('industrials', '2019-04-08')).toEqual(['IND', 'ITT', 'RTI']);
    expect(storm.members('resources', '2019-04-08')).toEqual(['ITR', 'RES']);
    expect(storm.members('technology', '2019-04-30')).toEqual(['TEC', 'TTI']);
  });
});

describe('fast entry (5.4.1)', () => {
  const issue = (shares: number, more: Partial<Stock> = {}): Stock => ({
    shares,
    listed: '2019-04-08',
    ...more,
  });

  it('is proposed on the first day, and once adopted counts from the second, at the first close', () => {
    const NEW = issue(1000 * M, { close: steps({ '2019-04-09': 3 }, 2) });
    const storm = published({ NEW }, {}, '2019-04-08');
    const [matter] = storm.docket().filter(({ kind }) => kind === 'proposal');
    storm.decide('2019-04-08', { action: 'adopt-proposal', proposal: matter.subject });
    storm.publish();
    expect(storm.changes('NEW')).toEqual({ '2019-04-09': '1000000000' });
    const [{ published: level }] = storm.levelsOf('storm-industrials', { from: '2019-04-09' });
    // (1 + 3) ÷ (1 + 2)
    expect(level).toBe('1333.33');
  });

  it('waits for the committee, unless its liquidity was excepted beforehand', () => {
    const storm = published({ NEW: issue(50 * M), OKY: issue(50 * M) }, {}, '2019-04-05');
    storm.decide('2019-04-05', {
      action: 'grant-exception',
      rule: '2.3-liquidity',
      code: 'OKY',
      expires: '2019-04-30',
    });
    storm.publish();
    expect(storm.members('industrials', '2019-04-30')).toEqual(['IND', 'OKY']);
  });

  it('needs all of section 2 but liquidity', () => {
    const storm = published(
      {
        RES: { shares: 100_000 * M, member: 'resources' },
        ...{
          AT: issue(30 * M, { liquidity: 0 }),
          LOW: issue(30 * M - 1),
          SML: issue(59 * M, { float: 0.5 }),
        },
        ...{
          HLD: issue(900 * M, { float: 0.2999 }),
          ETF: issue(900 * M, { type: 'etf' }),
          SHR: issue(0),
        },
        ...{
          ORE: issue(50 * M, { sector: 'resources' }),
          DIG: issue(50 * M - 1, { sector: 'resources' }),
        },
      },
      { definition: AUTOMATIC },
    );
    expect(storm.members('broad', '2019-04-09')).toEqual(['AT', 'IND', 'ORE', 'RES', 'TEC']);
    expect(storm.outcome.warnings.join('\n')).toMatch(/SHR could not be tested.*for want of data/);
  });

  it('is open to a company that is split from a member (5.2.3)', () => {
    const kid = (shares: number): Stock => ({
      shares,
      close: (date) => (date >= '2019-04-08' ? 0.2 : undefined),
    });
    const storm = published(
      { KID: kid(1000 * M), TOT: kid(100 * M) },
      {
        definition: AUTOMATIC,
        rows: {
          actions: '2019-04-08,IND,spin-off,1,1,0.2,KID\n2019-04-08,RES,spin-off,1,10,0.2,TOT',
        },
      },
    );
    expect(storm.changes('KID')).toEqual({ '2019-04-09': '1000000000' });
    expect(storm.changes('TOT')).toEqual({});
  });
});

describe('a secondary line (5.4.4)', () => {
  it('takes up new shares at once, however many', () => {
    const rows = { lines: '2019-04-01,INB,IND', shares: `2019-04-08,INB,${900 * M},` };
    const storm = published({ INB: { shares: M, member: 'industrials' } }, { rows });
    expect(storm.changes('INB')).toEqual({ '2019-04-08': '900000000' });
  });

  it("joins after its first close, with its main line's proportions and weighting factor", () => {
    const line = (more: Partial<Stock> = {}): Stock => ({
      shares: M,
      listed: '2019-04-08',
      ...more,
    });
    const storm = published(
      {
        TEL: { shares: 100 * M },
        OUT: { shares: M },
        TLB: line(),
        OTB: line(),
        TLO: line({ type: 'option' }),
      },
      {
        rows: {
          'split-capitalisation': '2019-04-01,TEL,0.4,0.1,0.5',
          lines: '2019-04-08,TLB,TEL\n2019-04-08,TLO,TEL\n2019-04-08,OTB,OUT',
        },
      },
    );
    expect(storm.changes('TLB', 'iwf')).toEqual({ '2019-04-09': '0.5' });
    expect(storm.holdings('technology', '2019-04-09').TLB.indexShares).toBe('100000');
    expect(storm.holdings('industrials', '2019-04-09').TLB.indexShares).toBe('400000');
    expect(storm.members('broad', '2019-04-30')).toEqual(['IND', 'RES', 'TEC', 'TEL', 'TLB']);
  });
});
