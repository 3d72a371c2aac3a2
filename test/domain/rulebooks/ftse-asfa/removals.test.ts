import { codes, exception, ftse, MEMBERS, type Scene } from './market';

const news = (...rows: string[]) => ({
  'company-events': ['date,code,event,percent,other', ...rows].join('\n'),
});
const actions = (...rows: string[]) => ({
  actions: [
    'date,code,action,new,old,amount,other',
    ...rows.map((row) => row + ','.repeat(7 - row.split(',').length)),
  ].join('\n'),
});

function published(scene: Scene) {
  const series = ftse(scene);
  return { ...series, warnings: series.publish().warnings };
}

describe('7.2: removal', () => {
  test.each([
    ['unconditional-takeover,85', ['C001', 'C003']],
    ['unconditional-takeover,84.99', codes(1, 3)],
    ['takeover,95', codes(1, 3)],
    ['quotation-ceased,', ['C001', 'C003']],
  ])('after %s the 50 holds %s', (event, left) => {
    const series = published({ files: news(`2019-08-05,C002,${event},`) });
    expect(series.members('50', '2019-08-05')).toEqual(codes(1, 3));
    expect(series.members('50', '2019-08-06')).toEqual(left);
    expect(series.level('50', '2019-08-30')).toBe(1000);
  });

  test('every index loses it, and only the review fills its places', () => {
    const series = published({
      files: {
        ...news('2019-08-05,C002,unconditional-takeover,90,'),
        ...actions('2019-08-07,C005,delist'),
      },
    });
    const sizes: Record<string, number> = {};
    for (const index of ['50', '100', 'mid-150', '200', '300', 'small', 'all'])
      sizes[index] = series.members(index, '2019-08-30').length;
    expect(sizes).toEqual({ 50: 2, 100: 3, 'mid-150': 3, 200: 5, 300: 7, small: 5, all: 10 });
    const review = series.review();
    expect(review.changes('50')).toEqual(['+C004']);
    expect(review.changes('mid-150')).toEqual(['-C004', '+C008', '+C009']);
    expect(review.verdict('all', 'C002')).toBe('reject 7.2.4');
  });

  test.each([
    ['9', 'add 6.3.1'],
    ['95', 'reject 7.2.4'],
  ])('7.2.4: once a stake of 90%% is corrected to %s%%, it gets %s', (stake, verdict) => {
    const series = published({ files: news('2019-08-05,C002,unconditional-takeover,90,') });
    const correction = { reason: 'misapplied', note: 'A typing error' } as const;
    series.import(news(`2019-08-05,C002,unconditional-takeover,${stake},`), correction);
    expect(series.review().verdict('all', 'C002')).toBe(verdict);
  });

  test('a review that runs before the removal is published deletes the member', () => {
    const series = ftse({ files: news('2019-08-05,C002,unconditional-takeover,90,') });
    expect(series.review().verdict('50', 'C002')).toBe('delete 7.2.1');
  });

  test('news of the base date counts', () => {
    const series = published({ files: news('2019-08-01,C002,unconditional-takeover,90,') });
    expect(series.members('50', '2019-08-02')).toEqual(['C001', 'C003']);
  });

  test('news that arrives late counts from the next unpublished day', () => {
    const series = ftse();
    series.publish('2019-08-09');
    series.import(news('2019-08-05,C002,unconditional-takeover,90,'), {
      reason: 'late-event',
      note: 'Missed',
    });
    series.publish();
    expect(series.members('50', '2019-08-09')).toEqual(codes(1, 3));
    expect(series.members('50', '2019-08-12')).toEqual(['C001', 'C003']);
  });

  test('an exception keeps the target in', () => {
    const series = ftse({ files: news('2019-08-05,C002,unconditional-takeover,90,') });
    series.decideOn('2019-08-01', exception('7.2.1', 'C002'));
    series.publish();
    expect(series.review().verdict('50', 'C002')).toBe('keep 6.7.3');
  });

  test('administration is put to the committee', () => {
    const series = published({ files: news('2019-08-05,C002,administration,,') });
    expect(series.proposals()).toMatchObject([
      { clause: '7.2.1', what: expect.stringContaining('C002') },
    ]);
    expect(series.members('50', '2019-08-30')).toEqual(codes(1, 3));
  });

  // The meeting is on 11 September.
  test.each([
    ['2019-03-08', 'add 6.3.1'],
    ['2019-03-11', 'reject 7.2.4'],
  ])('7.2.4: removed after the close of %s, it gets %s', (date, verdict) => {
    const series = ftse({
      base: '2019-03-01',
      files: news(`${date},C002,unconditional-takeover,85,`),
    });
    series.decide({
      action: 'authorise-back-calculation',
      from: '2019-03-01',
      through: '2019-08-30',
    });
    series.publish();
    expect(series.review().verdict('all', 'C002')).toBe(verdict);
  });

  test('6.7.12: a removal after the approval leaves a vacancy, also in an index that it was to join', () => {
    const series = ftse({ through: '2019-09-24', companies: { C004: { close: 20 } } });
    series.publish('2019-09-11');
    series.decide({ action: 'approve-review', period: '2019-09' });
    series.import(news('2019-09-13,C004,unconditional-takeover,90,'));
    series.publish();
    expect(series.members('50', '2019-09-24')).toEqual(['C001', 'C002']);
    expect(series.members('mid-150', '2019-09-24')).toEqual(['C003', 'C005', 'C006', 'C007']);
    expect(series.level('50', '2019-09-24')).toBe(1000);
  });
});

