import { refusalOf } from '../../support/refusal-of';
import { ftse } from '../rulebooks/ftse-asfa/market';
import { COMMITTEE, resolution, S, type Setting, upTo } from '../rulebooks/sp-asx/market';
import { M, stormMarket } from '../rulebooks/storm/market';
import { miniature } from './miniature';

const WRONG = { reason: 'misapplied', note: 'A typing error' } as const;
const PANEL = {
  command: 'establish-body',
  id: 'panel',
  tier: 'oversight',
  families: ['asx'],
  from: '2015-01-05',
  members: [{ person: 'Panel chair', office: 'chair' }, { person: 'Panellist' }],
};
const bid = (percent: number, date = '2019-07-03') => ({
  'company-events': [`${date},${S(4)},unconditional-takeover,${percent}`],
});

/** The 50 holds the largest four companies. */
function july(setting: Setting = {}) {
  const asx = miniature({ from: '2019-07-01', through: '2019-07-31', ...setting });
  asx.record([COMMITTEE, PANEL]);
  let count = 0;
  const decide = (date: string, actions: object[], more: object = {}) =>
    asx.record(resolution(`decision-${++count}`, date, actions, more));
  const proposals = (): string[] => asx.docket({ kind: 'hindsight' }).map(({ subject }) => subject);
  return {
    ...asx,
    decide,
    proposals,
    fifty: (on: string) => asx.members(50, on).sort(),
    /** Adopts all that hindsight proposes, from a later day or else as a correction. */
    adopt: (date: string, effective?: string) =>
      decide(
        date,
        proposals().map((proposal) => ({ action: 'adopt-proposal', proposal, effective })),
        effective ? {} : { correction: WRONG },
      ),
    overturn(date: string, decision: string) {
      const letter = { id: 'letter', decision, received: date, by: 'A fund', statement: 'Wrong' };
      asx.record({ command: 'lodge-complaint', ...letter });
      return decide(date, [{ action: 'uphold-appeal', appeal: 'letter' }], { body: 'panel' });
    },
  };
}

describe('what the rules did under a decision that has fallen', () => {
  it.each([
    ['an exclusion', { action: 'exclude', code: S(4), effective: '2019-07-10' }, {}],
    [
      'an inclusion',
      {
        action: 'include',
        code: S(14),
        indices: ['asx-50', 'asx-100', 'asx-200', 'asx-300'],
        effective: '2019-07-10',
      },
      {},
    ],
    [
      'an amendment',
      {
        action: 'amend-rules',
        parameters: { 'acquisition-stake': '0.5' },
        effective: '2019-07-03',
      },
      bid(60),
    ],
  ])('is put to the committee after %s', (_, action, facts) => {
    const asx = july({ facts });
    asx.publish('2019-07-02');
    asx.decide('2019-07-02', [action]);
    asx.publish('2019-07-11');
    expect(asx.overturn('2019-07-11', 'decision-1').warnings.join()).toMatch(/In hindsight/);
    asx.adopt('2019-07-11');
    asx.publish();
    for (const day of ['2019-07-10', '2019-07-31']) expect(asx.fifty(day)).toEqual(upTo(4).map(S));
    expect(asx.proposals()).toEqual([]);
  });

  it('is put to it also where an exception reaches back', () => {
    const asx = july({ facts: bid(92) });
    asx.publish('2019-07-11');
    const exception = {
      rule: 'acquisition',
      code: S(4),
      from: '2019-07-03',
      expires: '2019-08-30',
    };
    asx.decide('2019-07-11', [{ action: 'grant-exception', ...exception }], { correction: WRONG });
    asx.adopt('2019-07-11');
    expect(asx.fifty('2019-07-10')).toEqual(upTo(4).map(S));
  });

  it('includes a review that read an overturned exception', () => {
    const stocks = { 4: { liquidity: 0.01 } };
    const asx = july({ from: '2019-08-26', through: '2019-09-30', stocks });
    asx.publish('2019-09-04');
    const exception = { rule: 'liquidity', code: S(4), expires: '2019-09-30' };
    asx.decide('2019-09-04', [{ action: 'grant-exception', ...exception }]);
    asx.decide('2019-09-05', [{ action: 'approve-review', period: '2019-09' }]);
    asx.publish('2019-09-24');
    asx.overturn('2019-09-24', 'decision-1');
    asx.adopt('2019-09-24', '2019-09-30');
    asx.publish();
    expect(asx.fifty('2019-09-27')).toEqual(upTo(4).map(S));
    expect(asx.fifty('2019-09-30')).toEqual([1, 2, 3, 5].map(S));
  });
});

