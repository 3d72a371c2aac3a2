import { M, type Setting, steps, type Stock, stormMarket } from './market';

const MEMBER: Stock = { shares: 1000 * M, member: 'industrials' };

/** Published from 1 April to 10 May 2019. Easter closes 19 and 22 April, and Anzac Day the 25th. */
function published(rows: Setting['rows'], stocks: Record<string, Stock> = {}, through?: string) {
  const storm = stormMarket(
    { AAA: MEMBER, ...stocks },
    { from: '2019-04-01', through: '2019-05-10', rows },
  );
  const outcome = storm.publish(through);
  const level = (part: string, on: string) =>
    storm.levelsOf(`storm-${part}`, { from: on, to: on })[0].published;
  /** The first day on which a security is not in the Broadmarket. */
  const out = (code = 'AAA') => {
    for (const { date } of storm.levelsOf('storm-broad'))
      if (!storm.members('broad', date).includes(code)) return date;
    return 'never';
  };
  return { ...storm, outcome, level, out };
}
const news = (text: string) => ({ 'company-events': text });

describe('a removal between reviews (5.1)', () => {
  it.each([
    ['2019-04-08,AAA,left-all-ordinaries,,', '2019-04-12'],
    ['2019-04-08,AAA,unconditional-takeover,70,', '2019-04-12'],
    ['2019-04-08,AAA,unconditional-takeover,69.99,', 'never'],
    ['2019-04-08,AAA,takeover,90,', '2019-04-12'],
    ['2019-04-08,AAA,takeover,89.99,', 'never'],
    ['2019-04-17,AAA,takeover,95,', '2019-04-26'],
    ['2019-04-06,AAA,merger,,', '2019-04-11'],
    ['2019-03-29,AAA,takeover,95,', '2019-04-04'],
    ['2019-04-08,AAA,restructuring,,', 'never'],
  ])('after %s counts from %s', (row, expected) => {
    const storm = published(news(row));
    expect(storm.out()).toBe(expected);
    expect(storm.level('industrials', '2019-05-10')).toBe('1000.00');
  });

  it('counts from the day of an announcement that comes after that day is published', () => {
    const storm = published({}, {}, '2019-04-08');
    storm.add(news('2019-04-08,AAA,takeover,90,'));
    storm.publish();
    expect(storm.out()).toBe('2019-04-12');
  });

  it('counts from the next open when the news is recorded too late for its day', () => {
    const storm = published({}, {}, '2019-04-16');
    storm.add(news('2019-04-08,AAA,takeover,90,'));
    storm.publish();
    expect(storm.out()).toBe('2019-04-17');
  });

  it('follows a company that changes sector while it waits', () => {
    const storm = published({
      ...news('2019-04-08,AAA,takeover,90,'),
      classifications: '2019-04-10,AAA,storm,resources',
    });
    expect(storm.members('resources', '2019-04-11')).toContain('AAA');
    expect(storm.out()).toBe('2019-04-12');
  });

  it("takes a company's secondary lines with it", () => {
    const storm = published(
      { ...news('2019-04-08,AAA,takeover,90,'), lines: '2019-04-01,AAB,AAA' },
      { AAB: MEMBER },
    );
    expect(storm.out('AAB')).toBe('2019-04-12');
  });

  it('is for the committee where a company may no longer be viable', () => {
    const storm = published(news('2019-04-08,AAA,administration,,'), {}, '2019-04-08');
    const [matter] = storm.docket().filter(({ kind }) => kind === 'proposal');
    storm.decide('2019-04-09', { action: 'adopt-proposal', proposal: matter.subject });
    storm.publish();
    expect(storm.out()).toBe('2019-04-12');
  });

  it('is set aside for as long as an exception lasts, and stays called off once postponed', () => {
    const rows = news('2019-04-08,AAA,takeover,90,\n2019-04-08,BBB,takeover,90,');
    const storm = published(rows, { BBB: MEMBER }, '2019-04-05');
    storm.decide('2019-04-05', {
      action: 'grant-exception',
      rule: '5.1.2',
      code: 'AAA',
      expires: '2019-04-30',
    });
    storm.publish('2019-04-09');
    storm.decide('2019-04-09', {
      action: 'postpone-change',
      code: 'BBB',
      date: '2019-04-12',
    });
    storm.publish();
    expect([storm.out('AAA'), storm.out('BBB')]).toEqual(['2019-05-07', 'never']);
  });
});

