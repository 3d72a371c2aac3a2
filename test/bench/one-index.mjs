// One float-capitalisation index of a whole market, from import to correction.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeMarket } from './markets.mjs';
import { inTurn, median, peer, productIn } from './processes.mjs';

export const INDEX = 'whole';

/** The peer's last level carries the rounding of a thousand or more float64 products. */
const AGREEMENT = 1e-6;

export function benchOneIndex(folder, size, rounds) {
  const market = writeMarket(join(folder, 'market'), size, [
    { id: INDEX, rulebook: 'custom', variants: ['price'] },
  ]);
  const data = join(folder, 'ledger');
  const product = productIn(data);

  const pandas = median(rounds, () => peer(market.folder));
  const importing = median(rounds, () => {
    rmSync(data, { recursive: true, force: true });
    product('init');
    return product('import', market.folder);
  });
  const imported = product('head').output;
  const publishing = product('publish');

  const replay = median(rounds, () =>
    inTurn(product('rebuild'), product('levels', INDEX, '--format', 'csv', '--decimals', '8')),
  );
  const level = replay.output.split('\n').at(-1).split(',')[1];
  if (!(Math.abs(level - pandas.output) < AGREEMENT)) {
    throw new Error(`The last level is ${level}, but pandas gives ${pandas.output}.`);
  }

  const correction = median(rounds, (round) => {
    const run = inTurn(correctClose(product, market, round), product('recalculate'));
    if (!run.output.includes(market.days.at(-4))) throw new Error('Nothing was restated.');
    return run;
  });
  // Late in a month, so that the replay from the month's snapshot is at its longest.
  const past = market.days.slice(0, size.days >> 1).findLast((day) => day.slice(8) >= '27');
  const list = (...more) =>
    median(3 * rounds, () =>
      product('constituents', INDEX, '--on', past, '--format', 'csv', ...more),
    );

  const pack = join(folder, 'pack');

  const costs = {
    pandas,
    importing,
    publishing,
    replay,
    correction,
    list: list(),
    listKnownAt: list('--known-at', imported),
    exporting: median(rounds, () => product('export', pack)),
    verifying: median(rounds, () => product('verify', pack)),
  };
  return { costs, level, market, data };
}

/** Gives the largest company another close, three days before the last. */
export function correctClose(product, market, round) {
  const file = join(market.folder, '../correction.csv');
  writeFileSync(
    file,
    `date,code,close\n${market.days.at(-4)},${market.ranked[0].code},${20 + round}`,
  );
  return product('import', 'prices', file, '--correct', 'price', '--note', 'A wrong close');
}
