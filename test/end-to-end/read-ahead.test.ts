import { join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { cli } from '../support/cli';
import { scratch } from '../support/scratch';

// A thread runs only compiled code.
const { ReadAhead } = jest.requireActual('../../dist/apps/ledger/store/read-ahead/read-ahead.js');

const DAYS = ['01', '02', '03', '04', '05', '08', '09'].map((day) => `2019-07-${day}`);

/** Its last day has other codes, and a close that is too fine to scale. */
function pricedLedger() {
  const ledger = cli();
  ledger.ok('init');
  const rows = DAYS.map((day, at) => `${day},AAA,1.${at + 1}\n${day},BBB,20\n`).join('');
  const folder = scratch({ 'prices.csv': `date,code,close\n${rows}${DAYS[6]},CCC,0.1234567\n` });
  ledger.ok('import', 'prices', join(folder, 'prices.csv'));
  return ledger;
}

function tamper(data: string, sql: string) {
  const database = new DatabaseSync(join(data, 'ledger.db'));
  database.exec(`DROP TRIGGER events_refuse_update; ${sql}`);
  database.close();
}

test("the thread gives each day's closes in millionths, and vouches for a sound chain", async () => {
  const ahead = new ReadAhead(pricedLedger().data, 7);
  expect(await ahead.isChainSound).toBe(true);
  const days = [5, 6, 7].map((position) => ahead.take(position).closes);
  expect(days.map(({ codes, micros }) => [codes, [...micros].slice(0, 2)])).toEqual([
    ['AAA BBB', [1_500_000, 20_000_000]],
    ['AAA BBB', [1_600_000, 20_000_000]],
    ['AAA BBB CCC', [1_700_000, 20_000_000]],
  ]);
  expect([...days[2].irregular]).toEqual([[2, '0.1234567']]);
});

test.each([
  ['a changed close', "UPDATE events SET line = replace(line, '1.6 20', '1.6 21')", false],
  ['a broken chain', 'UPDATE events SET chain = leaf WHERE position = 6', true],
])('%s is not vouched for, and rebuild names its event', async (_, sql, isRead) => {
  const ledger = pricedLedger();
  tamper(ledger.data, sql);
  const ahead = new ReadAhead(ledger.data, 7);
  expect(await ahead.isChainSound).toBe(false);
  expect(ahead.take(6) !== undefined).toBe(isRead);
  expect(ledger.run('rebuild').stderr).toContain('warning: Event 6 is damaged');
});
