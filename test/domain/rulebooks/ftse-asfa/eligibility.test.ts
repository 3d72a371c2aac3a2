import { codes, type Company, exception, ftse, MEMBERS, type Scene } from './market';

const withOutsider = (company: Company, scene: Scene = {}) =>
  ftse({ ...scene, companies: { ...scene.companies, OUT: { shares: 50e6, ...company } } });

describe('3: eligible securities', () => {
  test.each([
    [{}, 'add 6.3.1'],
    [{ type: 'preferred' }, 'add 6.3.1'],
    [{ icb: '8775' }, 'add 6.3.1'],
    ...['cdi', 'convertible', 'loan-stock', 'etf', 'fund', 'investment-company'].map(
      (type): [Company, string] => [{ type }, 'reject 3.4'],
    ),
    [{ icb: '8980' }, 'reject 3.4'],
    [{ icb: '8985' }, 'reject 3.4'],
    [{ domicile: 'NZ' }, 'reject 3.1.3'],
    [{ type: 'stapled' }, 'reject 3.5.2'],
    [{ type: 'tracking' }, 'reject 3.6'],
  ])('an outsider with %j: %s', (company, verdict) => {
    expect(withOutsider(company).review().verdict('all', 'OUT')).toBe(verdict);
  });

  test('a member of an ineligible kind leaves; a foreign or stapled one was ruled in when it joined', () => {
    const companies = {
      C001: { type: 'cdi' },
      C002: { domicile: 'NZ' },
      C003: { type: 'stapled' },
    };
    const review = ftse({ companies }).review();
    expect(review.changes('all')).toEqual(['-C001']);
    expect(review.notes).toContainEqual(expect.stringContaining('(3.1.4): C002'));
  });

  test('3.1.2: the docket asks for a ruling before the meeting, and the review follows it', () => {
    const series = withOutsider({ domicile: 'NZ' }, { through: '2019-09-02' });
    series.publish();
    const [proposal] = series.proposals();
    expect(proposal).toMatchObject({ due: '2019-09-11', clause: '3.1.3' });
    series.decide(
      { action: 'adopt-proposal', proposal: proposal.subject },
      { action: 'decide-eligibility', code: 'C001', effective: '2019-09-23', eligible: false },
    );
    const review = series.review();
    expect([review.verdict('50', 'OUT'), review.verdict('50', 'C001')]).toEqual([
      'add 6.7.2',
      'delete 3.1.2',
    ]);
  });

  test('an exception sets a screen aside for one security', () => {
    const series = withOutsider(
      { volume: 0 },
      { companies: { THIN: { shares: 50e6, volume: 0 } } },
    );
    series.decide({ ...exception('6.4', 'OUT'), index: 'ftse-50' });
    expect(series.review().changes('all')).toEqual(['+OUT']);
  });
});

describe('Appendix A', () => {
  const tracking = (holders: string, members = MEMBERS) =>
    ftse({
      members,
      companies: { TRK: { type: 'tracking', shares: 100, close: 2e7 } },
      files: {
        'economic-interests': 'date,code,percent\n2019-08-01,TRK,20',
        lines: 'date,code,main\n2019-08-01,TRK,C001',
        ...(holders && { holders: `date,code,holder,type,percent\n${holders}` }),
      },
    });

  test.each([
    ['example 1', '', '0.2'],
    ['example 2', '2019-08-01,TRK,Strategic investor,strategic,50', '0.1'],
  ])('%s', (_, holders, float) => {
    const review = tracking(holders).review();
    const { figures } = review.details.evidence.find((each: any) => each.code === 'TRK');
    expect(figures).toMatchObject({
      shares: '500',
      'free-float': float,
      'full-capitalisation': '10000000000',
    });
    expect([review.figures('shares'), review.figures('iwf')]).toEqual([
      { TRK: '500' },
      { TRK: float },
    ]);
    // It ranks first by itself, and not with its issuer.
    expect(review.changes('50')).toEqual(['-C003', '+TRK']);
  });

  test('an opening member counts so from the base date', () => {
    const series = tracking('', { ...MEMBERS, all: [...codes(1, 12), 'TRK'] });
    series.publish();
    expect(series.holding('TRK', '2019-08-01')).toMatchObject({ shares: '500', iwf: '0.2' });
    expect(series.review().figures('shares')).toEqual({});
  });
});

describe('6.6.2: multiple lines', () => {
  const lines = { lines: 'date,code,main\n2019-08-01,OUT,C003' };

  // C003 has 10,000,000 shares at the same price.
  test.each([
    [1_200_000, false, 'reject 6.6.2'],
    [1_200_001, false, 'add 6.3.1'],
    [1_000_000, true, 'keep 6.3.2'],
    [999_999, true, 'delete 6.6.2'],
  ])('a secondary line of %i shares (member: %s): %s', (shares, member, verdict) => {
    const members = { ...MEMBERS, all: [...codes(1, 12), ...(member ? ['OUT'] : [])] };
    const series = withOutsider({ shares }, { members, files: lines });
    expect(series.review().verdict('all', 'OUT')).toBe(verdict);
  });

  test('a company ranks by all its lines, and takes one place with them', () => {
    const series = withOutsider(
      { shares: 5.5e6 },
      { files: { lines: 'date,code,main\n2019-08-01,OUT,C006' } },
    );
    expect(series.review().after('50')).toEqual(['C001', 'C002', 'C006', 'OUT']);
  });

  test('a partly-paid line counts as fully paid if its calls have dates, and paying one moves no level', () => {
    const companies = {
      C002: { type: 'partly-paid', close: (day: string) => (day < '2019-08-15' ? 6 : 10) },
      C003: { type: 'partly-paid', close: 6 },
    };
    const series = ftse({
      companies,
      files: { calls: 'date,code,due,amount\n2019-08-05,C002,2019-08-15,4' },
    });
    const close = (each: string, day: string) => series.holding(each, day).close;
    expect([
      close('C002', '2019-08-02'),
      close('C002', '2019-08-05'),
      close('C003', '2019-08-05'),
    ]).toEqual(['6', '10', '6']);
    const levels = series.levelsOf('ftse-50');
    expect(new Set(levels.map(({ level }) => Number(level)))).toEqual(new Set([1000]));
  });
});
