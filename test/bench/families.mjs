// All four families, with every sector index and variant, on one market.
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { built, USUAL, writeMarket } from './markets.mjs';
import { mediansInTurn, pandas, productIn } from './processes.mjs';

const { DEMO_FAMILIES } = built('./apps/demo/families');
const { researchFiles } = built('./apps/demo/research-desk');
const { SeededRandom } = built('./domain/generation/seeded-random');

export function benchFamilies(folder, rounds) {
  const families = DEMO_FAMILIES.map(({ id, rulebook }) => ({ id, rulebook }));
  const market = writeMarket(join(folder, 'market'), USUAL, families, { dividends: true });
  const { days, ranked } = market;
  const desk = { days, moves: days.map(() => 0), codes: ranked.map(({ code }) => code) };
  for (const [kind, text] of Object.entries(researchFiles(desk, new SeededRandom(1)))) {
    writeFileSync(join(market.folder, `${kind}.csv`), text);
  }
  const orders = join(folder, 'back-calculation.json');
  writeFileSync(
    orders,
    JSON.stringify(DEMO_FAMILIES.flatMap((each) => backCalculation(each, days))),
  );

  const data = join(folder, 'ledger');
  const product = productIn(data);
  product('init');
  const importing = product('import', market.folder);
  product('record', orders);
  const history = product('publish', '--through', days.at(-1 - rounds));
  const correct = (daysAgo) => () => correctInCopy(data, days.at(-daysAgo), ranked[0].code);
  const costs = mediansInTurn(rounds, {
    day: (round) => product('publish', '--through', days.at(round - rounds)),
    pandas: () => pandas(market.folder),
    replay: () => product('rebuild'),
    recent: correct(rounds + 4),
    months: correct(105),
    years: correct(1000),
  });

  const indices = JSON.parse(product('indices', '--format', 'json').output);
  return { costs: { importing, history, ...costs }, indices: indices.length };
}

/** Records the correction, with all that it would have decided otherwise. It restates nothing. */
function correctInCopy(data, day, code) {
  const [copy, file] = [`${data}-corrected`, `${data}-correction.csv`];
  rmSync(copy, { recursive: true, force: true });
  cpSync(data, copy, { recursive: true });
  writeFileSync(file, `date,code,close\n${day},${code},20`);
  return productIn(copy)('import', 'prices', file, '--correct', 'price', '--note', 'A wrong close');
}

/** A committee, and its decision that lets `publish` run every review by the rules. */
function backCalculation({ id, committee }, days) {
  const [from, through] = [days[0], days.at(-1)];
  return [
    { command: 'establish-body', ...committee, families: [id], from },
    {
      command: 'pass-resolution',
      id: `${id}-history`,
      body: committee.id,
      title: 'Back-calculation',
      clause: 'History',
      rationale: 'A benchmark',
      actions: [{ action: 'authorise-back-calculation', from, through }],
      for: 'all',
    },
  ];
}