describe('7.3: mergers and demergers', () => {
  test('7.3.1: one constituent absorbs another, and leaves a vacancy', () => {
    const series = published({ files: news('2019-08-05,C002,merger,,C005') });
    expect(series.members('50', '2019-08-06')).toEqual(['C001', 'C003']);
    expect(series.members('mid-150', '2019-08-06')).toEqual(codes(4, 7));
  });

  const bid = (bidder: object) =>
    published({
      from: '2019-07-01',
      companies: { BID: { shares: 5e6, ...bidder } },
      files: news('2019-08-05,C002,unconditional-takeover,90,BID'),
    });

  test("7.3.2: an eligible outsider takes its target's places", () => {
    const series = bid({ float: 0.6 });
    expect(series.members('50', '2019-08-06')).toEqual(['BID', 'C001', 'C003']);
    expect(series.members('300', '2019-08-06')).toHaveLength(9);
    expect(series.holding('BID', '2019-08-06')).toMatchObject({
      shares: '5000000',
      iwf: '0.75',
    });
    expect(series.level('50', '2019-08-30')).toBe(1000);
  });

  test.each([
    [{ domicile: 'US' }, 'Domiciled in US'],
    [{ float: 0.1 }, 'Free float 10%'],
    [{ volume: 2000 }, 'Median turnover'],
    [{ shares: 0 }, 'Missing data'],
  ])('7.3.2: a bidder with %j leaves a vacancy', (bidder, why) => {
    const series = bid(bidder);
    expect(series.members('50', '2019-08-06')).toEqual(['C001', 'C003']);
    expect(series.warnings).toEqual([expect.stringContaining(why)]);
  });

  test('7.3.2: a bidder from the All-Share alone moves up', () => {
    const series = published({ files: news('2019-08-05,C002,merger,,C011') });
    expect(series.members('50', '2019-08-06')).toEqual(['C001', 'C003', 'C011']);
    expect(series.members('small', '2019-08-06')).toEqual(['C008', 'C009', 'C010', 'C012']);
  });

  test('7.3.2: counts hold when an approved review was already replacing the target', () => {
    const series = ftse({ through: '2019-09-24', companies: { C004: { close: 20 } } });
    series.publish('2019-09-11');
    series.decide({ action: 'approve-review', period: '2019-09' });
    series.import(news('2019-09-13,C003,merger,,C011'));
    series.publish();
    expect(series.members('50', '2019-09-24')).toEqual(['C001', 'C004', 'C011']);
    expect(series.members('mid-150', '2019-09-24')).toEqual(['C002', 'C005', 'C006', 'C007']);
  });

  // One new share at 4 for every two of C002, which falls from 10 to 8.
  const demerger = (child?: object) =>
    published({
      companies: {
        C002: { float: 0.5, close: (day) => (day < '2019-08-05' ? 10 : 8) },
        ...(child && { NEW: { listed: '2019-08-07', close: 4, volume: 1e5, ...child } }),
      },
      files: actions('2019-08-05,C002,spin-off,1,2,4,NEW'),
    });

  test("7.3.3: a demerged company stays in its parent's indices until the review", () => {
    const series = demerger({});
    expect(series.members('50', '2019-08-05')).toEqual([...codes(1, 3), 'NEW']);
    expect(series.holding('NEW', '2019-08-05')).toMatchObject({
      shares: '5500000',
      iwf: '0.5',
      close: '4',
    });
    const divisors = series.levelsOf('ftse-50').map((row) => row.divisor);
    expect(new Set(divisors).size).toBe(1);
    expect(series.proposals()).toEqual([]);
    const review = series.review();
    expect([review.changes('50'), review.verdict('small', 'NEW')]).toEqual([['-NEW'], 'add 6.7.9']);
  });

  test('7.3.3: its own float counts, where one is reported', () => {
    expect(demerger({ float: 0.35 }).holding('NEW', '2019-08-05').iwf).toBe('0.4');
  });

  test('7.3.3: a company that is not recorded is named', () => {
    const series = demerger();
    expect(series.warnings).toEqual([expect.stringContaining('NEW, which C002 spun off')]);
    expect(series.level('50', '2019-08-30')).toBe(1000);
  });
});

