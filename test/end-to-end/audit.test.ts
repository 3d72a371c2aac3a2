import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { secondsForPack } from '../../apps/ledger/audit/verify/supervise';
import { newSecret } from '../../apps/ledger/store/proof/key-file';
import {
  eventfulLedger,
  exported,
  resigned,
  withChange,
} from '../apps/ledger/audit/verify/records';
import { cli, MAIN } from '../support/cli';
import { scratch } from '../support/scratch';
import { startScript } from '../support/servers/process';

let pack: string;

beforeAll(async () => (pack = await exported(await eventfulLedger())));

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

test('a whole pack has a deadline, which its size cannot raise past an hour', async () => {
  const padded = scratch({ 'events.jsonl': '' });
  const allowed = [3 * 2 ** 20, 2 ** 30].map((bytes) => {
    truncateSync(join(padded, 'events.jsonl'), bytes);
    return secondsForPack(padded, 120);
  });
  expect(allowed).toEqual([150, 3720]);

  const script = `require('./apps/ledger/audit/verify/supervise')
    .verifyWithin({ seconds: 120, packSeconds: 0.01, heapMib: 512 }, { subject: { pack: process.argv[1] }, anchors: {} }, () => {})
    .catch(({ code, message }) => console.log(code, message))`;
  expect((await startScript(script, pack).ended).stdout).toBe(
    'verification-limit The pack cannot be checked within 0.01 s in all.\n',
  );
});

test.each([
  ['its supervisor is gone', { supervisor: 0, residentBytes: 2 ** 40 }],
  ['it holds too much memory of any kind', { supervisor: process.pid, residentBytes: 2 ** 20 }],
])('the verifier ends itself when %s', async (_, guarded) => {
  const main = join(MAIN, '../../ledger/audit/verify/verifier-main.js');
  const verifier = spawn(process.execPath, [main, JSON.stringify(guarded)]);
  expect(await once(verifier, 'exit')).toEqual([null, 'SIGKILL']);
});

test('after a restore, only the tokens made since are listed as active', () => {
  const [first, restored, folder] = [cli(), cli(), join(scratch(), 'pack')];
  first.ok('init');
  first.ok('token', 'create', '--role', 'auditor', '--name', 'Before');
  first.ok('export', folder);
  restored.ok('restore', folder);
  restored.ok('token', 'create', '--role', 'auditor', '--name', 'Since');
  expect(JSON.parse(restored.ok('token', 'list', '--format', 'json'))).toMatchObject([
    { name: 'Before', status: 'no-secret' },
    { name: 'Since', status: 'active' },
  ]);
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
