import { securityStory } from '../../../projections/explanation/security-story';
import { facts } from '../../support/memory/facts';
import { governed } from '../../support/memory/committee';
import { ftse } from '../rulebooks/ftse-asfa/market';
import { resolution, S } from '../rulebooks/sp-asx/market';
import { M, stormMarket } from '../rulebooks/storm/market';
import { miniature } from './miniature';

const WRONG = { reason: 'misapplied', note: 'A typing error' } as const;
const JULY = { from: '2019-07-01', through: '2019-07-31' };
const bid = (percent: number) => ({
  'company-events': [`2019-07-08,${S(5)},unconditional-takeover,${percent}`],
});
const amend = (effective: string, parameters: object) => ({
  action: 'amend-rules',
  effective,
  parameters,
});

/** Published through Monday 8 July, on which a bid for S005 reaches 92%. It is to leave on the 15th. */
function underOffer() {
  const asx = miniature({ ...JULY, facts: bid(92) });
  asx.publish('2019-07-08');
  return asx;
}

describe('a receipt', () => {
  it('lists what a fact adds to the plan', () => {
    const asx = miniature(JULY);
    asx.publish('2019-07-05');
    const { summary } = asx.report(bid(92));
    expect(summary).toContain('Added for 15 July 2019: Company 5 (S005) leaves S&P/ASX 100');
    expect(summary).toContain('Added for 15 July 2019: Company 7 (S007) joins S&P/ASX 100');
  });

  it('lists what a correction or a withdrawal removes, which then leaves no trace', () => {
    const [corrected, withdrawn] = [underOffer(), underOffer()];
    const [{ position }] = withdrawn.events('company-event-reported');
    const receipts = [
      corrected.report(bid(9.2), WRONG),
      withdrawn.record({ command: 'withdraw', position, ...WRONG }),
    ];
    for (const { summary } of receipts)
      expect(summary).toContain('Removed from 15 July 2019: Company 5 (S005) leaves S&P/ASX 100');
    for (const asx of [corrected, withdrawn]) {
      asx.publish();
      expect(asx.members(100, '2019-07-31').sort()).toEqual([1, 2, 3, 4, 5, 6].map(S));
      expect(asx.docket({ kind: 'hindsight' })).toEqual([]);
    }
  });

  it('lists what an amendment moves', () => {
    const { summary } = underOffer().decide(
      '2019-07-08',
      amend('2019-07-10', { 'change-notice-days': '8' }),
    );
    expect(summary).toContain(
      'Moved from 15 July 2019 to 18 July 2019: Company 5 (S005) leaves S&P/ASX 100',
    );
  });

  it('says why nothing changes', () => {
    const exception = {
      action: 'grant-exception',
      rule: 'acquisition',
      code: S(1),
      expires: '2019-07-31',
    };
    expect(underOffer().decide('2019-07-08', exception).summary).toContain(
      'unchanged: it alters no change that acquisition calls for on the news through 9 July 2019',
    );
    expect(miniature(JULY).decide('2019-07-01', exception).summary).toContain(
      'unchanged: the rules first run when its base date is published',
    );
    expect(governed().decide({ ...exception, rule: 'as-imported', code: 'AAA' }).summary).toContain(
      'only records a discretion',
    );
  });

  it('says so if an exception misses the day of its change', () => {
    const exception = { action: 'grant-exception', rule: 'acquisition', code: S(5) };
    const asx = underOffer();
    expect(asx.decide('2019-07-08', { ...exception, expires: '2019-07-12' }).summary).toContain(
      "S005's change under acquisition counts from 15 July 2019, when the exception is not in force",
    );
    asx.publish('2019-07-15');
    expect(asx.decide('2019-07-16', { ...exception, expires: '2019-07-31' }).summary).toContain(
      'counted on 15 July 2019, which is published',
    );
  });

  it('is the same in a preview, which records nothing', () => {
    const asx = underOffer();
    const { head } = asx.book;
    const correction = [
      { date: '2019-07-08', code: S(5), event: 'unconditional-takeover', percent: 9.2 },
    ];
    const { summary, table } = asx.preview(facts({ 'company-events': correction }, WRONG));
    expect(summary).toContain('Removed from 15 July 2019: Company 5 (S005) leaves S&P/ASX 100');
    expect(table!.rows).toContainEqual(
      expect.objectContaining({ change: 'joins', index: 'asx-100', code: S(5) }),
    );
    expect(asx.book.head).toBe(head);
  });
});

