import { exchangeMoment } from '../../../../domain/calendar/exchange-time';
import { refusalOf } from '../../../support/refusal-of';
import { code, codes, committee, exception, ftse, ladder, MEMBERS } from './market';

const swapped = (members: string[], out: number[], added: number[]) => [
  ...members.filter((each) => !out.map(code).includes(each)),
  ...added.map(code),
];

describe('6.7 at full size, where each company ranks as its code does', () => {
  /** In each index, the members at the ranks `out` are missing and those at the ranks `in` are there instead. */
  function review(swaps: Record<string, [out: number[], added: number[]]>) {
    const usual = {
      '50': codes(1, 50),
      '100': codes(1, 100),
      'mid-150': codes(51, 200),
      '300': codes(1, 300),
      all: codes(1, 450),
    };
    const members = Object.fromEntries(
      Object.entries(usual).map(([index, list]) => [
        index,
        swapped(list, ...(swaps[index] ?? [[], []])),
      ]),
    );
    return ftse({ market: ladder(450), members, base: '2019-08-30' }).review();
  }

  test('6.7.2 and 6.7.3: entry at 40, 80, 170 and 240, and exit at 61, 121, 231 and 361', () => {
    const { changes, verdict } = review({
      '50': [
        [40, 41],
        [60, 61],
      ],
      '100': [
        [80, 81],
        [120, 121],
      ],
      'mid-150': [
        [60, 61, 170, 171],
        [40, 41, 230, 231],
      ],
      '300': [
        [240, 241],
        [360, 361],
      ],
    });
    expect(changes('50')).toEqual(['+C040', '-C061']);
    expect(changes('100')).toEqual(['+C080', '-C121']);
    expect(changes('300')).toEqual(['+C240', '-C361']);
    // 6.7.4 to 6.7.6, and 6.7.11.
    expect(changes('mid-150')).toEqual(['-C040', '+C061', '+C170', '-C231']);
    expect(changes('200')).toEqual(['+C170', '-C231']);
    expect(changes('small').slice(0, 2)).toEqual(['-C170', '+C231']);
    expect(changes('all-ex-100').slice(0, 2)).toEqual(['-C080', '+C121']);
    expect([verdict('50', 'C040'), verdict('50', 'C061')]).toEqual(['add 6.7.2', 'delete 6.7.3']);
  });

  test('6.7.7: the lowest members make room, and the highest outsiders fill places', () => {
    const { changes, verdict, rows } = review({
      '100': [
        [10, 11],
        [101, 102],
      ],
      '300': [
        [250, 260, 270],
        [310, 361, 362],
      ],
    });
    expect(changes('100')).toEqual(['+C010', '+C011', '-C101', '-C102']);
    expect(changes('300')).toEqual(['+C250', '+C260', '-C361', '-C362']);
    expect([verdict('100', 'C101'), verdict('300', 'C250')]).toEqual(['delete 6.7.7', 'add 6.7.7']);
    expect(rows).toHaveLength(8 * 450);
  });
});

describe('6.1: the calendar', () => {
  test.each([
    // The month begins on a Friday, on a Saturday and on a Sunday.
    ['2019-03', '2019-02-28', '2019-03-06', '2019-03-07', '2019-03-18'],
    ['2019-06', '2019-05-31', '2019-06-12', '2019-06-13', '2019-06-24'],
    ['2019-12', '2019-11-29', '2019-12-11', '2019-12-12', '2019-12-23'],
    // The third Friday was Good Friday.
    ['2008-03', '2008-02-29', '2008-03-12', '2008-03-13', '2008-03-25'],
  ])('%s', (period, dataThrough, meeting, announcement, effective) => {
    const series = ftse({ base: dataThrough, through: dataThrough });
    expect(series.review(period).details.dates).toEqual({
      period,
      dataThrough,
      meeting,
      announcement,
      effective,
    });
  });

  test('there is no review in other months', () => {
    expect(refusalOf(() => ftse().review('2019-08')).code).toBe('no-review');
  });

  test('6.1.2 and 6.7.8: June moves companies within the All-Share, and leaves the 100 and the 300', () => {
    const companies = { C011: { close: 100 }, OUT: { shares: 50e6 } };
    const series = ftse({ base: '2019-05-01', through: '2019-05-31', companies });
    const review = series.review('2019-06');
    expect(new Set(review.rows.map((row: any) => row.index))).toEqual(
      new Set(['ftse-50', 'ftse-mid-150', 'ftse-200', 'ftse-small']),
    );
    expect(review.changes('50')).toEqual(['-C003', '+C011']);
    expect(review.changes('small')).toEqual(['+C007', '-C011']);
    expect(review.verdict('50', 'OUT')).toBe('reject 6.1.2');
  });

  test("6.7.8 and 6.7.11: June's entrant to the 50 joins the 100 and the 300 in September", () => {
    const companies = { C011: { close: 100 } };
    const series = ftse({ base: '2019-05-01', through: '2019-09-23', companies });
    series.decideOn('2019-06-12', { action: 'approve-review', period: '2019-06' });
    series.decideOn('2019-09-11', { action: 'approve-review', period: '2019-09' });
    const holding = (day: string) =>
      ['50', '100', '300'].filter((index) => series.members(index, day).includes('C011'));
    expect([holding('2019-06-24'), holding('2019-09-23')]).toEqual([['50'], ['50', '100', '300']]);
  });
});

