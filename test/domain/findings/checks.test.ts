import { exchangeMoment } from '../../../domain/calendar/exchange-time';
import { governed, EXCLUDE } from '../../support/memory/committee';
import type { Facts } from '../../support/memory/facts';
import { history } from '../../support/memory/history';
import { type Change, closes, CODES, DAYS, OPENING, scaled, twenty } from './twenty';

const [BASE, SECOND, THIRD, FOURTH] = DAYS;

const found = (facts: Facts, definition?: object) => twenty(facts, definition).findings();
const brief = (rows: any[]) =>
  rows.map(({ date, check, code }) => [date, check, code].join(' ').trim());
const split = (date: string, terms = '2,1') =>
  `date,code,action,new,old\n${date},AAA,split,${terms}`;

test('ordinary days, actions and figures raise nothing', () => {
  const ordinary: Change = (code, day, usual) => {
    if (code === 'AAA' && day >= 2) return usual / 2;
    if (code === 'CCC' && day >= 2) return usual * 0.82;
    return code === 'DDD' && day === 1 ? null : usual;
  };
  expect(
    found({
      prices: closes(30, ordinary),
      actions: split(THIRD),
      shares: `date,code,shares\n${THIRD},AAA,2000000\n${THIRD},EEE,1100000`,
      iwf: `date,code,iwf\n${THIRD},FFF,0.8`,
      dividends: `date,code,amount\n${THIRD},GGG,0.5\n${DAYS[25]},GGG,0.5`,
    }),
  ).toEqual([]);
});

describe("a member's move", () => {
  // On the second day the usual close is 10.1, after 10.
  test.each([
    [
      1 / 2,
      '-24.75',
      'fell 49.5% on 2019-07-02, from 10 to 5.05',
      'a 2-for-1 split that is not recorded',
    ],
    [
      2 / 3,
      '-16.33',
      'fell 32.7% on 2019-07-02, from 10 to 6.7333',
      'a 3-for-2 split that is not recorded',
    ],
    [
      10,
      '455.00',
      'moved by more than half on 2019-07-02, from 10 to 101',
      'a 1-for-10 consolidation that is not recorded',
    ],
    [
      100,
      '5000.00',
      'moved by more than half on 2019-07-02, from 10 to 1010',
      'a wrong unit, as if this close were in cents',
    ],
  ])('by a factor of %d is %s points', (factor, points, story, cause) => {
    expect(found({ prices: closes(3, scaled('AAA', 1, factor)) })).toMatchObject([
      {
        ...{ date: SECOND, family: 'twenty', code: 'AAA', check: 'move', state: 'open', points },
        what: `AAA ${story}, with no action to explain it. Likely cause: ${cause}.`,
      },
    ]);
  });

  test('that fits no slip is given no cause', () => {
    const [{ what }] = found({ prices: closes(2, scaled('AAA', 1, 0.58)) });
    expect(what).toBe(
      'AAA fell 41.4% on 2019-07-02, from 10 to 5.858, with no action to explain it.',
    );
  });

  test.each([
    [2000, 'a 2-for-1 split that is not recorded'],
    [9000, 'news, as its volume was 9 times'],
  ])('that halves it on a volume of %d, after 1000, is put down to %s', (volume, cause) => {
    const prices = closes(2, scaled('AAA', 1, 1 / 2)).map((row) => ({
      ...row,
      volume: row.date === SECOND ? volume : 1000,
    }));
    expect(found({ prices })).toMatchObject([{ what: expect.stringContaining(cause) }]);
  });

  test('names both of two swapped codes, the worse first', () => {
    const swap: Change = (code, day) => (day === 1 ? { AAA: 40.4, BBB: 10.1 }[code] : undefined);
    expect(found({ prices: closes(2, swap) })).toMatchObject([
      { code: 'AAA', points: '152.00', what: expect.stringContaining('that of BBB are swapped') },
      { code: 'BBB', points: '-37.38', what: expect.stringContaining('that of AAA are swapped') },
    ]);
  });

  test('is judged beside the market, so a crash is one finding', () => {
    const crash: Change = (code, day, usual) =>
      day === 0 ? usual : usual * (code === 'AAA' ? 0.75 : 0.85);
    expect(found({ prices: closes(2, crash) })).toMatchObject([
      // 1010 × (19 × 0.85 + 0.75) / 20 = 853.45
      { check: 'index-move', points: '-146.55', what: 'twenty fell 14.7%, led by AAA.' },
    ]);
  });

  test('is found in every member when the whole file is in cents', () => {
    const rows = found({ prices: closes(2, (_, day, usual) => usual * (day ? 100 : 1)) });
    expect(rows.map(({ code }) => code).sort()).toEqual(CODES);
  });

  test('is not one of a tick or two, nor a price at which a company leaves, unless in cents', () => {
    const penny: Change = (code, day) => (code === 'CCC' ? [0.004, 0.002][day] : undefined);
    const actions = `date,code,action,amount\n${SECOND},AAA,delist,14\n${SECOND},DDD,delist,1010`;
    expect(brief(found({ prices: closes(2, penny), actions }))).toEqual([`${SECOND} move DDD`]);
  });
});

