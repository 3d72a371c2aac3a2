import { readdirSync, rmSync, writeFileSync, readFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { END } from '../../domain/calendar/market-date';
import { Replay } from '../../projections/replay';
import { plainLevels } from '../support/plain-calculation';
import {
  filesOf,
  randomScenario,
  type Scenario,
  VARIANTS,
  WEIGHTINGS,
  Wide,
} from '../support/random-scenario';
import { testLedger, type TestLedger } from '../support/test-ledger';

const forSeeds = (numRuns: number, check: (seed: number) => Promise<void>) =>
  fc.assert(fc.asyncProperty(fc.integer({ min: 1, max: 1e6 }), check), {
    seed: 2008,
    numRuns,
    endOnFailure: true,
  });

async function ledgerOf(scenario: Scenario, shuffleSeed?: number) {
  const ledger = await testLedger();
  await ledger.define(...scenario.definitions);
  await ledger.import(filesOf(scenario, shuffleSeed));
  return ledger;
}

async function everything({ ledger }: TestLedger, knownAt?: number, fromScratch = false) {
  const { book, replay } = await ledger.view(knownAt?.toString());
  const source = fromScratch ? new Replay() : replay;
  return book.families().map((family) => ({
    levels: source.levels(family, family.id),
    members: ['2008-04-01', '2008-05-30', END].map((date) =>
      JSON.stringify(source.calculationAt(family, date).constituents(family.id)),
    ),
  }));
}

test('the fast path agrees with plain decimal.js to 28 digits, on extreme prices and share counts', () =>
  forSeeds(20, async (seed) => {
    const scenario = randomScenario(seed);
    const { book, replay } = await (await ledgerOf(scenario)).ledger.view();
    for (const weighting of WEIGHTINGS) {
      const levels = replay.levels(book.family(weighting), weighting);
      const expected = plainLevels(scenario, weighting);
      expect(levels.map(({ date }) => date)).toEqual(scenario.days);
      const wrong = levels.filter((close, day) =>
        VARIANTS.some((variant) =>
          new Wide(close.levels[variant]!)
            .div((expected[day] as any)[variant])
            .minus(1)
            .abs()
            .gt('1e-28'),
        ),
      );
      expect(wrong.slice(0, 1)).toEqual([]);
    }
  }));

test('no action or membership change moves a level at unchanged prices', () =>
  forSeeds(10, async (seed) => {
    const ledger = await ledgerOf(randomScenario(seed, { still: true }));
    for (const id of WEIGHTINGS) {
      const levels = await ledger.rows('levels', { id, decimals: '20' });
      expect(new Set(levels.map(({ level }) => level))).toEqual(
        new Set([`1000.${'0'.repeat(20)}`]),
      );
    }
  }));

test('the order of rows changes nothing, down to the hash of the log', () =>
  forSeeds(5, async (seed) => {
    const scenario = randomScenario(seed);
    const hashes = [];
    for (const shuffle of [undefined, seed]) {
      const { ledger, head } = await ledgerOf(scenario, shuffle);
      hashes.push(ledger.storage.local.chain(await head()).toString('hex'));
    }
    expect(hashes[1]).toBe(hashes[0]);
  }));

test('the snapshot that a replay starts from changes nothing', () =>
  forSeeds(4, async (seed) => {
    const ledger = await ledgerOf(randomScenario(seed));
    const expected = await everything(ledger, undefined, true);
    for (const month of ['none', '2008-05', '2008-03', '2008-02']) {
      expect(await everything(ledger)).toEqual(expected);
      const folder = join(ledger.data, 'cache');
      const files = readdirSync(folder, { recursive: true }) as string[];
      expect(files.filter((name) => name.endsWith('.state'))).toHaveLength(12);
      for (const name of files.filter((each) => each.includes(month))) rmSync(join(folder, name));
    }
  }));

test('a later event never changes a known-at answer, and a snapshot never hides one', () =>
  forSeeds(4, async (seed) => {
    const scenario = randomScenario(seed);
    const ledger = await ledgerOf(scenario);
    await ledger.publish();
    const answers = new Map([[await ledger.head(), await everything(ledger)]]);
    for (const day of [70, 12, 45]) {
      const date = scenario.days[day];
      await ledger.import(
        {
          iwf: `date,code,iwf\n${date},C0,0.0${day}`,
          actions: `date,code,action,new,old\n${date},C1,split,11,10`,
        },
        { reason: 'missed-event', note: 'Found late' },
      );
      await ledger.recalculate();
      const now = await everything(ledger);
      expect(now).toEqual(await everything(ledger, undefined, true));
      expect(now).not.toEqual([...answers.values()].at(-1));
      answers.set(await ledger.head(), now);
      for (const [position, answer] of answers)
        expect(await everything(ledger, position)).toEqual(answer);
    }
  }));

test("a damaged cache, or another ledger's, is noticed and rebuilt", async () => {
  const [ledger, other] = [await ledgerOf(randomScenario(1)), await ledgerOf(randomScenario(2))];
  const expected = await everything(ledger);
  const folder = join(ledger.data, 'cache');
  const files = () =>
    (readdirSync(folder, { recursive: true }) as string[])
      .filter((name) => /\.(state|closes)$/.test(name))
      .map((name) => join(folder, name));

  for (const file of files()) {
    const bytes = readFileSync(file);
    bytes[bytes.length >> 1]! ^= 1;
    writeFileSync(file, bytes);
  }
  expect(await everything(ledger)).toEqual(expected);
  for (const file of files()) writeFileSync(file, '');
  expect(await everything(ledger)).toEqual(expected);

  await everything(other);
  const [mine, theirs] = [await ledger.head(), await other.head()];
  for (const file of files())
    cpSync(file.replace(ledger.data, other.data).replace(`.${mine}.`, `.${theirs}.`), file);
  expect(await everything(ledger)).toEqual(expected);
});
