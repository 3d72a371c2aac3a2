import {
  brief,
  type Change,
  closes,
  CODES,
  found,
  FOURTH,
  scaled,
  SECOND,
  split,
  THIRD,
} from './twenty';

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

  test('that only undoes the last one is put down to the close between them', () => {
    const spike: Change = (code, day) => (code === 'AAA' && day === 1 ? 20 : undefined);
    expect(found({ prices: closes(3, spike) }).find(({ date }) => date === THIRD).what).toContain(
      `Likely cause: a wrong close on ${SECOND}, as the one before that was 10.`,
    );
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