describe('a remedy that is adopted from a later day', () => {
  const split = { actions: [`2019-07-17,${S(2)},split,2,1`] };
  const stocks = { 2: { price: (date: string) => (date < '2019-07-17' ? 10 : 5) } };

  it('keeps the figures that have been determined since', () => {
    const asx = july({
      stocks,
      facts: {
        ...split,
        shares: [`2019-07-10,${S(2)},12000000000,placement`],
        iwf: [`2019-07-10,${S(3)},0.08`, `2019-07-16,${S(3)},0.6`],
      },
    });
    asx.publish('2019-07-11');
    const shares = [`2019-07-10,${S(2)},1200000000,placement`];
    asx.report({ shares, iwf: [`2019-07-10,${S(3)},0.8`] }, WRONG);
    asx.publish('2019-07-18');
    expect(asx.adopt('2019-07-18', '2019-07-26').warnings.join()).toMatch(/changes nothing/);
    asx.publish();
    expect(asx.holding(2, '2019-07-26').shares).toBe('2400000000');
    expect(asx.holding(3, '2019-07-26').iwf).toBe('0.6');
  });

  it('carries its shares through a split', () => {
    const shares = [`2019-07-10,${S(2)},1018000000,placement`];
    const asx = july({ stocks, facts: { ...split, shares } });
    asx.publish('2019-07-02');
    const parameters = { 'share-change-fraction': '0.01' };
    asx.decide('2019-07-02', [{ action: 'amend-rules', parameters, effective: '2019-07-03' }]);
    asx.publish('2019-07-11');
    asx.overturn('2019-07-11', 'decision-1');
    asx.adopt('2019-07-11', '2019-07-19');
    asx.publish();
    expect(asx.holding(2, '2019-07-18').shares).toBe('2036000000');
    expect(asx.holding(2, '2019-07-19').shares).toBe('1996000000');
  });

  /** The fourth company wrongly leaves on 10 July, and the fifth takes its place. */
  function wronglyRemoved(later: Setting['facts']) {
    const asx = july({ facts: bid(92) });
    asx.publish('2019-07-11');
    asx.report(bid(9.2), WRONG);
    asx.report(later!);
    asx.publish('2019-07-17');
    return asx;
  }
  const FIRST_FAILS = { 'company-events': [`2019-07-15,${S(1)},administration`] };

  it.each([
    ['is back already', FIRST_FAILS],
    ['has been delisted', { actions: [`2019-07-15,${S(4)},delist`] }],
  ])('is refused if its company %s', (_, later) => {
    const asx = wronglyRemoved(later);
    expect(refusalOf(() => asx.adopt('2019-07-17', '2019-07-25')).code).toBe('proposal-overtaken');
  });

  it('turns no company away from a later vacancy', () => {
    const asx = wronglyRemoved(FIRST_FAILS);
    asx.adopt('2019-07-17');
    asx.publish();
    expect(asx.fifty('2019-07-31')).toEqual([2, 3, 4, 5].map(S));
  });

  it('admits no company in spite of news that has come since', () => {
    const asx = wronglyRemoved(bid(95, '2019-07-15'));
    asx.adopt('2019-07-17');
    asx.publish();
    expect(asx.fifty('2019-07-12')).toEqual(upTo(4).map(S));
    expect(asx.fifty('2019-07-31')).toEqual([1, 2, 3, 5].map(S));
  });
});

