import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fillDemo } from '../../../apps/demo/demo';
import { calendar, timetableAt } from '../../../apps/demo/timetable';
import { exchangeMoment } from '../../../domain/calendar/exchange-time';
import { addDays, addMonths, monthNumberOf } from '../../../domain/calendar/market-date';
import { cli } from '../../support/cli';
import { scratch } from '../../support/scratch';
import { smallDemo } from '../../support/small-demo';
import { refusalOf, testLedger } from '../../support/test-ledger';

test('on any day, the history is over by now and the appeal keeps clear of the reviews', () => {
  for (let day = '2023-01-01'; day < '2028-01-01'; day = addDays(day, 1)) {
    const now = exchangeMoment(day, day.endsWith('1') ? '00:00' : '18:00');
    const { base, last, quietMonth } = timetableAt(now);
    expect({
      day,
      over:
        exchangeMoment(last, '18:00') <= now && exchangeMoment(calendar.next(last), '18:00') > now,
      aYear: base <= addMonths(last, -12),
      quiet: monthNumberOf(quietMonth) % 3 === 1 && calendar.lastTradingDayOf(quietMonth) < last,
    }).toEqual({ day, over: true, aYear: true, quiet: true });
  }
});

test.each([
  ['Easter Sunday', '2025-04-20', '12:00', '2025-04-17', '2025-03'],
  ["New Year's Day", '2027-01-01', '00:05', '2026-12-31', '2026-12'],
  ["the evening on which a review's data ends", '2030-02-28', '18:00', '2030-02-28', '2030-03'],
])('made on %s, the demo has its whole story', async (_, day, time, last, period) => {
  const now = exchangeMoment(day, time);
  const demo = await smallDemo(now);

  const { book } = await demo.ledger.view();
  expect(book.event(1).type).toBe('market-generated');
  expect(book.event(book.head).recordedAt).toBe(now);
  const published = (await demo.rows('indices')).filter(({ date }) => date === last);
  expect(new Set(published.map(({ rulebook }) => rulebook))).toEqual(
    new Set(['sp-asx', 'ftse-asfa', 'storm', 'research']),
  );

  const errors = (await demo.rows('announcements')).flatMap(
    ({ restatement }) => restatement?.error ?? [],
  );
  expect(errors).toEqual(
    expect.arrayContaining([expect.stringContaining('split'), expect.stringContaining('appeal')]),
  );
  expect(await demo.rows('appeals')).toMatchObject([{ status: 'upheld' }]);
  expect(await demo.rows('exceptions')).toMatchObject([
    { urgent: true, status: 'awaiting-ratification' },
  ]);
  expect((await demo.rows('amendments'))[0]).toMatchObject({ status: 'in-force' });
  expect(await demo.rows('docket', { overdue: 'true' })).toEqual([]);

  const item = `asx-review-${period}`;
  const { details } = await demo.answer('meeting', { id: `asx-${period}-vote` });
  const votes = details.present.map((member: string) => ({
    command: 'cast-vote',
    item,
    member,
    vote: 'for',
  }));
  const { summary } = await demo.record([
    ...votes,
    { command: 'decide-item', item, announce: true },
  ]);
  expect(summary).toContain('carried, 5 to 0');
});

test('a folder that holds anything is refused, and left as it is', async () => {
  const now = '2026-01-01T00:00:00.000Z';
  const folder = scratch({ 'notes.txt': 'Mine' });
  const used = await testLedger();
  await used.define({
    id: 'real',
    rulebook: 'custom',
    base: { date: '2019-06-28', value: '1000' },
  });
  for (const data of [folder, join(folder, 'notes.txt'), used.data])
    expect((await refusalOf(fillDemo(data, now))).code).toBe('folder-not-empty');
  expect(readdirSync(folder)).toEqual(['notes.txt']);
  expect(await used.head()).toBe(1);
});

test('the command fills a new ledger that verifies, and leaves a configured store alone', () => {
  const { data, ok } = cli();
  ok('init');
  mkdirSync(join(data, 'demo-in-progress/data'), { recursive: true });
  // This is no address at all, so any attempt to open the store would be refused.
  const made = cli({ data, env: { INDEX_LEDGER_STORE: 'not-a-store' } }).run('demo');
  expect(made).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('all generated'),
    stderr: expect.stringContaining('not in INDEX_LEDGER_STORE'),
  });
  expect(readdirSync(data)).not.toContain('demo-in-progress');
  expect(ok('verify')).toContain('Verified');
}, 300_000);