describe('suspension and liquidation (5.3)', () => {
  it('retains a suspended company at its last price', () => {
    const storm = published(
      { actions: '2019-04-08,AAA,suspend,,,,' },
      { AAA: { ...MEMBER, close: steps({ '2019-04-05': 1.2, '2019-04-08': undefined }) } },
    );
    expect(storm.holdings('industrials', '2019-05-10').AAA.close).toBe('1.2');
    expect(storm.level('industrials', '2019-05-10')).toBe('1100.00');
  });

  it('uses no close from the suspension, and carries the last price through an action', () => {
    const close = steps({ '2019-04-05': 1.2, '2019-04-08': 0.9, '2019-04-16': 0.7 });
    const storm = published(
      {
        actions:
          '2019-04-08,AAA,suspend,,,,\n2019-04-10,AAA,split,2,1,,\n2019-04-16,AAA,resume,,,,',
      },
      { AAA: { ...MEMBER, close } },
    );
    const days = ['2019-04-08', '2019-04-15', '2019-04-16'];
    expect(days.map((day) => storm.level('industrials', day))).toEqual([
      '1100.00',
      '1100.00',
      '1200.00',
    ]);
    expect(storm.holdings('broad', '2019-04-15').AAA.close).toBe('0.6');
    expect(storm.outcome.warnings).toEqual([
      expect.stringContaining('AAA is suspended from 2019-04-08, and keeps its last price'),
    ]);
  });

  it('takes a stated price during a suspension, and does not mind a repeated close', () => {
    const storm = published({
      actions: '2019-04-08,AAA,suspend,,,,\n2019-04-12,AAA,delist,,,0.5,',
    });
    expect(storm.level('industrials', '2019-04-12')).toBe('750.00');
    expect(storm.outcome.warnings).toEqual([]);
  });

  it('removes a company in liquidation at zero, at the close of that day', () => {
    const storm = published(news('2019-04-08,AAA,liquidation,,'));
    expect(storm.holdings('industrials', '2019-04-08').AAA.close).toBe('0');
    expect(storm.out()).toBe('2019-04-09');
    const days = ['2019-04-05', '2019-04-08', '2019-04-09'];
    expect(days.map((day) => storm.level('broad', day))).toEqual(['1000.00', '750.00', '750.00']);
  });
});

describe('mergers (5.2)', () => {
  it('gives a member the weight of one that it absorbs, on the day that one leaves', () => {
    const storm = published({
      ...news('2019-04-08,AAA,merger,,IND'),
      shares: `2019-04-10,IND,${2000 * M},`,
    });
    const held = (on: string) =>
      Object.values(storm.holdings('industrials', on)).map(
        ({ code, shares }) => `${code} ${shares / M}`,
      );
    expect(held('2019-04-11')).toEqual(['AAA 1000', 'IND 1000']);
    expect(held('2019-04-12')).toEqual(['IND 2000']);
  });

  it('considers an outsider that acquires a member, and tests its liquidity', () => {
    const storm = published(
      news('2019-04-29,AAA,takeover,90,BID\n2019-04-29,BBB,takeover,90,THN'),
      {
        BBB: MEMBER,
        BID: { shares: 100 * M, liquidity: 0.3 },
        THN: { shares: 100 * M, liquidity: 0.29 },
      },
      '2019-04-29',
    );
    expect(storm.outcome.warnings.join('\n')).toMatch(
      /THN takes over BBB, but does not qualify.*29%/,
    );
    const matters = storm.docket().filter(({ kind }) => kind === 'proposal');
    expect(matters).toHaveLength(1);
    storm.decide('2019-04-30', { action: 'adopt-proposal', proposal: matters[0].subject });
    storm.publish();
    expect(storm.members('industrials', '2019-05-02')).toEqual(['AAA', 'BBB', 'IND']);
    expect(storm.members('industrials', '2019-05-03')).toEqual(['BID', 'IND']);
  });
});
