import { refusalOf } from '../../../support/refusal-of';
import { M, steps, type Stock, stormMarket } from './market';

const lacking = (days: number, from = 20): Stock => ({
  shares: 50 * M,
  close: (_, day) => (day >= from && day < from + days ? undefined : 1),
});

describe('the dates of a review (4.1, 4.2)', () => {
  it.each([
    ['2019-09', '2019-08-30', '2019-09-19', '2019-10-01'],
    ['2020-03', '2020-02-28', '2020-03-19', '2020-04-01'],
    // The 19th is a Sunday.
    ['2021-09', '2021-08-31', '2021-09-17', '2021-10-01'],
    // 1 April is Easter Monday.
    ['2024-03', '2024-02-29', '2024-03-19', '2024-04-02'],
  ])('%s reads through %s, is out by %s and counts from %s', (period, ...expected) => {
    const storm = stormMarket({}, { through: '2019-04-02' });
    const { dataThrough, announcement, effective } = storm.review(period).details.dates;
    expect([dataThrough, announcement, effective]).toEqual(expected);
  });

  it('has none in June', () => {
    const storm = stormMarket({}, { through: '2019-04-02' });
    expect(refusalOf(() => storm.review('2019-06')).code).toBe('no-review');
  });
});

describe('entry at a review', () => {
  it('admits equity of any domicile, and nothing else (2.1)', () => {
    const of = (type: string): Stock => ({ shares: 50 * M, type });
    const storm = stormMarket({
      ...{ STP: of('stapled'), CDI: { ...of('cdi'), domicile: 'NZ' }, DBT: of('debt') },
      ...{ OPT: of('option'), WAR: of('warrant'), HYB: of('hybrid'), ETF: of('etf') },
    });
    const barred = 'reject 2.1-equity';
    expect(storm.outcomes()).toMatchObject({
      ...{ STP: 'add 2.3', CDI: 'add 2.3' },
      ...{ DBT: barred, OPT: barred, WAR: barred, HYB: barred, ETF: barred },
    });
  });

  it('keeps the floor of $30m on full capitalisation when the hurdle falls (2.1)', () => {
    const storm = stormMarket({
      IND: { shares: 1000 * M, member: 'industrials', close: steps({ '2019-06-03': 0.5 }) },
      AT: { shares: 30 * M, float: 0.6 },
      LOW: { shares: 30 * M - 1 },
    });
    expect(storm.outcomes()).toMatchObject({ AT: 'add 2.3', LOW: 'reject 2.1-size' });
  });

  it('weighs the last close at 40% and the median at 60% (2.2, 2.3)', () => {
    const ending = (close: number): Stock => ({
      shares: 20 * M,
      close: steps({ '2019-08-30': close }),
    });
    // 0.4 × 45m + 0.6 × 20m = 30m
    const storm = stormMarket({ AT: ending(2.25), LOW: ending(2.249) });
    expect(storm.outcomes()).toMatchObject({ AT: 'add 2.3', LOW: 'reject 2.3-size' });
    const { evidence } = storm.review().details;
    expect(evidence.find(({ code }: any) => code === 'LOW').figures).toMatchObject({
      'current-float-cap': '44980000.00',
      'median-float-cap': '20000000.00',
      'adjusted-cap': '29992000.00',
    });
  });

  it('measures size on the free float, of which it needs 30% (2.3)', () => {
    const storm = stormMarket({
      AT: { shares: 100 * M, float: 0.3 },
      LOW: { shares: 200 * M, float: 0.2999 },
      SML: { shares: 59 * M, float: 0.5 },
    });
    expect(storm.outcomes()).toMatchObject({
      AT: 'add 2.3',
      LOW: 'reject 2.3-float',
      SML: 'reject 2.3-size',
    });
  });

  it('takes the float of the day before the changes (2.7)', () => {
    const storm = stormMarket(
      { EVE: { shares: 200 * M }, DAY: { shares: 200 * M } },
      { rows: { iwf: '2019-09-30,EVE,0.25\n2019-10-01,DAY,0.25' } },
    );
    expect(storm.outcomes()).toMatchObject({ EVE: 'reject 2.3-float', DAY: 'add 2.3' });
  });

  it('allows ten days without a trade, however they show (2.3)', () => {
    const storm = stormMarket({
      TEN: lacking(10),
      GAP: lacking(11),
      TOP: lacking(11, 0),
      NIL: { shares: 50 * M, volume: (_, day) => (day < 11 ? 0 : undefined) },
    });
    const over = 'reject 2.3-no-trade-days';
    expect(storm.outcomes()).toMatchObject({
      TEN: 'add 2.3',
      GAP: over,
      TOP: over,
      NIL: over,
    });
  });

  it('counts no day of suspension, and waits while one lasts (2.3, 5.3)', () => {
    const storm = stormMarket(
      {
        WAS: { shares: 50 * M, close: steps({ '2019-05-01': undefined, '2019-06-03': 1 }) },
        NOW: { shares: 50 * M },
      },
      {
        rows: {
          actions: `2019-05-01,WAS,suspend,,,,
            2019-06-03,WAS,resume,,,,
            2019-09-02,NOW,suspend,,,,`,
        },
      },
    );
    expect(storm.outcomes()).toMatchObject({ WAS: 'add 2.3', NOW: 'reject 5.3.1' });
  });

  it("needs 30% of the liquidity of the Broadmarket's members, not of outsiders (2.3)", () => {
    const storm = stormMarket({
      // The members' yardstick is (1 + 1 + 2 × 3) ÷ 4 = 2.
      IND: { shares: 2000 * M, member: 'industrials', liquidity: 3 },
      BIG: { shares: 90_000 * M, liquidity: 9 },
      AT: { shares: 100 * M, liquidity: 0.6 },
      LOW: { shares: 100 * M, liquidity: 0.5999 },
    });
    expect(storm.outcomes()).toMatchObject({ AT: 'add 2.3', LOW: 'reject 2.3-liquidity' });
  });

  it('needs 0.05% of its own sector (2.5)', () => {
    const storm = stormMarket({
      IND: { shares: 100_000 * M, member: 'industrials' },
      AT: { shares: 50 * M },
      LOW: { shares: 50 * M - 1 },
      ORE: { shares: 31 * M, sector: 'resources' },
    });
    expect(storm.outcomes()).toMatchObject({
      AT: 'add 2.3',
      LOW: 'reject 2.5',
      ORE: 'add 2.3',
    });
  });

  it('gives each security a row in its sector and in the Broadmarket (1.6)', () => {
    const storm = stormMarket({
      ANY: { shares: 50 * M, sector: null },
      ORE: { shares: 5 * M, sector: 'resources' },
      APP: { shares: 35 * M, sector: 'technology' },
    });
    const { rows, notes } = storm.review();
    const listed = rows.map(({ index, code, outcome }: any) => `${index} ${code} ${outcome}`);
    expect(listed.filter((line: string) => !line.endsWith('keep'))).toEqual([
      'storm-industrials ANY add',
      'storm-resources ORE reject',
      'storm-technology APP add',
      'storm-broad ANY add',
      'storm-broad APP add',
      'storm-broad ORE reject',
    ]);
    expect(listed).toHaveLength(12);
    expect(notes).toContain('No storm classification, so counted as industrials: ANY.');
  });

  it('keeps out a company whose end is announced (5.1)', () => {
    const stock = { shares: 50 * M };
    const storm = stormMarket(
      { OUT: stock, BAK: stock, BID: stock, OFF: stock, DEL: stock },
      {
        rows: {
          actions: '2019-09-10,DEL,delist,,,,',
          'company-events': `2019-05-01,OUT,left-all-ordinaries,,
            2019-05-01,BAK,left-all-ordinaries,,
            2019-08-01,BAK,joined-all-ordinaries,,
            2019-09-30,BID,takeover,90,
            2019-05-01,OFF,unconditional-takeover,70,
            2019-06-03,OFF,takeover,0,`,
        },
      },
    );
    expect(storm.outcomes()).toMatchObject({
      ...{ OUT: 'reject 5.1.1', BID: 'reject 5.1.2', DEL: 'reject 2.1' },
      ...{ BAK: 'add 2.3', OFF: 'add 2.3' },
    });
  });
});

