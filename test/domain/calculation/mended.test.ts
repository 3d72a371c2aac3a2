import {
  indexSharesSet,
  membershipChanged,
  parameterAmended,
} from '../../../domain/family/determinations';
import { SeededRandom } from '../../../domain/generation/seeded-random';
import { portfolioYears } from '../../../projections/answers/research-results';
import { history } from '../../support/memory/history';

const basis = { clause: 'test' };

/** A family whose companies have 1,000 shares each, unless `shares` says otherwise. */
function family(
  rulebook: string,
  closes: Record<string, Record<string, number>>,
  facts: object,
  definition = {},
) {
  const ledger = history({ now: '2021-01-04T07:00:00.000Z' });
  const [date, opening] = Object.entries(closes)[0]!;
  const codes = Object.keys(opening);
  ledger.define({ id: 'f', rulebook, base: { date, value: '1000' }, ...definition });
  ledger.import({
    securities: codes.map((code) => ({ code, name: code })),
    shares: codes.map((code) => ({ date, code, shares: 1000 })),
    prices: Object.entries(closes).flatMap(([day, row]) =>
      Object.entries(row).map(([code, close]) => ({ date: day, code, close })),
    ),
    ...facts,
  });
  const named = (code: string) => ({ code, security: ledger.book.securities.meantBy(code, date)! });
  return {
    ...ledger,
    named,
    determine: (type: any, day: string, data: object) =>
      ledger.given(ledger.book.family('f').draft(type, day, { ...data, basis })),
    level: (id: string, on: string, variant?: string) =>
      Number(ledger.levelsOf(id, { variant, from: on, to: on, decimals: 10 })[0]?.level),
  };
}

const members = (date: string, index: string, codes: string[]) => ({
  constituents: codes.map((code) => ({ date, index, code, change: 'add' })),
});

describe('capital gains tax', () => {
  const opening = members('2018-06-28', 'f-all', ['A', 'B', 'C']);

  test.each([1, 2, 3, 4, 5, 6])(
    'the unrealised index nets every loss against new gains first: seed %d',
    (seed) => {
      const random = new SeededRandom(seed * 1000);
      // Some have more decimals than a price is usually held to.
      const row = () =>
        Object.fromEntries(
          ['A', 'B', 'C'].map((code) => [code, +random.between(5, 15).toFixed(seed % 2 ? 2 : 8)]),
        );
      const [first, second, third, last] = [row(), row(), row(), row()];
      for (const code of ['A', 'B']) third[code] = 4;
      const closes = {
        '2018-06-28': first,
        '2018-06-29': second,
        '2018-07-02': second,
        '2019-03-01': third,
        '2019-03-04': third,
        '2019-06-28': last,
      };
      const ledger = family('ftse-asfa', closes, opening);
      for (const [date, shares] of [
        ['2018-06-29', '1500'],
        ['2019-03-04', '2000'],
      ] as const)
        for (const code of ['A', 'B', 'C'])
          ledger.determine(indexSharesSet, date, { ...ledger.named(code), shares });

      const gains = (cost: typeof first, units: number) =>
        Object.keys(last).map((code) => units * (last[code]! - cost[code]!));
      const [long, short] = [gains(first, 1500), gains(third, 500)];
      const sum = (figures: number[]) => figures.reduce((a, b) => a + b, 0);
      const losses = -sum([...long, ...short].filter((gain) => gain < 0));
      const undiscounted = Math.max(0, sum(short.filter((gain) => gain > 0)) - losses);
      const tax = 0.15 * undiscounted + 0.1 * (sum([...long, ...short]) - undiscounted);
      const realised = ledger.level('f-all', '2019-06-28', 'super-cgt-realised');
      expect(ledger.level('f-all', '2019-06-28', 'super-cgt-unrealised')).toBeCloseTo(
        realised * (1 - tax / (2000 * sum(Object.values(last)))),
        7,
      );
    },
  );

  test.each([
    ['2019-06-28', 0.5],
    ['2019-07-01', 0.2],
  ])("an amendment from %s leaves June's sale at %d", (effective, part) => {
    const [flat, risen] = [
      { A: 10, B: 10, C: 10 },
      { A: 20, B: 20, C: 20 },
    ];
    const ledger = family(
      'ftse-asfa',
      { '2018-06-28': flat, '2019-06-28': risen, '2019-07-01': risen },
      opening,
    );
    ledger.determine(parameterAmended, effective, { name: 'cgt-annual-sale', value: '0.5' });
    const tax = 0.1 * 30_000 * part;
    expect(ledger.level('f-all', '2019-07-01', 'super-cgt-realised')).toBeCloseTo(
      2000 * (1 - tax / 60_000),
      8,
    );
  });
});

