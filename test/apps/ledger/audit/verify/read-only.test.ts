import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { eventfulLedger, exported } from './records';

const MAIN = join(__dirname, '../../../../../dist/apps/cli/main.js');

/** Root may write anywhere, so it verifies as a user who may not, if that one can reach the product. */
const NOBODY = { uid: 65534, gid: 65534 };
const canSwitch =
  process.getuid?.() === 0 && spawnSync(process.execPath, [MAIN, '--help'], NOBODY).status === 0;
const READER = canSwitch ? NOBODY : {};

test('a ledger and a pack are verified in a folder that cannot be written', async () => {
  const ledger = await eventfulLedger();
  const pack = await exported(ledger);
  const head = await ledger.head();
  await ledger.ledger.close();
  const folder = mkdtempSync(join(tmpdir(), 'read-only-'));
  cpSync(ledger.data, join(folder, 'data'), { recursive: true });
  cpSync(pack, join(folder, 'pack'), { recursive: true });
  const listing = () => readdirSync(folder, { recursive: true }) as string[];
  const before = listing();
  const permit = (mode: number) =>
    ['', ...before].forEach((name) => chmodSync(join(folder, name), mode));
  try {
    permit(0o555);
    for (const subject of [['--data', 'data'], ['pack']]) {
      const options = {
        ...READER,
        cwd: folder,
        encoding: 'utf8',
        env: { PATH: process.env.PATH },
      } as const;
      expect(spawnSync(process.execPath, [MAIN, 'verify', ...subject], options)).toMatchObject({
        stderr: '',
        stdout: expect.stringContaining(`Verified ${head} events`),
      });
    }
    expect(listing()).toEqual(before);
  } finally {
    permit(0o755);
    rmSync(folder, { recursive: true });
  }
}, 60_000);
