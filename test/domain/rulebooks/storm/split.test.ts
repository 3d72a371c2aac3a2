import { orRefusal, Refusal } from '../../../../domain/refusal';
import { splitHistory } from '../../../../domain/rulebooks/storm/split-history';
import { refusalOf } from '../../../support/refusal-of';
import { M, steps, type Stock, stormMarket } from './market';

const tech = (shares: number, more: Partial<Stock> = {}): Stock => ({
  shares,
  sector: 'technology',
  ...more,
});
const TEC: Stock = { shares: 960 * M, member: 'technology' };

function portions(stocks: Record<string, Stock | undefined>, rows = {}) {
  const { rows: found } = stormMarket({ TEC, ...stocks }, { rows }).review();
  return found
    .filter(({ index, outcome }: any) => outcome === 'add' && index !== 'storm-broad')
    .map(({ index, code, value = 1 }: any) => `${index.slice(6)} ${code} ${value}`);
}

describe('an entrant to Technology (4.4)', () => {
  it('enters whole at 4%, and is split above it', () => {
    expect(portions({ AT: tech(40 * M) })).toEqual(['technology AT 1']);
    expect(portions({ BIG: tech(40 * M + 1) })).toEqual([
      'industrials BIG 0.000000025',
      'technology BIG 0.999999975',
    ]);
  });

  it('has 4% of the index as it is after every change', () => {
    // 880 stay and 40 enter whole, which leaves 40 of 1,000 for each of the two large ones.
    const stocks = {
      TEC: { ...TEC, shares: 880 * M },
      OUT: { ...TEC, float: 0.2 },
      ...{ SML: tech(40 * M), BIG: tech(1000 * M, { float: 0.5 }), MID: tech(50 * M) },
    };
    expect(portions(stocks)).toEqual([
      ...['industrials BIG 0.92', 'industrials MID 0.2'],
      ...['technology BIG 0.08', 'technology MID 0.8', 'technology SML 1'],
    ]);
  });

  it('shares one proportion between all its lines (Appendix C)', () => {
    expect(
      portions({ NWS: tech(45 * M), NWL: { shares: 5 * M } }, { lines: '2019-03-01,NWL,NWS' }),
    ).toEqual([
      ...['industrials NWL 0.2', 'industrials NWS 0.2'],
      ...['technology NWL 0.8', 'technology NWS 0.8'],
    ]);
  });

  it('enters whole where the index has nothing else', () => {
    const storm = stormMarket({ TEC: undefined, BIG: tech(500 * M) });
    expect(storm.outcomes('technology')).toEqual({ BIG: 'add 2.3' });
    expect(storm.review().notes.join('\n')).toMatch(/too few members for the cap/);
  });

  it('is fixed at the prices at which it joins, and then floats (2.4, 4.2)', () => {
    const storm = stormMarket(
      {
        TEC,
        BIG: tech(100 * M, { close: steps({ '2019-09-30': 2, '2019-11-01': 10 }) }),
      },
      { through: '2020-04-01' },
    );
    storm.decide('2019-09-10', { action: 'approve-review', period: '2019-09' });
    storm.decide('2020-03-10', { action: 'approve-review', period: '2020-03' });
    storm.publish();
    expect(storm.holdings('technology', '2019-10-01').BIG.weight).toBe('0.04');
    expect(storm.holdings('technology', '2020-04-01').BIG.indexShares).toBe('20000000');
    expect(storm.holdings('industrials', '2020-04-01').BIG.indexShares).toBe('80000000');
    expect(storm.holdings('broad', '2020-04-01').BIG.indexShares).toBe('100000000');
    const splits = splitHistory(storm.book.family('storm')).map(({ basis, ...split }) => ({
      ...split,
      ...basis,
    }));
    expect(splits).toMatchObject([
      {
        date: '2019-10-01',
        code: 'BIG',
        industrials: '0.8',
        technology: '0.2',
        clause: '4.4',
        reason: expect.stringContaining('enters by decision-1'),
      },
    ]);
  });

  it('is split when it moves from Industrials, or enters fast, or by a decision', () => {
    const storm = stormMarket(
      {
        TEC,
        MOV: tech(400 * M, { member: 'industrials' }),
        IPO: tech(400 * M, { listed: '2019-10-07' }),
        DEC: { shares: 5 * M, close: steps({ '2019-10-14': 100 }) },
      },
      { through: '2019-10-15', definition: { parameters: { 'fast-entry': 'automatic' } } },
    );
    storm.decide(
      '2019-09-10',
      { action: 'approve-review', period: '2019-09' },
      { action: 'include', code: 'DEC', effective: '2019-10-15', indices: ['storm-technology'] },
    );
    storm.publish();
    for (const [code, day] of Object.entries({
      MOV: '2019-10-01',
      IPO: '2019-10-08',
      DEC: '2019-10-15',
    })) {
      expect(Number(storm.holdings('technology', day)[code].weight)).toBeCloseTo(0.04, 11);
      const { shares, indexShares } = storm.holdings('broad', day)[code];
      expect(indexShares).toBe(shares);
    }
  });
});

