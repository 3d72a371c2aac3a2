// One S&P/ASX review of 2,200 securities, as a whole process: `node test/bench/review.mjs`.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeMarket } from './markets.mjs';
import { median, productIn } from './processes.mjs';

const TARGET_SECONDS = 2;
const ROUNDS = 5;
const SECURITIES = 2200;

const folder = mkdtempSync(join(tmpdir(), 'index-ledger-review-'));
try {
  // The market ends on 10 December 2024, and the family begins after its September review.
  const size = { securities: SECURITIES, days: 160 };
  const family = { id: 'asx', rulebook: 'sp-asx' };
  const market = writeMarket(join(folder, 'market'), size, [family], { baseDay: 110 });
  const product = productIn(join(folder, 'ledger'));
  product('init');
  product('import', market.folder);
  product('publish');

  const { seconds, cpuSeconds, megabytes, output } = median(ROUNDS, () =>
    product('review', 'asx', '--period', '2024-12', '--format', 'csv'),
  );
  const considered = output.split('\n').filter((row) => row.startsWith('asx-200,')).length;
  if (considered !== SECURITIES) throw new Error(`The review considered ${considered} securities.`);
  console.log(
    `A review of ${considered} securities: ${seconds.toFixed(2)} s (target ${TARGET_SECONDS} s), ` +
      `${cpuSeconds.toFixed(2)} s of CPU, ${Math.round(megabytes)} MB. Median of ${ROUNDS}.`,
  );
  if (seconds >= TARGET_SECONDS) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}
