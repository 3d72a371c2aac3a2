import { spawn, spawnSync } from 'node:child_process';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort, LOOPBACK, printed, stopChild } from './ports';
import { OWNER, POSTGRES_PASSWORD } from './postgres';

const env = { PATH: `${process.env.PATH}:/usr/sbin` };

/** Under CI a missing `pgbouncer` fails the tests that need it. Elsewhere they are skipped. */
export const hasPgBouncer =
  process.env.CI === 'true' || spawnSync('pgbouncer', ['--version'], { env }).status === 0;

/** A real PgBouncer that pools by transaction, in front of a test's own database. */
export async function startPgBouncer(database: string) {
  const [url, port] = [new URL(database), await freePort()];
  const folder = mkdtempSync(join(tmpdir(), 'index-ledger-pgbouncer-'));
  chmodSync(folder, 0o755);
  const settings = `[databases]
* = host=${LOOPBACK} port=${url.port}
[pgbouncer]
listen_addr = ${LOOPBACK}
listen_port = ${port}
unix_socket_dir =
pool_mode = transaction
default_pool_size = 3
auth_type = plain
auth_file = users`;
  writeFileSync(join(folder, 'settings.ini'), `${settings}\n`);
  writeFileSync(join(folder, 'users'), `"ledger" "${POSTGRES_PASSWORD}"\n`);
  const child = spawn('pgbouncer', ['settings.ini'], { ...OWNER, cwd: folder, env });
  await printed(child, /process up/);
  url.port = `${port}`;
  const stop = () => stopChild(child, 'SIGKILL').then(() => rmSync(folder, { recursive: true }));
  return { url: url.href, stop };
}