describe('entrants to an equal-weight index that follows another', () => {
  /** A, B and C are worth 3, 1 and 2 parts at the close before. X is twice the size of Y. */
  function weights(leavers: string[], entrants: Record<string, string | undefined>) {
    const moved = { A: 30, B: 10, C: 20, X: 8, Y: 4 };
    const closes = {
      '2019-07-01': { ...moved, A: 10, C: 10 },
      '2019-07-02': moved,
      '2019-07-03': moved,
    };
    const ledger = family('sp-asx', closes, members('2019-07-01', 'f-100', ['A', 'B', 'C']));
    const change = (code: string, data: object) =>
      ledger.determine(membershipChanged, '2019-07-03', {
        ...ledger.named(code),
        index: 'f-100',
        ...data,
      });
    for (const code of leavers) change(code, { change: 'remove' });
    for (const [code, leaver] of Object.entries(entrants))
      change(code, { change: 'add', replaces: leaver && ledger.named(leaver).security });
    const rows = ledger.constituentsOf('f-100-ew', '2019-07-03');
    const part = Number(rows.find(({ code }) => code === 'C').weight) / 2;
    return Object.fromEntries(rows.map(({ code, weight }) => [code, +(weight / part).toFixed(4)]));
  }

  test('take the weights of those whose places they fill', () =>
    expect(weights(['A', 'B'], { X: 'B', Y: 'A' })).toEqual({ C: 2, X: 1, Y: 3 }));
  test('unpaired, the largest takes the largest', () =>
    expect(weights(['A', 'B'], { Y: undefined, X: undefined })).toEqual({ C: 2, X: 3, Y: 1 }));
  test('one entrant takes one place', () =>
    expect(weights(['A', 'B'], { Y: undefined })).toEqual({ C: 2, Y: 3 }));
  test('one that fills no place enters at the mean', () =>
    expect(weights(['B'], { X: undefined, Y: undefined })).toEqual({ A: 3, C: 2, X: 1, Y: 2 }));
});

describe('the research index', () => {
  const desk = (
    closes: Record<string, Record<string, number>>,
    recommendations: string,
    more = {},
    left = '',
  ) =>
    family('research', closes, {
      analysts: `date,analyst,status\n2019-01-02,One,lead\n2019-01-02,Two,lead\n${left}`,
      recommendations: `date,code,analysts,recommendation\n${recommendations}`,
      ...more,
    });
  const returns = (ledger: ReturnType<typeof desk>, id: string) =>
    portfolioYears(ledger.view(), 'f')
      .filter(({ index }) => index.id === id)
      .map(({ year, opening, percent }) => `${year} from ${opening.date}: ${percent.toFixed(2)}`);

  test('a Sell that makes nothing returns nothing', () => {
    const closes = { '2019-06-03': { A: 10 }, '2019-06-04': { A: 15 }, '2019-06-05': { A: 10 } };
    const ledger = desk(closes, '2019-06-03,A,One,Sell');
    expect([ledger.level('f', '2019-06-04'), ledger.level('f', '2019-06-05')]).toEqual([500, 1000]);
  });

  test("a spin-off takes its part of a short's capital with it", () => {
    const closes = { '2019-06-03': { A: 10 }, '2019-06-04': { A: 8 }, '2019-06-05': { A: 4 } };
    const actions = 'date,code,action,new,old,amount,other\n2019-06-04,A,spin-off,1,1,2,NEW';
    // 80,000 stays committed, and gains 40,000.
    expect(desk(closes, '2019-06-03,A,One,Sell', { actions }).level('f', '2019-06-05')).toBe(1500);
  });

  test('a total loss stops at zero, and the next year is measured afresh', () => {
    const ledger = desk(
      {
        '2019-06-03': { A: 10, B: 10 },
        '2019-06-04': { A: 22 },
        '2019-06-28': { A: 22 },
        '2019-07-01': { B: 11 },
        '2019-07-02': { B: 12 },
      },
      '2019-06-03,A,One,Sell\n2019-06-28,A,One,Cease\n2019-06-28,B,One,Buy',
    );
    expect(ledger.levelsOf('f-one').map(({ level }) => level)).toEqual([
      '1000.00',
      ...Array(4).fill('0.00'),
    ]);
    expect(returns(ledger, 'f-one')).toEqual([
      '2019 from 2019-06-03: -100.00',
      '2020 from 2019-06-28: 20.00',
    ]);
  });

  test.each([
    ['', '32.00'],
    ['\n2019-06-04,A,Two,Buy', '10.00'],
  ])("the former analysts' year counts their first day%s", (takenOver, percent) => {
    const closes = { '2019-06-03': { A: 10 }, '2019-06-04': { A: 11 }, '2019-06-05': { A: 13.2 } };
    const ledger = desk(closes, `2019-06-03,A,One,Buy${takenOver}`, {}, '2019-06-04,One,left');
    expect(returns(ledger, 'f-former-analysts')).toEqual([`2019 from 2019-06-03: ${percent}`]);
  });

  test('an amended year end cuts the year under way', () => {
    const closes = {
      '2019-01-02': { A: 10 },
      '2019-02-28': { A: 11 },
      '2019-03-29': { A: 12 },
      '2019-04-01': { A: 15 },
    };
    const ledger = desk(closes, '2019-01-02,A,One,Buy');
    ledger.determine(parameterAmended, '2019-02-01', { name: 'year-end-month', value: '3' });
    expect(returns(ledger, 'f')).toEqual([
      '2019 from 2019-01-02: 20.00',
      '2020 from 2019-03-29: 25.00',
    ]);
  });
});
