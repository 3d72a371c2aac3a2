import { exception, ftse, type Scene } from './market';

const shares = (...rows: string[]) =>
  [
    'date,code,shares,reason',
    ...rows.map((row) => (row.split(',').length < 4 ? `${row},` : row)),
  ].join('\n');

/** C003 has 10,000,000 shares. A count of Monday 5 August has had four days' notice on Friday the 9th. */
function counts(scene: Scene, ...days: string[]) {
  const series = ftse(scene);
  series.publish();
  const held: number[] = [];
  for (const day of days) held.push(Number(series.holding('C003', day).shares));
  expect(series.level('all', '2019-08-30')).toBe(1000);
  return held;
}

describe('5.2.1: at a review', () => {
  test.each([
    [10_100_000, undefined],
    [10_100_001, '10100001'],
    [9_900_000, undefined],
    [9_899_999, '9899999'],
  ])('a count of %i gives %s', (count, taken) => {
    const series = ftse({ files: { shares: shares(`2019-08-05,C003,${count}`) } });
    expect(series.review().figures('shares').C003).toBe(taken);
  });

  test('changes add up, and a split is none', () => {
    const series = ftse({
      companies: { C002: { close: (day) => (day < '2019-08-12' ? 10 : 5) } },
      files: {
        shares: shares(
          '2019-08-05,C003,10060000',
          '2019-08-20,C003,10120000',
          '2019-08-12,C002,22000000',
        ),
        actions: 'date,code,action,new,old\n2019-08-12,C002,split,2,1',
      },
    });
    series.publish();
    expect(series.review().figures('shares')).toEqual({ C003: '10120000' });
  });

  test('its count is carried through a later split and buy-back (5.2.2, 5.2.3)', () => {
    const series = ftse({
      through: '2019-09-24',
      companies: { C003: { close: (day) => (day < '2019-09-03' ? 10 : 5) } },
      files: {
        shares: shares('2019-08-05,C003,10500000'),
        actions: 'date,code,action,new,old\n2019-09-03,C003,split,2,1',
        'buy-backs':
          'date,code,shares,price,capital,dividend,tax-value\n2019-09-09,C003,1000000,4.5,0.5,4,5',
      },
    });
    series.decide({ action: 'approve-review', period: '2019-09' });
    series.publish();
    const held = (day: string) => series.holding('C003', day).shares;
    expect([held('2019-09-09'), held('2019-09-10'), held('2019-09-23')]).toEqual([
      '20000000',
      '19000000',
      '20000000',
    ]);
  });
});

describe('5.2.4: between reviews', () => {
  test.each([
    [11_000_000, 11_000_000],
    [10_999_999, 10_000_000],
    [9_000_000, 9_000_000],
    [9_000_001, 10_000_000],
  ])('a count of %i leaves %i after four days', (count, taken) => {
    const files = { shares: shares(`2019-08-05,C003,${count}`) };
    expect(counts({ files }, '2019-08-08', '2019-08-09')).toEqual([10_000_000, taken]);
  });

  test('unapplied changes add up, and start again from the count that was taken', () => {
    const rows = [
      '2019-08-02,C003,10600000',
      '2019-08-05,C003,11200000',
      '2019-08-06,C003,11300000',
    ];
    const files = { shares: shares(...rows) };
    expect(counts({ files }, '2019-08-08', '2019-08-09', '2019-08-30')).toEqual([
      10e6, 11.2e6, 11.2e6,
    ]);
  });

  // 500,000 more shares at 5,000 are AUD 2.5bn.
  const large = (rates: string) => ({
    companies: { C003: { close: 5000 } },
    files: { shares: shares('2019-08-05,C003,10500000'), 'exchange-rates': `date,rate\n${rates}` },
  });

  test.each([
    ['0.8', 10_500_000],
    ['0.799999', 10_000_000],
  ])('at a USD rate of %s the count becomes %i', (rate, taken) => {
    expect(counts(large(`2019-08-01,${rate}`), '2019-08-08', '2019-08-09')).toEqual([10e6, taken]);
  });

  test('a waiting change reaches USD 2bn through the rate', () => {
    const scene = large('2019-08-01,0.7\n2019-08-12,0.8');
    expect(counts(scene, '2019-08-15', '2019-08-16')).toEqual([10e6, 10.5e6]);
  });

  test('without a rate the 10% test alone applies, with a warning', () => {
    const series = ftse({
      companies: { C003: { close: 5000 } },
      files: { shares: shares('2019-08-05,C003,10500000') },
    });
    expect(series.publish().warnings).toEqual([expect.stringContaining('no USD exchange rate')]);
    expect(series.holding('C003', '2019-08-30').shares).toBe('10000000');
  });

  test('shares from a corporate action count at once (5.2.2)', () => {
    const files = { shares: shares('2019-08-05,C003,10200000,major-action') };
    expect(counts({ files }, '2019-08-02', '2019-08-05')).toEqual([10e6, 10.2e6]);
  });

  test('the docket asks for the notice on the day of the count', () => {
    const series = ftse({
      through: '2019-08-05',
      files: { shares: shares('2019-08-05,C003,12000000') },
    });
    series.publish();
    expect(series.docket({ kind: 'notice' })).toMatchObject([{ due: '2019-08-05' }]);
  });

  test('a count that arrives late gets its notice from the next unpublished day', () => {
    const series = ftse();
    series.publish('2019-08-09');
    series.import(
      { shares: shares('2019-08-05,C003,12000000') },
      { reason: 'late-event', note: 'Missed' },
    );
    series.publish();
    expect(series.holding('C003', '2019-08-15').shares).toBe('10000000');
    expect(series.holding('C003', '2019-08-16').shares).toBe('12000000');
  });

  test('an approved review does not put an older count back', () => {
    const files = { shares: shares('2019-08-05,C003,10500000', '2019-09-12,C003,11200000') };
    const series = ftse({ through: '2019-09-24', files });
    series.publish('2019-09-11');
    series.decide({ action: 'approve-review', period: '2019-09' });
    series.publish();
    for (const day of ['2019-09-18', '2019-09-24'])
      expect(series.holding('C003', day).shares).toBe('11200000');
  });
});

describe("5.2.5: the committee's exceptions", () => {
  test('a change that it calls off is not made again', () => {
    const series = ftse({
      companies: { C003: { close: 5000 } },
      files: {
        shares: shares('2019-08-05,C003,12000000'),
        'exchange-rates': 'date,rate\n2019-08-01,0.7',
      },
    });
    series.publish('2019-08-06');
    series.decide({ action: 'postpone-change', code: 'C003', date: '2019-08-09' });
    series.publish();
    expect(series.holding('C003', '2019-08-30').shares).toBe('10000000');
  });

  test('an exception holds a change back', () => {
    const series = ftse({ files: { shares: shares('2019-08-05,C003,12000000') } });
    for (const rule of ['5.2.4', '5.2.1']) series.decideOn('2019-08-02', exception(rule, 'C003'));
    series.publish();
    expect(series.holding('C003', '2019-08-30').shares).toBe('10000000');
    expect(series.review().figures('shares')).toEqual({});
  });
});
