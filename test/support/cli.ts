import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { runOnThreadSync } from './cli-thread';
import { scratch } from './scratch';

export const MAIN = join(__dirname, '../../dist/apps/cli/main.js');

export interface Ended {
  status: number | null;
  stdout: string;
  stderr: string;
}

/** Node reads these only as a process starts. */
export const needsProcess = (env: NodeJS.ProcessEnv) =>
  ['NODE_OPTIONS', 'TZ'].some((name) => name in env && env[name] !== process.env[name]);

/**
 * The built command line, on a data folder of its own. Its commands share a thread, which is many
 * times quicker than a process each. `spawned` is for what only a process shows, such as its end.
 */
export function cli({
  data = join(scratch(), 'data'),
  cwd = process.cwd(),
  env = {},
  spawned = false,
} = {}) {
  const environment = {
    ...process.env,
    INDEX_LEDGER_STORE: '',
    INDEX_LEDGER_QUEUE: '',
    INDEX_LEDGER_DATA: data,
    ...env,
  };
  const run = (...args: string[]): Ended =>
    spawned || needsProcess(environment)
      ? spawnSync(process.execPath, [MAIN, ...args], {
          cwd,
          env: environment,
          encoding: 'utf8',
          maxBuffer: 2 ** 28,
        })
      : runOnThreadSync(environment, args, cwd);
  /** Runs a command that must succeed, and gives its standard output. */
  const ok = (...args: string[]) => {
    const { status, stdout, stderr } = run(...args);
    if (status !== 0)
      throw new Error(`index-ledger ${args.join(' ')} exited ${status}:\n${stderr}`);
    return stdout;
  };
  const rows = (...args: string[]): Record<string, string>[] =>
    parse(ok(...args, '--format', 'csv'), { columns: true, bom: true });
  return { data, environment, run, ok, rows };
}
