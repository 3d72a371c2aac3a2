// npm run bench [-- PART... --rounds N --first-release FILE]: the built product beside its peers.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { benchFamilies } from './families.mjs';
import { TEN_TIMES, USUAL } from './markets.mjs';
import { benchMeetings, MEETINGS } from './meetings.mjs';
import { OneIndex } from './one-index.mjs';
import { benchOverHttp } from './over-http.mjs';
import { installDuckDb, mediansInTurn, productIn } from './processes.mjs';
import { show } from './report.mjs';

const PARTS = { usual, large, families, meetings, demo, http };
const USAGE = `Name any of: ${Object.keys(PARTS).join(', ')}.
  --rounds N            the runs of which each time is the median; over HTTP, two seconds of load each
  --first-release FILE  release 1.0's built dist/apps/cli/main.js, to time its demo and its publish`;

/** For each piece of work: its name, what it is set beside, and its target. */
const ONE_INDEX = {
  node: ['starting Node'],
  pandas: ['pandas'],
  duckLoad: ["DuckDB's load"],
  duckLevels: ["DuckDB's calculation"],
  importing: ['import', 'duckLoad', 1.5],
  replay: ['rebuild', 'duckLevels', 1.25],
  history: ['levels of every day', 'node'],
  firstPublishing: ["release 1.0's publish", 'pandas'],
  publishing: ['publish every day', 'firstPublishing', 1],
  checking: ['findings', 'pandas'],
  correction: ['correct a close, then recalculate', 'node', 4],
  list: ['constituents on a past date', 'node', 2],
  listKnownAt: ['the same, with --known-at', 'node', 2],
  exporting: ['export', 'pandas'],
  verifying: ['verify the pack', 'pandas'],
};
const TARGETS_AT_TEN_TIMES = { correction: 1.5, list: 1.5, listKnownAt: 1.5 };

const sizeOf = ({ securities, days }) => `${securities} securities over ${days} days`;

function usual(folder, { rounds = 5, firstRelease }) {
  const index = new OneIndex(folder, USUAL);
  const duckDb = installDuckDb(join(folder, 'duckdb'));
  for (let round = 0; round < rounds; round++) {
    index.round();
    index.duckDbRound(duckDb);
    if (firstRelease) index.firstReleaseRound(firstRelease);
  }
  index.audit();
  const title = `${sizeOf(USUAL)}, with volumes. pandas and DuckDB ${duckDb.version} also end at ${index.level}.`;
  show(title, ONE_INDEX, index.costs);
}

function large(folder, { rounds = 3 }) {
  const [small, big] = [USUAL, TEN_TIMES].map(
    (size, at) => new OneIndex(join(folder, `${at}`), size),
  );
  for (let round = 0; round < rounds; round++) for (const index of [small, big]) index.round();
  for (const index of [small, big]) index.audit();
  const [work, costs] = [{}, big.costs];
  for (const [key, cost] of Object.entries(small.costs)) {
    costs[`usual ${key}`] = cost;
    work[key] = [ONE_INDEX[key][0], `usual ${key}`, TARGETS_AT_TEN_TIMES[key]];
  }
  show(`${sizeOf(TEN_TIMES)}, beside the usual size.`, work, costs);
}

function families(folder, { rounds = 3 }) {
  const { costs, indices } = benchFamilies(folder, rounds);
  const work = {
    pandas: ['pandas, for one index'],
    importing: ['import (one run)', 'pandas'],
    history: ['publish five years, with every review (one run)', 'pandas', 8],
    day: ['publish one more day', 'pandas', 0.5],
    replay: ['rebuild', 'pandas', 2],
    recent: ['correct a close of last week', 'pandas'],
    months: ['correct a close of five months ago', 'pandas'],
    years: ['correct a close of four years ago', 'pandas'],
  };
  show(`Four families, with ${indices} indices, on ${sizeOf(USUAL)}.`, work, costs);
}

function meetings(folder, { rounds = 9 }) {
  const work = { usual: ['with no meetings'], governed: [`with ${MEETINGS} meetings`, 'usual', 2] };
  show("One day's publish.", work, benchMeetings(folder, rounds));
}

function demo(folder, { rounds = 3, firstRelease }) {
  const demoOf = (name, cli) => (round) => productIn(join(folder, `${name}-${round}`), cli)('demo');
  const costs = mediansInTurn(rounds, {
    ...(firstRelease && { first: demoOf('first', firstRelease) }),
    present: demoOf('present'),
  });
  show('The demo.', { first: ["release 1.0's demo"], present: ['demo', 'first', 0.5] }, costs);
}

async function http(folder, { rounds = 5 }) {
  const index = new OneIndex(folder, TEN_TIMES);
  index.fill();
  console.log(`\nOver HTTP, on ${sizeOf(TEN_TIMES)}. The target is 50 ms at the 99th percentile.`);
  console.table(await benchOverHttp(index, 2 * rounds));
}

function readArguments() {
  try {
    const options = { rounds: { type: 'string' }, 'first-release': { type: 'string' } };
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const parts = positionals.length > 0 ? positionals : Object.keys(PARTS);
    if (
      parts.every((part) => Object.hasOwn(PARTS, part)) &&
      /^[1-9]\d?$/.test(values.rounds ?? '1')
    )
      return {
        parts,
        rounds: values.rounds && +values.rounds,
        firstRelease: values['first-release'],
      };
  } catch (error) {
    console.error(error.message);
  }
  console.error(USAGE);
  process.exit(2);
}

const { parts, ...settings } = readArguments();
const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`${cpus().length} × ${cpus()[0].model}, ${memory}, Node ${process.versions.node}`);
for (const part of parts) {
  const folder = mkdtempSync(join(tmpdir(), 'index-ledger-bench-'));
  try {
    await PARTS[part](folder, settings);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