describe('an action', () => {
  test.each([
    ['on adjusted closes', 1, '2,1', '51.00', 'the closes are already adjusted for it'],
    ['that is upside down', 1 / 2, '1,2', '-37.38', 'inverted, and should be 2 for 1'],
    ['too small for a move', 1, '6,5', '10.60', 'the closes are already adjusted for it'],
  ])('%s is denied by the closes', (_, factor, terms, points, cause) => {
    const rows = found({
      prices: closes(2, scaled('AAA', 1, factor)),
      actions: split(SECOND, terms),
    });
    expect(rows).toMatchObject([
      { check: 'action-denied', points, what: expect.stringContaining(cause) },
    ]);
  });

  test('a day early is denied on its day, and explains the move on the next', () => {
    const rows = found({ prices: closes(3, scaled('AAA', 2, 1 / 2)), actions: split(SECOND) });
    expect(brief(rows)).toEqual([`${SECOND} action-denied AAA`, `${THIRD} move AAA`]);
    expect(rows[1].what).toContain(`which is recorded for ${SECOND}, has the wrong date`);
  });

  test('on two dates is named where the closes do not bear it out', () => {
    const actions = `${split(SECOND)}\n${FOURTH},AAA,split,2,1`;
    expect(found({ prices: closes(4, scaled('AAA', 1, 1 / 2)), actions })).toMatchObject([
      { date: FOURTH, what: expect.stringContaining(`also recorded for ${SECOND}`) },
    ]);
  });

  test('on two dates is named on both, where the closes cannot tell', () => {
    const actions = [SECOND, THIRD].map((date) => ({
      date,
      code: 'AAA',
      action: 'capital-return',
      amount: 0.2,
    }));
    const rows = found({ prices: closes(3), actions });
    expect(brief(rows)).toEqual([SECOND, THIRD].map((day) => `${day} action-repeated AAA`));
    expect(rows[0].points).toBe('1.00');
  });
});

describe('closes that are missing or old', () => {
  const without =
    (code: string, from: number, until = Infinity): Change =>
    (each, day) =>
      each === code && day >= from && day < until ? null : undefined;

  test('a part of a file is measured by its weight', () => {
    const part: Change = (code, day) => (day === 1 && code > 'BBB' ? null : undefined);
    expect(found({ prices: closes(2, part) })).toMatchObject([
      {
        ...{ check: 'unpriced-weight', points: '900.00' },
        what: 'No close for 18 of the 20 members of twenty, 90.0% of its weight: CCC, DDD, EEE, FFF, GGG and 13 more. Likely cause: an incomplete file.',
      },
    ]);
  });

  test("the day before's closes again", () => {
    const again: Change = (code, day) => (day === 2 ? (code === 'BBB' ? 40.4 : 10.1) : undefined);
    expect(found({ prices: closes(3, again) })).toMatchObject([
      { date: THIRD, check: 'closes-repeated', what: expect.stringContaining('20 of 20 members') },
    ]);
  });

  test('a member that vanishes is named on the fifth day, every twenty after, and on its return', () => {
    const rows = found({ prices: closes(66, without('AAA', 2, 65)) });
    expect(brief(rows)).toEqual([
      ...[6, 26, 46].map((day) => `${DAYS[day]} stale AAA`),
      `${DAYS[65]} returned AAA`,
    ]);
    expect(rows[0]).toMatchObject({
      points: '50.50',
      what: expect.stringContaining(`5 days, since ${SECOND}`),
    });
    expect(rows[3].what).toContain('after 63 days with none');
  });

  test('a recorded suspension accounts for all of that', () => {
    const actions = `date,code,action\n${THIRD},AAA,suspend\n${DAYS[65]},AAA,resume`;
    expect(found({ prices: closes(66, without('AAA', 2, 65)), actions })).toEqual([]);
  });

  const recoded: Change = (code, day, usual) =>
    code === 'AAA' && day >= 2 ? ['NEW', usual] : undefined;

  test('a new code with no rename is pointed out', () => {
    const [{ what }] = found({ prices: closes(7, recoded) });
    expect(what).toContain('it now trades as NEW');
  });

  test('a close under a former code is named on its first day', () => {
    const actions = `date,code,action,other\n${THIRD},AAA,rename,NEW`;
    expect(found({ prices: closes(3, recoded), actions })).toEqual([]);
    expect(found({ prices: closes(3), actions })).toMatchObject([
      { date: THIRD, check: 'former-code', code: 'NEW', points: '0.50' },
    ]);
  });
});

