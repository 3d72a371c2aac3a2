// Runs the built product and its peer as whole processes, and measures them from outside.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

export const CLI = join(import.meta.dirname, '../../dist/apps/cli/main.js');

/** The benchmark never uses a configured store, and no host setting slows Node's start. */
export const ENVIRONMENT = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(INDEX_LEDGER|NODE)_/.test(name)),
);

const PYTHON = [process.env.PYTHON, 'python3', '/usr/bin/python3'].find(
  (python) => python && spawnSync(python, ['-c', 'import pandas']).status === 0,
);
if (!PYTHON) {
  console.error("The benchmark needs pandas: install Debian's python3-pandas, or set PYTHON.");
  process.exit(1);
}

function measure(...command) {
  const run = spawnSync(PYTHON, [join(import.meta.dirname, 'measure.py'), ...command], {
    env: ENVIRONMENT,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  if (run.status !== 0) throw new Error(`${command.join(' ')} failed:\n${run.stderr}`);
  return { ...JSON.parse(run.output[3]), output: run.stdout.trim() };
}

export const peer = (market) => measure(PYTHON, join(import.meta.dirname, 'peer.py'), market);

export const productIn =
  (data) =>
  (...args) =>
    measure(process.execPath, CLI, '--data', data, ...args);

/** The cost of processes run one after another. */
export const inTurn = (...runs) => ({
  seconds: runs.reduce((sum, run) => sum + run.seconds, 0),
  cpuSeconds: runs.reduce((sum, run) => sum + run.cpuSeconds, 0),
  megabytes: Math.max(...runs.map((run) => run.megabytes)),
  output: runs.at(-1).output,
});

/** Median times and the highest peak. */
export function medianOf(runs) {
  const middle = (name) => runs.map((each) => each[name]).sort((a, b) => a - b)[runs.length >> 1];
  return { ...inTurn(...runs), seconds: middle('seconds'), cpuSeconds: middle('cpuSeconds') };
}

/** `run` is given the round's number. */
export const median = (rounds, run) =>
  medianOf(Array.from({ length: rounds }, (_, round) => run(round)));