describe('a new issue at a review (5.4.2)', () => {
  // July 2019 has 23 trading days and August 22.
  const issue = (listed: string, more: Partial<Stock> = {}): Stock => ({
    shares: 100 * M,
    listed,
    ...more,
  });
  const trading = (volumes: Record<string, number>) => ({
    float: 0.5,
    volume: (date: string) => volumes[date] ?? 0,
  });

  it('needs 45 trading days', () => {
    const storm = stormMarket({ AT: issue('2019-07-01'), LOW: issue('2019-07-02') });
    expect(storm.outcomes()).toMatchObject({ AT: 'add 5.4.2', LOW: 'reject 5.4.2' });
  });

  it('needs 2% of its float in each month, after its first five days, and no other liquidity', () => {
    const storm = stormMarket({
      AT: issue('2019-07-01', trading({ '2019-07-08': M, '2019-08-01': M })),
      JUL: issue('2019-07-01', trading({ '2019-07-08': M - 1, '2019-08-01': 9 * M })),
      AUG: issue('2019-07-01', trading({ '2019-07-08': 9 * M, '2019-08-01': M - 1 })),
      FIV: issue('2019-07-01', trading({ '2019-07-05': 9 * M, '2019-08-01': M })),
    });
    const short = 'reject 5.4.2';
    expect(storm.outcomes()).toMatchObject({
      AT: 'add 5.4.2',
      JUL: short,
      AUG: short,
      FIV: short,
    });
  });

  it('still needs the size and the float', () => {
    const storm = stormMarket({
      SML: issue('2019-06-03', { shares: 40 * M, float: 0.5 }),
      HLD: issue('2019-06-03', { shares: 900 * M, float: 0.2 }),
    });
    expect(storm.outcomes()).toMatchObject({
      SML: 'reject 2.3-size',
      HLD: 'reject 2.3-float',
    });
  });
});

