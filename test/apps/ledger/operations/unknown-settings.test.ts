import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openRuntime } from '../../../../apps/ledger/operations/monitoring/runtime';
import { unknownSettings } from '../../../../apps/ledger/operations/monitoring/unknown-settings';
import { testLedger } from '../../../support/test-ledger';

afterEach(() => jest.restoreAllMocks());

it('warns at the start of a misspelt setting, by its name alone', async () => {
  const { ledger } = await testLedger();
  jest.replaceProperty(process, 'env', {
    ...process.env,
    INDEX_LEDGER_QUEU: 'redis://:secret@127.0.0.1',
    INDEX_LEDGER_END_OF_DAY: '18:30',
  });
  const written = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
  await (await openRuntime(ledger, { logLevel: 'warn' })).close();
  expect(written.mock.calls.map(([line]) => JSON.parse(String(line)))).toMatchObject([
    { code: 'unknown-setting', msg: 'INDEX_LEDGER_QUEU is not a setting, and has no effect.' },
  ]);
});

it('knows every setting in the manual', () => {
  const docs = join(__dirname, '../../../../docs');
  const named = readdirSync(docs, { recursive: true, encoding: 'utf8' })
    .filter((page) => page.endsWith('.md'))
    .flatMap(
      (page) => readFileSync(join(docs, page), 'utf8').match(/INDEX_LEDGER_\w*[A-Z]\b/g) ?? [],
    );
  expect(named).toContain('INDEX_LEDGER_STORE');
  expect(unknownSettings(Object.fromEntries(named.map((name) => [name, ''])))).toEqual([]);
});
