import { setTimeout as sleep } from 'node:timers/promises';
import { SeededRandom } from '../../../domain/generation/seeded-random';
import { hasRedis } from '../../support/servers/redis';
import { Deployment } from './deployment';
import { type Fault, FAULTS } from './faults';
import { type Pairing, PAIRINGS } from './pairings';
import { Tally } from './tally';
import { Clients, newWrite } from './workload';

/** Without FAULTS, each pairing meets its few. */
const COUNT = Number(process.env.FAULTS ?? 0);
const SEED = Number(process.env.SEED ?? 1);
const NAMES = process.env.PAIRINGS?.split(',') ?? PAIRINGS.map(({ name }) => name);
const LASTING_MS = 400;

/** Sends one write, and lets one fault strike it. Half the clients that it cuts off give up. */
async function strike(
  deployment: Deployment,
  clients: Clients,
  fault: Fault,
  random: SeededRandom,
) {
  const door =
    fault.door ?? (random.chance(0.06) ? 'cli' : random.pick(['api', 'worker'] as const));
  const write = newWrite(clients.writes.length, door === 'worker' || random.chance(0.5));
  // A job is cut off in the worker, so its client must first see it accepted.
  const isImpatient = door !== 'worker' && random.chance(0.5);
  const ended = new AbortController();

  const undo = await fault.before?.(deployment, door);
  const writing = clients.write(door, write, () => isImpatient);
  const finishing = writing.then(() => clients.outcomes()).then(() => ended.abort());
  async function midWrite() {
    // SQLite's lock does not say whose it is, and a job's submission takes it too.
    if (!deployment.store && door === 'worker') await writing;
    await deployment.midWrite(door, random, ended.signal);
  }
  const striking = undo
    ? Promise.race([finishing, sleep(LASTING_MS)]).then(undo)
    : fault.during!({ deployment, door, random, midWrite, answered: () => writing });
  // A trap that the write never reached would otherwise be waited for.
  await Promise.all([striking, finishing.then(() => deployment.disarm())]);
}

async function run(pairing: Pairing, deployment: Deployment, count: number) {
  const [clients, tally] = [new Clients(deployment), await Tally.open(deployment)];
  const choices = new SeededRandom(SEED * PAIRINGS.length + PAIRINGS.indexOf(pairing));
  const weighted = pairing.faults.flatMap((name) => Array(FAULTS[name].weight).fill(name));
  for (let round = 0; round < count; round++) {
    const name = (COUNT ? pairing.faults : pairing.few)[round] ?? choices.pick(weighted);
    try {
      // Its own sequence, as what a fault draws depends on the timing.
      const random = new SeededRandom(Math.floor(choices.next() * 2 ** 31));
      await strike(deployment, clients, FAULTS[name], random);
      await clients.tradeOneDay();
      expect((await clients.outcomes()).filter(({ state }) => state !== 'done')).toEqual([]);
      expect(await tally.lostOrDoubled(clients.writes)).toEqual([]);
      expect(deployment.dead()).toEqual([]);
    } catch (error: any) {
      error.message = `Fault ${round + 1}, ${name}: ${error.message}\n${deployment.lastWords()}`;
      throw error;
    }
    if (COUNT && (round + 1) % 50 === 0) process.stderr.write(`${pairing.name}: ${round + 1}\n`);
  }
  const served = await deployment.api.rows('/v1/indices/pair/levels?from=2019-07-03');
  expect(served.map(({ date, published }) => [date, published])).toEqual([...clients.levels]);
  expect(new Set(await deployment.stopNodes())).toEqual(new Set([0]));
  const key = (await deployment.atOffice('public-key')).trim();
  expect(await deployment.atOffice('verify', '--key', key)).toContain(
    `Recalculated ${count + 2} published`,
  );
  await tally.close();

  const abandoned = clients.writes.filter(({ acknowledged }) => !acknowledged);
  const jobs = await clients.outcomes();
  return (
    `${pairing.name}: passed ${count} faults. Clients gave up on ${abandoned.length} writes, of which ` +
    `${abandoned.filter(({ tag }) => tally.counts.has(tag)).length} landed. ` +
    `${jobs.filter(({ attempts }) => attempts > 1).length} of ${jobs.length} jobs ran more than once.\n`
  );
}

const chosen = NAMES.map((name) => {
  const pairing = PAIRINGS.find((each) => each.name === name);
  if (!pairing) throw new Error(`PAIRINGS takes ${PAIRINGS.map((each) => each.name).join(', ')}`);
  return pairing;
});
const shares = chosen.reduce((sum, { share }) => sum + share, 0);

for (const pairing of chosen) {
  const count = COUNT ? Math.round((COUNT * pairing.share) / shares) : pairing.few.length;
  // A pairing is never run on another server in place of its own.
  const isSkipped = !COUNT && !hasRedis && pairing.name.endsWith('redis');
  (isSkipped ? it.skip : it.concurrent)(
    `${pairing.name} loses and doubles nothing through ${count} faults, with the seed ${SEED}`,
    async () => {
      const { store, queue } = await pairing.start();
      const deployment = new Deployment(store, queue);
      try {
        const summary = await run(pairing, await deployment.open(), count);
        if (COUNT) process.stderr.write(summary);
      } finally {
        await deployment.remove();
      }
    },
    180_000 + 30_000 * count,
  );
}