describe('the day itself', () => {
  test('a skipped trading day is named on the next, until it is a holiday', () => {
    const past = twenty({
      prices: closes(4).filter(({ date }) => date !== SECOND && date !== THIRD),
    });
    expect(past.findings()).toMatchObject([
      {
        date: FOURTH,
        check: 'skipped-day',
        what: expect.stringContaining(`${SECOND} to ${THIRD}`),
      },
    ]);
    past.import({
      holidays: [SECOND, THIRD].map((date) => ({ date, calendar: 'asx', name: 'Closed' })),
    });
    expect(past.findings()).toEqual([]);
  });

  test.each([
    ['14:30', [`${SECOND} still-trading`]],
    ['16:10', []],
  ])('closes recorded at %s on their own day', (time, expected) => {
    const past = history({ now: exchangeMoment(SECOND, time) });
    past.define({ id: 'twenty', rulebook: 'custom', base: { date: BASE, value: '1000' } });
    past.import({ ...OPENING, prices: closes(2) });
    expect(brief(past.findings())).toEqual(expected);
  });
});

describe('shares, floats and dividends', () => {
  test('shares in thousands, but not where they do not weigh', () => {
    const facts = { prices: closes(2), shares: `date,code,shares\n${SECOND},AAA,1000` };
    // The divisor falls to 190,010, and 999,000 shares at 10.1 are 53.10 points.
    expect(found(facts)).toMatchObject([
      {
        check: 'shares',
        points: '-53.10',
        what: expect.stringContaining('this count were in thousands'),
      },
    ]);
    expect(found(facts, { weighting: 'equal' })).toEqual([]);
  });

  test('a count that is dated before the split that it follows', () => {
    const rows = found({
      prices: closes(3, scaled('AAA', 2, 1 / 4)),
      shares: `date,code,shares\n${SECOND},AAA,4000000`,
      actions: split(THIRD, '4,1'),
    });
    expect(rows).toMatchObject([
      { date: SECOND, what: expect.stringContaining(`4-for-1 split of ${THIRD}`) },
    ]);
  });

  test('a reason explains a large issue, but not a wrong unit', () => {
    const shares = `date,code,shares,reason\n${SECOND},AAA,1500000,placement\n${SECOND},CCC,1100,placement`;
    expect(brief(found({ prices: closes(2), shares }))).toEqual([`${SECOND} shares CCC`]);
  });

  test('a float with its point misplaced', () => {
    const iwf = `date,code,iwf\n${BASE},AAA,0.2\n${SECOND},AAA,0.02\n${SECOND},CCC,0.6`;
    expect(found({ prices: closes(2), iwf }).map(({ what }) => what)).toEqual([
      'The free float of CCC went from 1 to 0.6.',
      'The free float of AAA went from 0.2 to 0.02. Likely cause: a misplaced decimal point.',
    ]);
  });

  test('a dividend in cents', () => {
    expect(
      found({ prices: closes(2), dividends: `date,code,amount\n${SECOND},AAA,8` }),
    ).toMatchObject([
      {
        ...{ check: 'yield', points: '40.00' },
        what: 'The dividend of AAA, 8, is 80.0% of its previous close of 10. Likely cause: a wrong unit, such as cents.',
      },
    ]);
  });

  test('one dividend on adjacent days', () => {
    const dividends = `date,code,amount\n${SECOND},AAA,0.08\n${THIRD},AAA,0.08`;
    expect(brief(found({ prices: closes(3), dividends }))).toEqual(
      [SECOND, THIRD].map((day) => `${day} dividend-repeated AAA`),
    );
  });
});

