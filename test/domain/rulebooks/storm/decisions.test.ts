import { refusalOf } from '../../../support/refusal-of';
import { COMMITTEE, M, resolution, type Stock, stormMarket } from './market';

const member = (shares: number): Stock => ({ shares, member: 'industrials' });
const OCTOBER = { through: '2019-10-10' };
const APPROVE = { action: 'approve-review', period: '2019-09' };

describe('a review, from the meeting to its effect', () => {
  it('holds publication until it is approved, and counts from the first open of October', () => {
    const storm = stormMarket(
      { NEW: { shares: 50 * M }, OLD: member(10 * M), FAV: member(10 * M) },
      OCTOBER,
    );
    expect(refusalOf(() => storm.publish()).code).toBe('review-not-approved');
    storm.record([
      { ...COMMITTEE, from: '2019-04-01' },
      {
        command: 'hold-meeting',
        id: 'september',
        body: 'committee',
        date: '2019-09-17',
        present: ['Sponsor', 'Calculator'],
        items: [
          {
            id: 'review',
            title: 'The September review',
            clause: '4.1',
            rationale: 'FAV is about to raise capital.',
            actions: [
              {
                ...APPROVE,
                departures: [
                  {
                    index: 'storm-industrials',
                    code: 'FAV',
                    outcome: 'keep',
                    reason: 'A placement',
                  },
                ],
              },
            ],
            for: 'all',
          },
        ],
      },
    ]);
    storm.publish();
    expect(storm.members('industrials', '2019-09-30')).toEqual(['FAV', 'IND', 'OLD']);
    expect(storm.members('industrials', '2019-10-01')).toEqual(['FAV', 'IND', 'NEW']);
    const levels = storm.levelsOf('storm-broad');
    expect(new Set(levels.map(({ published }) => published))).toEqual(new Set(['1000.00']));
  });

  it('takes the shares, floats and news that come after its approval (4.8, 4.9)', () => {
    const outsider = { shares: 50 * M };
    const storm = stormMarket(
      {
        AAA: member(100 * M),
        BBB: member(100 * M),
        HLD: member(100 * M),
        BID: outsider,
        ORE: outsider,
        LAT: outsider,
      },
      OCTOBER,
    );
    storm.publish('2019-09-10');
    storm.decide('2019-09-10', APPROVE);
    storm.add({
      shares: `2019-09-27,AAA,${150 * M},\n2019-10-01,AAA,${200 * M},\n2019-09-30,BBB,${120 * M},`,
      iwf: '2019-09-30,AAA,0.3\n2019-10-01,AAA,0.9\n2019-09-30,HLD,0.2999\n2019-10-01,LAT,0.7',
      'company-events': '2019-09-16,BID,takeover,90,',
      classifications: '2019-09-16,ORE,storm,resources',
    });
    storm.publish();
    for (const day of ['2019-10-01', '2019-10-10']) {
      const held = Object.values(storm.holdings('industrials', day));
      expect(held.map(({ code, shares, iwf }) => `${code} ${shares / M} ${iwf}`)).toEqual([
        'AAA 200 0.3',
        'BBB 120 1',
        'IND 1000 1',
        'LAT 50 1',
      ]);
      expect(storm.members('resources', day)).toEqual(['ORE', 'RES']);
    }
  });

  it('does not undo a move of sector, or bring back shares, from after its data', () => {
    const storm = stormMarket(
      { AAA: member(100 * M), OLD: member(10 * M) },
      {
        ...OCTOBER,
        rows: {
          classifications: '2019-09-03,AAA,storm,resources',
          shares: `2019-09-03,AAA,${150 * M},`,
        },
      },
    );
    storm.publish('2019-09-10');
    storm.decide('2019-09-10', APPROVE);
    storm.add({ classifications: '2019-09-16,OLD,storm,resources' });
    storm.publish();
    expect(storm.members('resources', '2019-09-30')).toEqual(['AAA', 'OLD', 'RES']);
    expect(storm.members('broad', '2019-10-01')).toEqual(['AAA', 'IND', 'RES', 'TEC']);
    expect(storm.holdings('resources', '2019-10-01').AAA.shares).toBe('150000000');
  });

  it('leaves alone the figures that a decision gives for its day (4.8)', () => {
    const rows = { shares: `2019-09-30,IND,${2000 * M},`, iwf: '2019-09-02,IND,0.5' };
    const storm = stormMarket({}, { ...OCTOBER, rows });
    const about = { code: 'IND', effective: '2019-10-01' };
    storm.decide(
      '2019-09-10',
      { action: 'set-shares', ...about, shares: '777' },
      { action: 'set-iwf', ...about, iwf: '0.7' },
      APPROVE,
    );
    storm.publish();
    for (const day of ['2019-10-01', '2019-10-10'])
      expect(storm.holdings('industrials', day).IND).toMatchObject({
        shares: '777',
        iwf: '0.7',
      });
  });

  it('honours exceptions', () => {
    const storm = stormMarket({
      THN: { shares: 50 * M, liquidity: 0.1 },
      OLD: member(10 * M),
      BIG: { shares: 900 * M, sector: 'technology' },
    });
    const except = (rule: string, code: string) => ({
      action: 'grant-exception',
      exception: code.toLowerCase(),
      rule,
      code,
      expires: '2019-10-01',
    });
    storm.decide(
      '2019-09-02',
      except('2.3-liquidity', 'THN'),
      except('4.6-size', 'OLD'),
      except('4.4', 'BIG'),
    );
    expect(storm.outcomes()).toMatchObject({
      THN: 'add 2.3',
      OLD: 'keep 4.6',
      BIG: 'add 2.3',
    });
    const { rows } = storm.review();
    expect(rows.find(({ code }: any) => code === 'THN').reason).toContain('exception thn applies');
  });
});

describe('the discretions', () => {
  it('re-weight a member between reviews, if sponsor and calculator agree (2.8)', () => {
    const storm = stormMarket({ AAA: member(1000 * M) }, { through: '2019-04-10' });
    storm.record({ ...COMMITTEE, from: '2019-04-01' });
    const reweigh = (id: string, effective: string) =>
      resolution(id, '2019-04-02', [
        { action: 'set-weight-factor', code: 'AAA', effective, factor: '0.25' },
      ]);
    storm.record({
      ...reweigh('refused', '2019-04-04'),
      for: ['Calculator'],
      against: ['Sponsor'],
    });
    storm.record(reweigh('agreed', '2019-04-08'));
    storm.publish();
    const weight = (on: string) => storm.holdings('industrials', on).AAA.weight;
    expect([weight('2019-04-05'), weight('2019-04-08')]).toEqual(['0.5', '0.2']);
  });

  it('rule on eligibility, once the managers are consulted (2.9)', () => {
    const storm = stormMarket({
      FND: { shares: 50 * M, type: 'fund' },
      BAD: { shares: 50 * M },
      OLD: member(50 * M),
    });
    const ruling = (code: string, eligible: boolean) => ({
      action: 'decide-eligibility',
      code,
      eligible,
      effective: '2019-09-02',
    });
    storm.decide('2019-09-02', ruling('FND', true), ruling('BAD', false), ruling('OLD', false));
    expect(storm.outcomes()).toMatchObject({
      FND: 'add 2.3',
      BAD: 'reject 2.9',
      OLD: 'delete 2.9',
    });

    const unheard = {
      ...resolution('unheard', '2019-09-02', [ruling('IND', false)]),
      consulted: undefined,
    };
    expect(refusalOf(() => storm.record(unheard)).code).toBe('not-consulted');
  });
});
