// Runs the built product and its peers as whole processes, and measures them from outside.
import { execSync, spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const CLI = join(import.meta.dirname, '../../dist/apps/cli/main.js');

const DUCKDB_VERSION = '2.0.0-r.1';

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

export const bareNode = () => measure(process.execPath, '-e', '0');

export const pandas = (market) =>
  measure(PYTHON, join(import.meta.dirname, 'pandas-peer.py'), market);

/** DuckDB is no dependency of the product, so it goes into a folder that the benchmark removes. */
export function installDuckDb(folder) {
  mkdirSync(folder, { recursive: true });
  const dependencies = { '@duckdb/node-api': DUCKDB_VERSION };
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ dependencies }));
  execSync('npm install --prefix . --no-audit --no-fund --ignore-scripts', { cwd: folder });
  const script = join(import.meta.dirname, 'duckdb-peer.cjs');
  return {
    version: DUCKDB_VERSION,
    run: (...args) => measure(process.execPath, script, folder, ...args),
  };
}

export const productIn =
  (data, cli = CLI) =>
  (...args) =>
    measure(process.execPath, cli, '--data', data, ...args);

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

/** Each round runs all the work once, so that a slow minute of the machine slows all of it alike. */
export function mediansInTurn(rounds, work) {
  const runs = Array.from({ length: rounds }, (_, round) =>
    Object.values(work).map((run) => run(round)),
  );
  return Object.fromEntries(
    Object.keys(work).map((key, at) => [key, medianOf(runs.map((each) => each[at]))]),
  );
}

/** `run` is given the round's number. */
export const median = (rounds, run) =>
  medianOf(Array.from({ length: rounds }, (_, round) => run(round)));