describe('a split member at a review (4.6)', () => {
  it("is held to Technology's hurdle, and leaves both indices", () => {
    const storm = stormMarket(
      {
        TEC: { ...TEC, close: steps({ '2019-04-02': 5 }) },
        BIG: tech(200 * M),
        SML: { shares: 60 * M, sector: null },
      },
      { rows: { 'split-capitalisation': '2019-04-01,BIG,0.9,0.1,\n2019-04-01,SML,0.5,0.5,' } },
    );
    for (const part of ['industrials', 'technology', 'broad'])
      expect(storm.outcomes(part)).toMatchObject({ BIG: 'keep 4.6', SML: 'delete 4.6-size' });
  });
});

describe('the opening table (Appendix C)', () => {
  const stocks = { TLS: tech(1000 * M), TEL: tech(1000 * M) };
  const opening = (rows: object) => stormMarket(stocks, { through: '2019-04-10', rows });
  const table = (text: string) => ({ 'split-capitalisation': text });

  it('refuses the row for TEL with its sum, unless a factor of 0.5 comes with it', () => {
    const refusal = refusalOf(() => opening(table('2019-04-01,TEL,0.4511041,0.04889585,')));
    expect(JSON.stringify([refusal.message, refusal])).toContain('sum to 0.49999995, not 1');

    const storm = opening(table('2019-04-01,TEL,0.4511041,0.04889585,0.5'));
    const held = (part: string) => storm.holdings(part, '2019-04-01').TEL.indexShares;
    expect([held('industrials'), held('technology'), held('broad')]).toEqual([
      '451104100',
      '48895850',
      '499999950',
    ]);
  });

  it.each([
    ['0.500001', true],
    ['0.5000011', false],
    ['0.499999', true],
    ['0.4999989', false],
    ['0', false],
  ])('takes 0.5 with %s: %s', (part, accepted) => {
    const outcome = orRefusal(() => opening(table(`2019-04-01,TLS,0.5,${part},`)));
    expect(!(outcome instanceof Refusal)).toBe(accepted);
  });

  it('completes the list of opening members, and either can be imported again', () => {
    const rows = {
      constituents: '2019-04-01,storm-industrials,TLS,add\n2019-04-01,storm-technology,TLS,add',
      ...table('2019-04-01,TLS,0.982544,0.017456,'),
    };
    const storm = opening(rows);
    const head = storm.book.head;
    storm.add(rows);
    expect(storm.book.head).toBe(head);
    expect(storm.holdings('technology', '2019-04-01').TLS.indexShares).toBe('17456000');
  });

  it('counts each row once in an import', () => {
    const storm = opening({});
    const rows = table('2019-04-01,TLS,0.4,0.1,0.5');
    const counted = () => storm.add(rows).details.kinds['split-capitalisation'];
    expect(counted()).toEqual({ added: 1, corrected: 0, unchanged: 0 });
    expect(counted()).toEqual({ added: 0, corrected: 0, unchanged: 1 });
  });

  it('refuses a company that would count twice, and a row after the base date', () => {
    const twice = {
      constituents: '2019-04-01,storm-industrials,TLS,add\n2019-04-01,storm-technology,TLS,add',
    };
    const said = (rows: object) => {
      const refusal = refusalOf(() => opening(rows));
      return JSON.stringify([refusal.message, refusal]);
    };
    expect(said(twice)).toContain('would count it 2 times');
    expect(said(table('2019-04-01,RES,0.5,0.5,'))).toContain('would count it 2 times');
    expect(said(table('2019-04-02,TLS,0.5,0.5,'))).toContain('only its opening proportions');
  });
});