describe('the remedy for an approved review', () => {
  const eleventh = (shares: number) => ({ shares: [`2019-08-26,${S(11)},${shares}`] });

  /** The eleventh company's shares were typed ten times too high, so it was to enter the 50 for the illiquid third. */
  function approved() {
    const stocks = { 3: { liquidity: 0.01 }, 11: { shares: 9890 * M } };
    const asx = july({ from: '2019-08-26', through: '2019-09-23', stocks });
    asx.publish('2019-09-04');
    asx.decide('2019-09-05', [{ action: 'approve-review', period: '2019-09' }]);
    asx.report(eleventh(989 * M), WRONG);
    return asx;
  }

  it('is worked out again when an exception revises the review', () => {
    const asx = approved();
    const exception = { rule: 'liquidity', code: S(3), expires: '2019-09-30' };
    asx.decide('2019-09-05', [{ action: 'grant-exception', ...exception }]);
    asx.adopt('2019-09-05');
    asx.publish();
    for (const [size, count] of [
      [50, 4],
      [100, 6],
      [200, 8],
      [300, 10],
    ] as const)
      expect(asx.members(size, '2019-09-23').sort()).toEqual(upTo(count).map(S));
  });

  it('can be taken back once adopted, if the correction is itself corrected', () => {
    const asx = approved();
    asx.adopt('2019-09-05');
    expect(asx.hindsight()).toEqual([]);
    asx.report(eleventh(9890 * M), WRONG);
    asx.adopt('2019-09-06');
    asx.publish();
    expect(asx.fifty('2019-09-23')).toEqual([1, 2, 4, 11].map(S));
  });
});

describe('a spin-off whose terms were mistyped', () => {
  it('has its shares follow the right terms from the next unpublished day, each time', () => {
    const series = ftse({ companies: { KID: { listed: '2019-08-06', close: 1 } } });
    const spinOff = (old: number) => ({
      actions: [
        {
          date: '2019-08-06',
          code: 'C002',
          action: 'spin-off',
          new: 1,
          old,
          amount: old,
          other: 'KID',
        },
      ],
    });
    const shares = (code: string, day: string): number =>
      Number(series.constituentsOf('ftse-all', day).find((each) => each.code === code).shares);
    series.import(spinOff(1));
    for (const [old, published] of [
      [2, '2019-08-12'],
      [4, '2019-08-14'],
    ] as const) {
      series.publish(published);
      series.import(spinOff(old), WRONG);
      series.recalculate();
    }
    series.publish();
    const days = ['2019-08-12', '2019-08-13', '2019-08-15', '2019-08-30'];
    expect(days.map((day) => shares('C002', day) / shares('KID', day))).toEqual([1, 2, 4, 4]);
  });
});

describe('a removal at zero', () => {
  const NEWS = { 'company-events': 'date,code,event\n2019-04-08,BAD,liquidation' };
  const market = () =>
    stormMarket(
      { BAD: { shares: 100 * M, member: 'industrials' } },
      { from: '2019-04-01', through: '2019-04-30' },
    );

  it('that was missed is proposed whole', () => {
    const storm = market();
    storm.publish('2019-04-12');
    storm.import(NEWS, WRONG);
    expect(storm.docket({ kind: 'hindsight' })).toMatchObject([
      { what: expect.stringMatching(/\(BAD\) is priced at \$0.*\(BAD\) leaves/) },
    ]);
  });

  it('that was wrong sets no later price when the company returns', () => {
    const storm = market();
    const [{ position }] = storm.import(NEWS).emitted;
    storm.publish('2019-04-12');
    storm.record({ command: 'withdraw', position, ...WRONG });
    const effects = storm.docket({ kind: 'hindsight' }).flatMap(
      ({ subject: proposal }) =>
        storm.decide('2019-04-12', {
          action: 'adopt-proposal',
          proposal,
          effective: '2019-04-17',
        }).emitted,
    );
    storm.publish();
    expect(storm.members('industrials', '2019-04-17')).toContain('BAD');
    expect(effects.map(({ type }) => type)).not.toContain('price-set');
  });
});
