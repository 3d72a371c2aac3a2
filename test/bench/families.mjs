// All four families, with every sector index and variant, on one market.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { built, USUAL, writeMarket } from './markets.mjs';
import { median, productIn } from './processes.mjs';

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

  const product = productIn(join(folder, 'ledger'));
  product('init');
  product('import', market.folder);
  product('record', orders);
  const history = product('publish', '--through', days.at(-1 - rounds));
  const day = median(rounds, (round) => product('publish', '--through', days.at(round - rounds)));
  const replay = median(rounds, () => product('rebuild'));

  const indices = JSON.parse(product('indices', '--format', 'json').output);
  return { costs: { history, day, replay }, indices: indices.length };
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
