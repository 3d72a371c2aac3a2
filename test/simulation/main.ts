import { parseArgs } from 'node:util';
import { generate } from './generate';
import { type RulebookId, RULEBOOKS } from './scenario';
import { describeCase, shrink } from './shrink';
import { simulate } from './simulate';

const USAGE = `npm run simulate -- [RULEBOOK...] [--seeds 2000] [--from 1] [--failures 1] [--tally]
  RULEBOOK    ${RULEBOOKS.join(', ')}. By default all
  --failures  Stop a rulebook after shrinking so many
  --tally     Count what was recorded and what was refused`;

const PROGRESS_EVERY = 100;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    seeds: { type: 'string', default: '2000' },
    from: { type: 'string', default: '1' },
    failures: { type: 'string', default: '1' },
    tally: { type: 'boolean' },
  },
});
const [seeds, from, failures] = [values.seeds, values.from, values.failures].map(Number) as [
  number,
  number,
  number,
];
const rulebooks = positionals.length > 0 ? (positionals as RulebookId[]) : RULEBOOKS;
if (
  ![seeds, from, failures].every((each) => Number.isInteger(each) && each >= 0) ||
  rulebooks.some((each) => !RULEBOOKS.includes(each))
) {
  console.error(USAGE);
  process.exit(2);
}

for (const rulebook of rulebooks) {
  const started = process.cpuUsage();
  const counts = new Map<string, number>();
  const count = (what: string) => counts.set(what, (counts.get(what) ?? 0) + 1);
  let [passed, failed, items] = [0, 0, 0];
  for (let seed = from; seed < from + seeds && failed < failures; seed++) {
    const scenario = generate(rulebook, seed);
    try {
      const { recorded, refused, counted } = simulate(scenario);
      for (const { what } of recorded) count(what);
      for (const [{ what }, { code }] of refused) count(`${what}: refused as ${code}`);
      for (const { what } of counted) count(`${what}: corrected too late`);
      items += recorded.length;
      passed++;
    } catch {
      console.log(describeCase(shrink(scenario)));
      failed++;
      process.exitCode = 1;
    }
    if ((passed + failed) % PROGRESS_EVERY === 0)
      console.error(`${rulebook}: through seed ${seed}`);
  }
  const { user, system } = process.cpuUsage(started);
  const seconds = ((user + system) / 1e6).toFixed(1);
  console.log(
    `${rulebook}: ${passed} seeds passed with ${items} items, and ${failed} failed, in ${seconds} s of CPU time.`,
  );
  if (values.tally)
    for (const [what, times] of [...counts].sort()) console.log(`  ${times} ${what}`);
}