test('a classification that cannot place a member among resources or industrials', () => {
  const past = governed('sp-asx');
  past.import({
    classifications: `date,code,scheme,value
      2019-04-01,AAA,gics,1510
      2019-04-01,BBB,gics,4010
      2019-04-01,CCC,gics,15104020`,
  });
  expect(past.findings({ check: 'classification' })).toMatchObject([
    { date: '2019-04-01', code: 'AAA', what: expect.stringContaining('resources') },
  ]);
});

test('a decided change is a finding until its notice is released', () => {
  const past = governed();
  past.decide(EXCLUDE, { id: 'removal' });
  expect(past.findings({ check: 'unannounced' })).toMatchObject([
    { date: '2019-04-15', code: 'CCC' },
  ]);
  past.send('announce-decision', { decision: 'removal' });
  expect(past.findings({ check: 'unannounced' })).toEqual([]);
});

test("a portfolio's holdings are checked too", () => {
  const past = history();
  past.define({ id: 'research', rulebook: 'research', base: { date: BASE, value: '1000' } });
  past.import({
    securities: OPENING.securities!,
    prices: closes(2, (code, day, usual) =>
      day && ['AAA', 'DDD'].includes(code) ? usual / 2 : usual,
    ),
    analysts: `date,analyst,status\n${BASE},Lead analyst,lead`,
    recommendations: `date,code,analysts,recommendation
      ${BASE},AAA,Lead analyst,Buy
      ${BASE},CCC,Lead analyst,Buy`,
  });
  expect(brief(past.findings())).toEqual([`${SECOND} move AAA`]);
});

describe('a finding is a function of the record', () => {
  const faulty: Change = (code, day, usual) => {
    if (code === 'CCC' && day >= 10 && day < 50) return null;
    return code === 'AAA' && day >= 30 ? usual / 2 : usual;
  };
  const dividends = `date,code,amount\n${DAYS[44]},DDD,0.08\n${DAYS[45]},DDD,0.08`;

  test('whatever the order of import', () => {
    const past = history();
    past.define({ id: 'twenty', rulebook: 'custom', base: { date: BASE, value: '1000' } });
    const prices = closes(60, faulty);
    past.import({ prices: prices.slice(600) });
    past.import({ securities: (OPENING.securities as any[]).toReversed(), dividends });
    past.import({ ...OPENING, prices: prices.slice(0, 600) });
    const expected = found({ prices, dividends });
    expect(expected).toHaveLength(6);
    // A fact's place in the log is all that may differ.
    const unplaced = (rows: any[]) => rows.map((row) => ({ ...row, fact: undefined }));
    expect(unplaced(past.findings())).toEqual(unplaced(expected));
  });

  test('wherever the replay begins', () => {
    const past = twenty({ prices: closes(60, faulty), dividends });
    const oneByOne = DAYS.slice(0, 60).flatMap((day) => past.findings({ from: day, through: day }));
    expect(oneByOne).toEqual(past.findings());
  });

  test('under the thresholds in force on its day', () => {
    const past = governed('custom', { definition: { parameters: { 'check-move': '0.3' } } });
    expect(past.findings({ check: 'move' })).toEqual([]);
    const amend = (from: string) => {
      const branch = past.branch();
      const data = { name: 'check-move', value: '0.2', basis: { clause: 'Data checks' } };
      branch.given({
        type: 'parameter-amended',
        kind: 'determination',
        date: from,
        family: 'fam',
        data,
      });
      return brief(branch.findings({ check: 'move' }));
    };
    expect(amend('2019-04-16')).toEqual([]);
    expect(amend('2019-04-15')).toEqual(['2019-04-15 move AAA']);
  });
});
