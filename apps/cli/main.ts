import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './program';
import { guardOutput } from './standard-output';

guardOutput();

const manifest = readFileSync(join(__dirname, '../../../package.json'), 'utf8');
const { version } = JSON.parse(manifest) as { version: string };

void run(process.argv.slice(2), version).then((status) => {
  process.exitCode ||= status;
});
