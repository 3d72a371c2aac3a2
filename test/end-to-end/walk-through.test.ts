import { execFileSync } from 'node:child_process';
import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { followPage } from '../support/manual';
import { scratch } from '../support/scratch';

const PROJECT = join(__dirname, '../..');

test('the walk-through runs as printed, from the files of the packed package alone', () => {
  const folder = scratch();
  execFileSync('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', folder], {
    cwd: PROJECT,
  });
  execFileSync('tar', ['-xzf', readdirSync(folder)[0]!], { cwd: folder });
  symlinkSync(join(PROJECT, 'node_modules'), join(folder, 'node_modules'));
  followPage('docs/tutorials/walk-through.md', join(folder, 'package'));
});
