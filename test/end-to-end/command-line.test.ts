import { execFile } from 'node:child_process';
import { existsSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { DECLARATIONS } from '../../apps/cli/catalogue';
import { printAnswer } from '../../apps/cli/print';
import { run } from '../../apps/cli/program';
import { QUERIES } from '../../apps/ledger/catalogue/queries';
import { cli, MAIN } from '../support/cli';
import { scratch } from '../support/scratch';

const EXAMPLES = join(__dirname, '../../examples/walk-through');

function opened(env = {}) {
  const ledger = cli({ env, spawned: true });
  ledger.ok('init');
  ledger.ok('import', join(EXAMPLES, 'opening'));
  ledger.ok('import', 'prices', join(EXAMPLES, 'prices.csv'));
  return ledger;
}

test.each(Object.keys({ ...DECLARATIONS, ...QUERIES }))(
  '%s has help with an example',
  async (name) => {
    let printed = '';
    const write = jest
      .spyOn(process.stdout, 'write')
      .mockImplementation((text) => Boolean((printed += text)));
    const status = await run([name, '--help'], '0').finally(() => write.mockRestore());
    expect(status).toBe(0);
    expect(printed).toMatch(new RegExp(`Example:\\n .*index-ledger ${name}`));
  },
);

test('wrong usage exits 2 and a refusal exits 1, with nothing on standard output', () => {
  const ledger = opened();
  const outcomes = [
    [],
    ['frobnicate'],
    ['levels'],
    ['levels', 'three', '--from', '1 July'],
    ['levels', 'three', '--format', 'xml'],
    ['import', 'prices', 'x.csv', '--correct', 'price'],
    ['levels', 'three', '--known-at', 'yesterday'],
    ['levels', 'four'],
    ['import', 'prices', 'missing.csv'],
  ].map((args) => ledger.run(...args));
  expect(outcomes.map(({ status }) => status)).toEqual([2, 2, 2, 2, 2, 2, 2, 1, 1]);
  expect(outcomes.filter(({ stdout, stderr }) => stdout !== '' || /\n\s+at /.test(stderr))).toEqual(
    [],
  );
});

test('a mistyped data folder is not created', () => {
  const ledger = cli({ spawned: true });
  expect(ledger.run('head').stderr).toContain('index-ledger init');
  expect(existsSync(ledger.data)).toBe(false);
});

test('a database that has lost its contents is not taken for an empty ledger', () => {
  const ledger = opened();
  truncateSync(join(ledger.data, 'ledger.db'));
  expect(ledger.run('head')).toMatchObject({ status: 1, stdout: '' });
});

test.each(['table', 'csv', 'json'] as const)(
  "a user's text in %s cannot steer a terminal",
  (format) => {
    let printed = '';
    const { isTTY } = process.stdout;
    const write = jest
      .spyOn(process.stdout, 'write')
      .mockImplementation((text) => Boolean((printed += text)));
    process.stdout.isTTY = true;
    try {
      printAnswer({ columns: ['name'], rows: [{ name: 'Alpha\x1b[2J\x9b2J' }] }, format);
    } finally {
      process.stdout.isTTY = isTTY;
      write.mockRestore();
    }
    expect(printed).toContain('Alpha');
    expect(printed).not.toMatch(/[^\P{Cc}\n]/u);
  },
);

test("the host's time zone changes nothing", () => {
  const [east, west] = ['Pacific/Kiritimati', 'America/Adak'].map((TZ) => {
    const ledger = opened({ TZ });
    ledger.ok('publish');
    return [
      ledger.ok('levels', 'three', '--variant', 'total-return'),
      ledger.rows('log').map(({ date, description }) => [date, description]),
    ];
  });
  expect(east).toEqual(west);
});

test('two processes writing at once lose no acknowledged event', async () => {
  const ledger = opened();
  const writer = async (name: string) => {
    for (let n = 0; n < 4; n++) {
      const file = join(scratch({ 'new.csv': `code,name\n${name}${n},Company\n` }), 'new.csv');
      await promisify(execFile)(process.execPath, [MAIN, 'import', 'securities', file], {
        env: ledger.environment,
      });
    }
  };
  await Promise.all([writer('A'), writer('B')]);
  const securities = ledger.rows('securities');
  expect(securities.map(({ code }) => code).join(' ')).toBe('A0 A1 A2 A3 B0 B1 B2 B3 ZBK ZMN ZST');
  expect(new Set(securities.map(({ security }) => security)).size).toBe(11);
});