describe('a change that was announced', () => {
  const announce = { command: 'announce-changes', family: 'asx', shortNotice: 'For the test' };

  it('needs a notice when it is withdrawn, and none when only its grounds change', () => {
    const asx = underOffer();
    asx.record(announce);
    asx.report(bid(93), WRONG);
    expect(asx.docket({ kind: 'notice' })).toEqual([]);
    asx.report(bid(9.3), WRONG);
    expect(asx.record(announce).emitted[0].data.changes).toContainEqual(
      expect.objectContaining({
        text: 'No longer applies: Company 5 (S005) leaves S&P/ASX 100 before the open on 15 July 2019',
      }),
    );
  });

  it('needs another when a split changes the shares that it gave', () => {
    const asx = miniature(JULY);
    asx.publish('2019-07-01');
    asx.decide('2019-07-01', { action: 'change-nothing' });
    const shares = {
      action: 'set-shares',
      code: S(1),
      effective: '2019-07-15',
      shares: '1000000000',
    };
    asx.record(
      resolution('count', '2019-07-02', [shares], { announce: { shortNotice: 'For the test' } }),
    );
    asx.report({ actions: [`2019-07-10,${S(1)},split,2,1`] });
    expect(asx.record(announce).emitted[0].data.changes).toMatchObject([{ value: '2000000000' }]);
    expect(asx.docket({ kind: 'notice' }).filter(({ subject }) => subject === 'asx')).toEqual([]);
  });
});

describe('a corrected figure', () => {
  it('counts from the next unpublished day, with no threshold, and the days before go to the committee', () => {
    const asx = miniature({
      ...JULY,
      facts: {
        shares: [
          `2019-07-08,${S(1)},9990000000`,
          `2019-07-24,${S(3)},1300000000,reinvestment-plan`,
        ],
        iwf: [`2019-07-08,${S(2)},0.097`],
      },
    });
    asx.publish('2019-07-09');
    asx.report(
      {
        shares: [`2019-07-08,${S(1)},999000001`, `2019-07-24,${S(3)},1003000000,reinvestment-plan`],
        iwf: [`2019-07-08,${S(2)},0.97`],
      },
      WRONG,
    );
    asx.publish();
    const figures = (day: string) => [
      asx.holding(1, day).shares,
      asx.holding(2, day).iwf,
      asx.holding(3, day).shares,
    ];
    expect(figures('2019-07-09')).toEqual(['9990000000', '0.097', '997000000']);
    expect(figures('2019-07-10')).toEqual(['999000001', '0.97', '997000000']);
    expect(figures('2019-07-24')).toEqual(['999000001', '0.97', '1003000000']);
    expect(asx.docket({ kind: 'hindsight' })).toMatchObject([
      { what: expect.stringMatching(/8 July 2019.*S001.*S002/) },
    ]);
  });

  it('is followed under Storm and FTSE too', () => {
    const storm = stormMarket(
      {},
      { ...JULY, base: JULY.from, rows: { shares: `2019-07-08,IND,${11000 * M},` } },
    );
    storm.publish('2019-07-15');
    storm.import({ shares: `date,code,shares\n2019-07-08,IND,${1100 * M}` }, WRONG);
    storm.publish();
    expect(
      ['2019-07-15', '2019-07-16', '2019-07-31'].map(
        (day) => storm.holdings('broad', day).IND.shares / M,
      ),
    ).toEqual([11000, 1100, 1100]);

    const series = ftse({ files: { shares: 'date,code,shares\n2019-08-05,C001,121000000' } });
    series.publish('2019-08-12');
    series.import({ shares: 'date,code,shares\n2019-08-05,C001,12100000' }, WRONG);
    series.publish();
    expect(
      ['2019-08-12', '2019-08-13', '2019-08-30'].map(
        (day) => series.holding('C001', day).shares / M,
      ),
    ).toEqual([121, 12.1, 12.1]);
  });
});