describe('missing data', () => {
  it('is named, and neither admits an outsider nor removes a member', () => {
    const storm = stormMarket({
      VOL: { shares: 50 * M, volume: () => '' },
      SHR: { shares: 0, volume: () => M },
      PRI: { shares: 50 * M, close: () => undefined },
      IPO: { shares: 50 * M, listed: '2019-06-03', volume: () => '' },
      MEM: { shares: 50 * M, member: 'industrials', volume: () => '' },
      SML: { shares: 5 * M, volume: () => '' },
    });
    const unknown = 'reject missing-data';
    expect(storm.outcomes()).toMatchObject({
      ...{ VOL: unknown, SHR: unknown, PRI: unknown, IPO: unknown },
      ...{ MEM: 'keep missing-data', SML: 'reject 2.1-size' },
    });
    const { rows, notes } = storm.review();
    expect(rows.find(({ code }: any) => code === 'VOL').reason).toMatch(
      /Missing data: no volumes$/,
    );
    expect(notes.join('\n')).toMatch(/for want of data.*IPO, MEM, PRI, SHR, VOL/);
    expect(notes).toContain('No change to the All Ordinaries is recorded, so 5.1.1 is untested.');
  });

  it('reviews on a short history, and fills a sector that has no members', () => {
    const storm = stormMarket(
      { RES: undefined, ORE: { shares: 50 * M, sector: 'resources' } },
      { base: '2019-08-01', from: '2019-08-01' },
    );
    expect(storm.outcomes('resources')).toEqual({ ORE: 'add 2.3' });
    expect(storm.review().notes.join('\n')).toMatch(/missing for 105 of the 127 trading days/);
  });

  it('reviews a family that is based after the data ends', () => {
    const storm = stormMarket(
      { NEW: { shares: 30 * M } },
      { base: '2019-09-10', through: '2019-09-12' },
    );
    expect(storm.outcomes('industrials')).toEqual({ IND: 'keep 4.6', NEW: 'add 2.3' });
  });
});
