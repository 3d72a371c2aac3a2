// Compiles the source into dist/. Types are checked separately, by `npm run typecheck`.
import { transformFile } from '@swc/core';
import { mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { bundleCli } from './bundle-cli.mjs';
import { bundleConsole } from './bundle-console.mjs';

const root = join(import.meta.dirname, '..');
const dist = join(root, 'dist');
const SOURCES = [
  'domain',
  'projections',
  'migrations',
  'apps/ledger',
  'apps/demo',
  'apps/api',
  'apps/worker',
  'apps/queue',
  'apps/cli',
  'apps/client',
];

async function compile(folder) {
  const names = await readdir(join(root, folder), { recursive: true }).catch(() => []);
  await Promise.all(
    names
      .filter((name) => name.endsWith('.ts') && !name.endsWith('.d.ts'))
      .map(async (name) => {
        const { code } = await transformFile(join(root, folder, name), { cwd: root });
        const target = join(dist, folder, name.replace(/\.ts$/, '.js'));
        await mkdir(dirname(target), { recursive: true });
        await writeFile(target, code);
      }),
  );
}

await rm(dist, { recursive: true, force: true });
await Promise.all([...SOURCES.map(compile), bundleConsole(join(dist, 'console'))]);
await bundleCli(join(dist, 'apps/cli'));