describe('7.4: suspension from Monday 5 August, whose eleventh day is the 19th', () => {
  const suspended = (resumes = '2020-01-01', more: Scene = {}): Scene => ({
    ...more,
    companies: {
      C002: { close: (day) => (day < '2019-08-05' || day >= resumes ? 10 : undefined) },
    },
    files: actions(
      '2019-08-05,C002,suspend',
      ...(resumes < '2020' ? [`${resumes},C002,resume`] : []),
    ),
  });
  /** C002 is 110 of the 50's 330. */
  const WITHOUT_IT = 666.66666667;

  test('it stays for ten days, and is deleted at zero on the eleventh', () => {
    const series = published(suspended());
    expect([series.level('50', '2019-08-16'), series.level('50', '2019-08-19')]).toEqual([
      1000,
      WITHOUT_IT,
    ]);
    expect(series.members('50', '2019-08-20')).toEqual(['C001', 'C003']);
    expect(series.members('all', '2019-08-20')).not.toContain('C002');
    expect(series.warnings).toEqual([expect.stringContaining('leaves at zero on 2019-08-19')]);
    expect(series.review().verdict('all', 'C002')).toBe('reject 7.5.1');
  });

  test.each([
    ['2019-08-19', 1000],
    ['2019-08-20', WITHOUT_IT],
  ])('resuming on %s leaves the 50 at %d', (day, level) => {
    expect(published(suspended(day)).level('50', '2019-08-30')).toBe(level);
  });

  test('it stays at its suspension price, whatever closes are reported', () => {
    const companies = { C002: { close: (day: string) => (day < '2019-08-05' ? 10 : 13) } };
    const series = published({ ...suspended('2019-08-12'), companies });
    expect(series.level('50', '2019-08-09')).toBe(1000);
    expect(series.level('50', '2019-08-12')).toBe(1100);
  });

  test('a review that runs before the deletion is published deletes it', () => {
    expect(ftse(suspended()).review().verdict('50', 'C002')).toBe('delete 7.4.2');
  });

  test.each([
    ['retains it', exception('7.4.2', 'C002'), 1000, 3],
    [
      'removes it early',
      { action: 'remove-at-price', code: 'C002', date: '2019-08-07', price: '10' },
      1000,
      2,
    ],
    [
      'removes it later',
      { action: 'remove-at-price', code: 'C002', date: '2019-08-22', price: '7' },
      900,
      2,
    ],
    [
      'gives a grey market price',
      { action: 'set-price', code: 'C002', date: '2019-08-19', price: '4' },
      800,
      2,
    ],
  ])('the committee %s', (_, action, level, count) => {
    const series = ftse(suspended());
    series.decideOn('2019-08-06', action);
    series.publish();
    expect(series.level('50', '2019-08-30')).toBe(level);
    expect(series.members('50', '2019-08-30')).toHaveLength(count);
  });

  test('it is deleted when the exception that retained it expires', () => {
    const series = ftse(suspended());
    series.decideOn('2019-08-05', exception('7.4.2', 'C002', '2019-08-23'));
    series.publish();
    expect([series.level('50', '2019-08-23'), series.level('50', '2019-08-26')]).toEqual([
      1000,
      WITHOUT_IT,
    ]);
  });
});

describe('7.5: relisting', () => {
  function relisted(suspends: string, resumes: string, scene: Scene) {
    const series = ftse({
      ...scene,
      companies: { C002: { close: (day) => (day < suspends || day >= resumes ? 10 : undefined) } },
      files: actions(`${suspends},C002,suspend`, `${resumes},C002,resume`),
    });
    series.decide({
      action: 'authorise-back-calculation',
      from: scene.base,
      through: '2019-08-30',
    });
    series.publish();
    return series;
  }

  test('7.5.1: it comes back at a quarterly review, which no other outsider can', () => {
    const members = { ...MEMBERS, all: codes(1, 11) };
    const series = relisted('2019-04-16', '2019-05-08', {
      from: '2018-06-01',
      base: '2019-04-01',
      members,
    });
    const review = series.review('2019-06');
    expect([review.changes('all'), review.changes('50'), review.changes('100')]).toEqual([
      ['+C002'],
      ['+C002'],
      [],
    ]);
  });

  test.each([
    ['2019-05-02', 'new-issue', 'add 6.3.1'],
    ['2019-05-01', 'new-issue', 'reject 6.4.1 A'],
    ['2019-05-02', 'relisting', 'reject 6.4.1 A'],
  ])(
    '7.5.2: suspended from 1 May 2018 to %s, and treated as a %s: %s',
    (resumes, treatment, verdict) => {
      const parameters = { 'long-suspension': treatment, 'fast-entry': 1 };
      const series = relisted('2018-05-01', resumes, { base: '2018-04-03', parameters });
      expect(series.review().verdict('all', 'C002')).toBe(verdict);
    },
  );
});
