import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from './scratch';

const PROJECT = join(__dirname, '../..');
const MARK = '--- next command ---';

/**
 * Runs every `$` line of a page's `console` blocks in one shell, in a new folder. Each must succeed
 * and print the lines shown under it, whatever else it prints.
 */
export function followPage(page: string, packageFolder = PROJECT) {
  const blocks = [
    ...readFileSync(join(packageFolder, page), 'utf8').matchAll(/```console\n(.*?)```/gs),
  ];
  const steps = blocks
    .flatMap(([, block]) => block!.split(/^\$ /m).slice(1))
    .map((step) => step.trimEnd().split('\n'));

  const folder = scratch();
  mkdirSync(join(folder, 'bin'));
  const launcher = `#!/bin/sh\nexec "${process.execPath}" "${join(packageFolder, 'dist/apps/cli/main.js')}" "$@"\n`;
  writeFileSync(join(folder, 'bin/index-ledger'), launcher, { mode: 0o755 });
  symlinkSync(join(packageFolder, 'examples'), join(folder, 'examples'));
  const script = [
    'set -e',
    'exec 2>&1',
    ...steps.flatMap(([command]) => [command, `echo '${MARK}'`]),
  ].join('\n');
  const env = { PATH: `${join(folder, 'bin')}:${process.env.PATH}` };
  const { status, stdout } = spawnSync('sh', ['-c', script], {
    cwd: folder,
    env,
    encoding: 'utf8',
  });

  const outputs = stdout.split(`${MARK}\n`);
  expect(steps.length).toBeGreaterThan(0);
  expect({ status, last: outputs.at(-1) }).toEqual({ status: 0, last: '' });
  steps.forEach(([command, ...shown], at) => {
    expect({ command, printed: outputs[at]!.split('\n') }).toEqual({
      command,
      printed: expect.arrayContaining(shown),
    });
  });
}
