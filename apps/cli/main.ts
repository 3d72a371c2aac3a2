import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './program';

// A reader that has seen enough, such as `head`, closes the pipe. That is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

const manifest = readFileSync(join(__dirname, '../../../package.json'), 'utf8');
const { version } = JSON.parse(manifest) as { version: string };

void run(process.argv.slice(2), version).then((status) => {
  process.exitCode ||= status;
});
