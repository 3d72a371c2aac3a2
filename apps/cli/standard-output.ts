import { fstatSync, writeFileSync } from 'node:fs';

const STDOUT = 1;
let isFile = false;
let hasFailed = false;

/** Keeps a closed or full standard stream from ending the process in the middle of its work. */
export function guardOutput(): void {
  isFile = fstatSync(STDOUT).isFile();
  process.stdout.on('error', fail);
  // There is nowhere left to say so. A server goes on without its log.
  process.stderr.on('error', () => undefined);
}

export function writeOutput(content: string | Buffer): void {
  if (hasFailed) return;
  try {
    // Node's stream takes a short write to a file for a whole one, and would cut it off in silence.
    if (isFile) writeFileSync(STDOUT, content);
    else process.stdout.write(content);
  } catch (error) {
    fail(error as NodeJS.ErrnoException);
  }
}

function fail({ code = '', message }: NodeJS.ErrnoException): void {
  if (hasFailed) return;
  hasFailed = true;
  // A reader that has seen enough, such as `head`, closes the pipe. That is no failure.
  if (['EPIPE', 'ECONNRESET'].includes(code)) return;
  process.exitCode = 1;
  process.stderr.write(
    `error: The output could not be written in full (${message}). [output-failed]\n` +
      '  Free some space, or send it elsewhere. Whatever the command recorded stands.\n',
  );
}
