import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SeededRandom } from '../../../domain/generation/seeded-random';
import { scratch } from '../../support/scratch';
import { useEventStore, withNewStream } from '../../support/servers/eventstore';
import { usePostgres } from '../../support/servers/postgres';
import { ok } from '../../support/servers/process';
import { hasRedis, useRedis } from '../../support/servers/redis';
import { Deployment, type Door, DOORS } from './deployment';
import { Clients, newWrite } from './workload';

/** Without FAULTS, each deployment meets each of its faults once. */
const FAULTS = Number(process.env.FAULTS ?? 0);
const SEED = Number(process.env.SEED ?? 1);

const KILLS = ['kill api', 'kill worker', 'kill cli'];
const OUTAGES = ['cut before', 'cut after', 'restart store'];
const ALL = [...KILLS, ...OUTAGES, ...(hasRedis ? ['empty redis'] : [])];

const postgres = usePostgres();
const eventStore = useEventStore();
const redis = useRedis();

interface Plan {
  name: string;
  /** Of FAULTS. */
  share: number;
  faults: string[];
  deploy(): Promise<Deployment>;
  restartStore?(): Promise<unknown>;
}

const PLANS: Plan[] = [
  { name: 'SQLite', share: 0.2, faults: KILLS, deploy: async () => new Deployment() },
  {
    name: 'PostgreSQL',
    share: 0.5,
    faults: ALL,
    async deploy() {
      const url = await postgres.newDatabase();
      return new Deployment(url, hasRedis ? redis.url : url);
    },
    restartStore: () => postgres.crash().then(() => postgres.start()),
  },
  {
    name: 'the EventStoreDB stand-in',
    share: 0.3,
    faults: FAULTS ? ALL : ['kill worker', ...OUTAGES],
    deploy: async () =>
      new Deployment(
        withNewStream(eventStore.url),
        hasRedis ? redis.url : await postgres.newDatabase(),
      ),
    restartStore: () => (eventStore.stop(), eventStore.start()),
  },
];

/** Sends one write, and lets one fault strike it. Half the clients that it cuts off give up. */
async function strike(
  { restartStore }: Plan,
  deployment: Deployment,
  clients: Clients,
  fault: string,
  random: SeededRandom,
) {
  const [act, object] = fault.split(' ') as [string, any];
  const door: Door = act === 'kill' ? object : act === 'empty' ? 'worker' : random.pick(DOORS);
  const write = newWrite(clients.writes.length, door === 'worker' || random.chance(0.5));
  // A job is cut off in the worker, so its client must first see it accepted.
  const isImpatient = door !== 'worker' && random.chance(0.5);
  const ended = new AbortController();
  let struck = false;

  async function inflict() {
    if (act === 'cut') return deployment.cut(door, object);
    if (act === 'empty') return writing.then(() => redis.empty());
    // SQLite's lock does not say whose it is, and a job's submission takes it too.
    if (!deployment.store && door === 'worker') await writing;
    await deployment.midWrite(door, random, ended.signal);
    struck = true;
    await (act === 'kill' ? deployment.kill(door) : restartStore!());
  }
  const writing = clients.write(door, write, () => struck && isImpatient);
  const finishing = writing.then(() => deployment.store || door !== 'worker' || clients.outcomes());
  await Promise.all([inflict(), finishing.then(() => ended.abort())]);
}

describe.each(PLANS)('$name', (plan) => {
  const count = Math.max(Math.ceil(FAULTS * plan.share), plan.faults.length);

  it(
    `loses and doubles nothing through ${count} faults, with the seed ${SEED}`,
    async () => {
      const random = new SeededRandom(SEED);
      const deployment = await (await plan.deploy()).open();
      const clients = new Clients(deployment);
      for (let round = 0; round < count; round++) {
        const fault = plan.faults[round] ?? random.pick(plan.faults);
        await strike(plan, deployment, clients, fault, random);
        await clients.tradeOneDay();
      }
      const jobs = await clients.outcomes();
      expect(jobs.filter(({ state }) => state !== 'done')).toEqual([]);
      const served = await deployment.api.rows('/v1/indices/pair/levels?from=2019-07-03');
      expect(served.map(({ date, published }) => [date, published])).toEqual([...clients.levels]);
      expect(new Set(await deployment.close())).toEqual(new Set([0]));

      const { office } = deployment;
      const pack = join(scratch(), 'pack');
      await ok(office, 'export', pack);
      const lines = readFileSync(join(pack, 'events.jsonl'), 'utf8').trim().split('\n');
      const counts = new Map<string, number>();
      for (const line of lines) {
        const [tag] = /write-\d+(?= )/.exec(line) ?? [];
        if (tag) counts.set(tag, (counts.get(tag) ?? 0) + 1);
      }
      const wrong = clients.writes.filter(
        ({ tag, events, acknowledged }) =>
          counts.get(tag) !== events && (acknowledged || counts.has(tag)),
      );
      expect(wrong).toEqual([]);
      const key = (await ok(office, 'public-key')).trim();
      expect(await ok(office, 'verify', '--key', key)).toContain(
        `Recalculated ${count + 2} published`,
      );

      if (!FAULTS) return;
      const abandoned = clients.writes.filter(({ acknowledged }) => !acknowledged);
      const landed = abandoned.filter(({ tag }) => counts.has(tag));
      const rerun = jobs.filter(({ attempts }) => attempts > 1);
      process.stderr.write(
        `${plan.name}: ${count} faults, ${lines.length} events. Clients gave up on ${abandoned.length} writes, ` +
          `of which ${landed.length} landed. ${rerun.length} of ${jobs.length} jobs ran more than once.\n`,
      );
    },
    120_000 + 30_000 * count,
  );
});
