// Installs the dependencies if they are missing or out of date, then builds.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const readJson = (path) => JSON.parse(readFileSync(join(root, path), 'utf8'));

function isInstalled() {
  if (!existsSync(join(root, 'node_modules/.package-lock.json'))) return false;
  const installed = readJson('node_modules/.package-lock.json').packages;
  return Object.entries(readJson('package-lock.json').packages).every(
    ([path, wanted]) =>
      path === '' || wanted.optional || installed[path]?.version === wanted.version,
  );
}

const wasInstalled = isInstalled();
if (!wasInstalled) {
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  console.error('Installing dependencies.');
  // The SQLite binding says that it needs Node 22. Its pinned version is tested here on Node 20.
  const install =
    'npm ci --include=dev --prefer-offline --no-audit --no-fund --no-engine-strict --loglevel=error';
  execSync(install, { cwd: root, stdio: ['ignore', 2, 2] });
}
// Installing also builds, unless npm is set to run no scripts.
if (wasInstalled || !existsSync(join(root, 'dist'))) await import('./build.mjs');
