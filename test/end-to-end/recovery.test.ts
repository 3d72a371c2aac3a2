import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from '../support/cli';
import { scratch } from '../support/scratch';
import { SMALL_MARKET } from '../support/small-market';

test('an operator repairs a byte that went bad, and accepts an older database', () => {
  const { ok, run, rows, data } = cli();
  const [pack, older, database] = [scratch(), join(scratch(), 'older.db'), join(data, 'ledger.db')];
  ok('init');
  ok('import', scratch(SMALL_MARKET));
  ok('export', pack);
  cpSync(database, older);

  const bytes = readFileSync(database);
  bytes[bytes.indexOf('"closes":"') + '"closes":"'.length] ^= 2;
  writeFileSync(database, bytes);
  expect(run('publish')).toMatchObject({ status: 1, stderr: expect.stringContaining('repair') });
  expect(ok('repair', pack)).toContain('was repaired');
  ok('publish');

  cpSync(older, database);
  expect(run('publish')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('accept-loss'),
  });
  ok('accept-loss', '--reason', 'The backup was put back');
  ok('publish');
  expect(rows('levels', 'pair').at(-1)!.published).toBe('1100.00');
  ok('verify');
});