test('ties break by code, and ranks count only those that pass the screens', () => {
  const series = ftse({ companies: { C001: { volume: 0 }, C005: { shares: 9e6 } } });
  const rows = series.reviewOf('ftse', '2019-09', { index: 'ftse-50' }).rows;
  expect(rows.slice(0, 4).map((row) => `${row.value} ${row.code} ${row.outcome}`)).toEqual([
    '1 C002 keep',
    '2 C003 keep',
    '3 C004 add',
    '4 C005 reject',
  ]);
});

test('1.3.6: where too few pass the size screen, the 300 goes on down the eligible universe', () => {
  const review = ftse({ parameters: { 'size-entry': 0.8, 'size-exit': 0.8 } }).review();
  expect([review.after('all'), review.after('300')]).toEqual([codes(1, 7), codes(1, 9)]);
});

test('an index without opening members is not reviewed, and holds up no other', () => {
  const series = ftse({ members: { '50': codes(2, 4) } });
  const review = series.review();
  expect([review.changes('50'), review.changes('200'), review.after('all')]).toEqual([
    ['+C001', '-C004'],
    ['+C001', '-C004'],
    [],
  ]);
  expect(review.notes).toContainEqual(expect.stringContaining('Not reviewed, having no members'));
  series.publish();
  expect(series.level('50', '2019-08-30')).toBe(1000);
});

test('an outsider without shares is named, and not ranked', () => {
  const review = ftse({ companies: { OUT: { volume: 1e6 } } }).review();
  expect(review.verdict('all', 'OUT')).toBe('reject 6.2.2');
  expect(review.notes).toContainEqual(expect.stringMatching(/cannot be ranked: OUT/));
});

test('an exception keeps a member past its exit rank, and another makes room', () => {
  const series = ftse({ members: { ...MEMBERS, '100': [...codes(2, 5), 'C012'] } });
  series.decide({ ...exception('6.7.3', 'C012'), index: 'ftse-100' });
  expect(series.review().changes('100')).toEqual(['+C001', '-C005']);
});

test('a review goes from the meeting to the indices, and moves no level', () => {
  const series = ftse({
    through: '2019-09-24',
    companies: { OUT: { shares: 50e6, float: 0.6 } },
    files: { shares: 'date,code,shares\n2019-08-05,C001,12500000' },
  });
  series.record(committee('2019-08-01'));
  expect(refusalOf(() => series.publish()).code).toBe('review-not-approved');
  series.record({
    command: 'hold-meeting',
    id: 'september',
    body: 'committee',
    date: '2019-09-11',
    present: ['Chair', 'Deputy'],
    items: [
      {
        id: 'review',
        title: 'The September review',
        clause: '6.1.1',
        rationale: 'As the rules have it.',
        actions: [{ action: 'approve-review', period: '2019-09' }],
        for: 'all',
        announce: { at: exchangeMoment('2019-09-12', '16:30') },
      },
    ],
  });
  series.publish();
  expect(series.members('50', '2019-09-20')).toEqual(codes(1, 3));
  expect(series.members('50', '2019-09-23')).toEqual(['C001', 'C002', 'OUT']);
  expect(series.holding('OUT', '2019-09-23')).toMatchObject({
    shares: '50000000',
    iwf: '0.75',
  });
  expect(series.holding('C001', '2019-09-23').shares).toBe('12500000');
  for (const index of ['50', 'mid-150', 'small', 'all'])
    expect(series.level(index, '2019-09-24')).toBe(1000);
});
