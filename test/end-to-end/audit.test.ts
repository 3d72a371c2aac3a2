import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newSecret } from '../../apps/ledger/store/proof/key-file';
import {
  eventfulLedger,
  exported,
  resigned,
  withChange,
} from '../apps/ledger/audit/verify/records';
import { cli } from '../support/cli';
import { followPage } from '../support/manual';
import { scratch } from '../support/scratch';

let pack: string;

beforeAll(async () => (pack = await exported(await eventfulLedger())));

test("the auditor's guide runs as printed", () => followPage('docs/auditor-guide.md'));

test('a pack is verified with no ledger, and a false one restores nothing', () => {
  const cwd = scratch();
  const { run, data } = cli({ cwd });
  expect(run('verify', pack).status).toBe(0);
  const { lines, position } = withChange(
    pack,
    'levels-published',
    ({ data }) => (data.levels.two.price = '1'),
  );
  for (const command of ['verify', 'restore']) {
    const { status, stdout, stderr } = run(command, resigned(pack, lines));
    expect([status, stdout]).toEqual([1, '']);
    expect(stderr).toContain(`error: Event ${position} gives`);
  }
  expect([existsSync(data), readdirSync(cwd)]).toEqual([false, []]);
});

test('a signed figure that is made to exhaust the replay is stopped, and its event named', () => {
  const { lines } = withChange(pack, 'correction-carried-forward', ({ data }) => {
    data.levels.price.standing = '1e900000000';
  });
  const { status, stderr } = cli().run(
    'verify',
    resigned(pack, lines),
    '--seconds',
    '30',
    '--memory',
    '64',
  );
  expect(status).toBe(1);
  expect(stderr).toMatch(/^error: Event \d+ cannot be checked within .* \[verification-limit\]/);
});

test('nodes that are given one key file sign with one key, until it is rotated', () => {
  const file = join(scratch(), 'shared.pem');
  writeFileSync(file, newSecret().export({ format: 'pem', type: 'pkcs8' }));
  const [one, other] = [1, 2].map(() => cli({ env: { INDEX_LEDGER_SIGNING_KEY: file } }));
  for (const node of [one!, other!]) node.ok('restore', pack);
  const key = one!.ok('public-key');
  expect(other!.ok('public-key')).toBe(key);
  one!.ok('rotate-key', '--reason', 'Yearly');
  expect(one!.ok('public-key')).not.toBe(key);
  expect(one!.ok('verify', '--key', key)).toContain('leads back to a pinned key');
  expect(existsSync(join(one!.data, 'signing-key.pem'))).toBe(false);
});
