// Sets up, fills a demo folder of its own and serves it. It never opens a user's real ledger.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import './set-up.mjs';

const root = join(import.meta.dirname, '..');
const demo = join(root, '.demo-data');
const USUAL_PORT = 3000;

/** Without the settings that would lead to another folder, store or queue. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !name.startsWith('INDEX_LEDGER_')),
);

async function indexLedger(...args) {
  const cli = join(root, 'dist/apps/cli/main.js');
  const child = spawn(process.execPath, [cli, ...args], { env, stdio: 'inherit' });
  // A terminal sends Ctrl+C to the child too, so that one is only waited for.
  process.on('SIGINT', () => process.stdin.isTTY || child.kill('SIGINT'));
  process.on('SIGTERM', () => child.kill('SIGTERM'));
  const [status] = await once(child, 'exit');
  if (status !== 0) process.exit(status ?? 1);
}

async function isFree(port) {
  const probe = createServer().listen(port, '127.0.0.1');
  const free = await once(probe, 'listening').then(Boolean, () => false);
  await new Promise((resolve) => probe.close(resolve));
  return free;
}

if (!existsSync(join(demo, 'ledger.db')))
  await indexLedger('demo', '--data', demo, '--controls', 'all');
console.log('Serving the generated demo in .demo-data. Delete that folder for a fresh one.');
const port = process.env.PORT || ((await isFree(USUAL_PORT)) ? USUAL_PORT : 0);
const args = ['--data', demo, '--port', String(port), '--sign-in', ...process.argv.slice(2)];
await indexLedger('serve', ...args);
