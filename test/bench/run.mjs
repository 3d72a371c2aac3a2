// npm run bench [-- usual large families http]: the built product beside a pandas script.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir, totalmem } from 'node:os';
import { join } from 'node:path';
import { benchFamilies } from './families.mjs';
import { TEN_TIMES, USUAL } from './markets.mjs';
import { OneIndex } from './one-index.mjs';
import { benchOverHttp } from './over-http.mjs';

const ROUNDS = 5;
const PARTS = ['usual', 'large', 'families', 'http'];
const WORK = {
  pandas: 'pandas',
  importing: 'import',
  publishing: 'publish every day',
  replay: 'rebuild, then levels',
  checking: 'findings',
  correction: 'correct a close, then recalculate',
  list: 'constituents on a past date',
  listKnownAt: 'the same, with --known-at',
  exporting: 'export',
  verifying: 'verify the pack',
};
const FAMILY_WORK = {
  history: 'publish every day, with every review',
  replay: 'rebuild',
  day: 'publish one more day',
};

const asked = process.argv.length > 2 ? process.argv.slice(2) : PARTS;
if (!asked.every((part) => PARTS.includes(part))) {
  console.error(`Name any of: ${PARTS.join(', ')}. The usual size always runs, as the yardstick.`);
  process.exit(2);
}

function show(title, names, costs, against, yardstick) {
  console.log(`\n${title}`);
  const rows = Object.entries(names).map(([key, name]) => [
    name,
    {
      seconds: +costs[key].seconds.toFixed(2),
      'CPU seconds': +costs[key].cpuSeconds.toFixed(2),
      [against]: +(costs[key].seconds / yardstick(key).seconds).toFixed(2),
      'peak MB': Math.round(costs[key].megabytes),
    },
  ]);
  console.table(Object.fromEntries(rows));
}

const sizeOf = ({ securities, days }) => `${securities} securities over ${days} days`;
const folder = mkdtempSync(join(tmpdir(), 'index-ledger-bench-'));
try {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GiB`;
  console.log(`${cpus().length} × ${cpus()[0].model}, ${memory}, Node ${process.versions.node}`);

  const usual = new OneIndex(join(folder, 'usual'), USUAL);
  const needsLarge = asked.includes('large') || asked.includes('http');
  const large = needsLarge ? new OneIndex(join(folder, 'large'), TEN_TIMES) : undefined;
  for (let round = 0; round < ROUNDS; round++) {
    usual.round();
    if (round % 2 === 0) large?.round();
  }
  usual.audit();
  large?.audit();

  const pandas = () => usual.costs.pandas;
  show(`${sizeOf(USUAL)}. Both end at ${usual.level}.`, WORK, usual.costs, '× pandas', pandas);
  if (large) {
    const title = `${sizeOf(TEN_TIMES)}. Both end at ${large.level}.`;
    show(title, WORK, large.costs, '× usual', (key) => usual.costs[key]);
  }
  if (asked.includes('http')) console.table(await benchOverHttp(large));
  if (asked.includes('families')) {
    const { costs, indices } = benchFamilies(join(folder, 'families'), 3);
    show(`Four families, with ${indices} indices.`, FAMILY_WORK, costs, '× pandas', pandas);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
