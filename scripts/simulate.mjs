// Runs the seeded simulation in test/simulation as one bundle, which is several times quicker than Jest.
import { build } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const { outputFiles } = await build({
  entryPoints: [join(root, 'test/simulation/main.ts')],
  bundle: true,
  platform: 'node',
  packages: 'external',
  write: false,
});
// Nearly all that it allocates dies young, so a large nursery saves a tenth of its time.
const { status } = spawnSync(
  process.execPath,
  ['--max-semi-space-size=64', '-', ...process.argv.slice(2)],
  { cwd: root, input: outputFiles[0].contents, stdio: ['pipe', 'inherit', 'inherit'] },
);
process.exitCode = status ?? 1;