describe('a listing that is imported a day late', () => {
  const late = (code: string) => ({
    securities: `code,name,listed\n${code},New,2019-08-05`,
    shares: `date,code,shares\n2019-08-05,${code},${500 * M}`,
    prices: `date,code,close\n2019-08-05,${code},1`,
  });

  it('is still considered', () => {
    const series = ftse();
    const storm = stormMarket({}, { from: '2019-08-01', base: '2019-08-01' });
    for (const past of [series, storm]) {
      past.publish('2019-08-06');
      past.import(late('NEW'));
      past.publish('2019-08-06');
      expect(past.docket({ kind: 'proposal' })).toMatchObject([
        { what: expect.stringMatching(/NEW.* from 7 August 2019/) },
      ]);
    }
  });
});

describe('an amendment', () => {
  it('reaches a suspension and a share change that are under way', () => {
    const series = ftse({
      files: {
        actions: 'date,code,action\n2019-08-05,C004,suspend',
        shares: 'date,code,shares\n2019-08-05,C001,12840000',
      },
    });
    series.publish('2019-08-07');
    series.decideOn(
      '2019-08-07',
      amend('2019-08-12', { 'suspension-days': '15', 'share-change-interim': '0.05' }),
    );
    series.publish();
    expect(
      ['2019-08-23', '2019-08-26', '2019-08-27'].map((day) => series.holding('C004', day)?.close),
    ).toEqual(['10', '0', undefined]);
    expect(['2019-08-15', '2019-08-16'].map((day) => series.holding('C001', day).shares)).toEqual([
      '12000000',
      '12840000',
    ]);
  });

  it('moves the members of a float band with the band', () => {
    const series = ftse({
      companies: { C001: { float: 0.55 }, OUT: { shares: 8.5e6, float: 0.55 } },
    });
    series.decide(amend('2019-09-02', { 'float-band-f': '0.8' }));
    expect(series.review().figures('iwf')).toEqual({ C001: '0.8', OUT: '0.8' });
  });
});

describe('shares that the committee resolves', () => {
  const split = (date: string) => ({ actions: [`${date},${S(1)},split,2,1`] });
  const departure = {
    code: S(1),
    outcome: 'shares',
    value: '2030000000',
    reason: 'The latest count',
  };

  it.each([
    ['before', '2019-09-02', '2030000000'],
    ['after', '2019-09-10', '4060000000'],
  ])('are on the basis of its meeting, with a split %s it', (_, date, counted) => {
    const price = (day: string) => (day < date ? 10 : 5);
    const asx = miniature({ through: '2019-09-23', stocks: { 1: { price } }, facts: split(date) });
    asx.publish('2019-09-04');
    const { summary } = asx.decide('2019-09-05', {
      action: 'approve-review',
      period: '2019-09',
      departures: [departure],
    });
    const notice = asx.record({
      command: 'announce-decision',
      decision: 'decision-1',
      shortNotice: 'For the test',
    });
    asx.publish();

    expect(asx.file('actions', '2019-09-20')).toContainEqual(
      expect.objectContaining({ action: 'shares', value: counted }),
    );
    expect(asx.holding(1, '2019-09-23').shares).toBe(counted);
    expect(summary).toContain(`(S001) counts with ${(+counted).toLocaleString('en')} shares`);
    expect(notice.emitted[0].data.changes).toContainEqual(
      expect.objectContaining({ change: 'shares', value: counted }),
    );
    expect(asx.review().row('asx', 1).value).toBe(counted);
    const story = securityStory(asx.view(), 1).find(({ item }) => item === 'index-shares-set');
    expect(story!.description).toContain(`counts with ${counted} shares`);
  });

  it('are carried through a split when they are postponed over it', () => {
    const asx = miniature({ ...JULY, facts: split('2019-07-12') });
    asx.decide('2019-07-01', {
      action: 'set-shares',
      code: S(1),
      effective: '2019-07-10',
      shares: '1000000000',
    });
    asx.decide('2019-07-02', {
      action: 'postpone-change',
      code: S(1),
      date: '2019-07-10',
      until: '2019-07-15',
    });
    asx.publish();
    expect(asx.holding(1, '2019-07-15').shares).toBe('2000000000');
  });
});
