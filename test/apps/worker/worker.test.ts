import { join } from 'node:path';
import { jobReport } from '../../../apps/ledger/operations/jobs/job-report';
import { Jobs } from '../../../apps/ledger/operations/jobs/jobs';
import { Ledger } from '../../../apps/ledger/store/ledger';
import { cli } from '../../support/cli';
import { scratch } from '../../support/scratch';
import { newEventStoreLedger, useEventStore } from '../../support/servers/eventstore';
import { POSTGRES_PASSWORD, sql, usePostgres } from '../../support/servers/postgres';
import { eventually, ok, startWorker } from '../../support/servers/process';
import { hasRedis, useRedis } from '../../support/servers/redis';
import { SMALL_MARKET } from '../../support/small-market';
import { STAFF } from '../../support/test-ledger';

const postgres = usePostgres();
const eventStore = useEventStore();
const redis = useRedis();
const withRedis = hasRedis ? it : it.skip;

const closers: (() => Promise<unknown>)[] = [];
afterEach(async () => {
  for (const close of closers.splice(0)) await close();
});

/** This process submits, as an API node would. Workers have a data folder of their own. */
async function deployment(store?: string, queue?: string) {
  const { environment, data } = cli({
    env: { INDEX_LEDGER_STORE: store ?? '', INDEX_LEDGER_QUEUE: queue ?? '' },
  });
  const ledger = await Ledger.open({ data: store ? scratch() : data, store, create: true });
  const jobs = await Jobs.open(ledger, { queue, logger: { info() {}, warn() {} } });
  closers.push(
    () => jobs.close(),
    () => ledger.close(),
  );

  const folder = scratch(SMALL_MARKET);
  const source = (name: string) => ({ name, path: join(folder, name) });
  const kinds = ['securities', 'shares', 'constituents', 'prices'];
  const files = Object.fromEntries(kinds.map((kind) => [kind, [source(`${kind}.csv`)]]));
  const finished = ({ job }) =>
    eventually(async () => {
      const report = jobReport(await jobs.jobStore.get(job.id));
      return report.finishedAt && report;
    });
  return {
    environment,
    finished,
    submitImport: () =>
      jobs.submit({ kind: 'import', files, definitions: source('indices.yaml') }, STAFF),
    submitPublish: () => jobs.submit({ kind: 'command', command: 'publish', body: {} }, STAFF),
  };
}

async function importsAndPublishes(store?: string, queue?: string) {
  const { environment, finished, submitImport, submitPublish } = await deployment(store, queue);
  const worker = await startWorker(environment);
  expect(await finished(await submitImport())).toMatchObject({ state: 'done', attempts: 1 });
  expect(await finished(await submitPublish())).toMatchObject({ state: 'done', attempts: 1 });
  expect(await ok(environment, 'levels', 'pair', '--format', 'csv')).toMatch(
    /2019-07-02,[\d.]+,1100.00,/,
  );

  const readiness = await (await fetch(`${worker.url}/ready`)).json();
  expect(readiness).toMatchObject({ ready: true, store: 'up', queue: 'up' });
  const metrics = await (await fetch(`${worker.url}/metrics`)).text();
  expect(metrics).toContain('index_ledger_job_attempts_total{kind="import",state="done"} 1');

  const { status, stderr } = await worker.stop('SIGTERM');
  expect(status).toBe(0);
  expect(
    stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).msg),
  ).toContain('The worker has stopped.');
  expect(stderr).not.toContain(POSTGRES_PASSWORD);
}

it('works on an embedded ledger with no queue', () => importsAndPublishes());

it('works on PostgreSQL with BullMQ in the same database', async () => {
  const url = await postgres.newDatabase();
  await importsAndPublishes(url, url);
  expect(await sql(url, "SELECT FROM pg_tables WHERE schemaname = 'bullmq'")).not.toHaveLength(0);
});

withRedis('works on EventStoreDB with BullMQ on Redis', () =>
  importsAndPublishes(newEventStoreLedger(eventStore), redis.url),
);

withRedis('loses no job when Redis is emptied, or is down when the job is submitted', async () => {
  const { environment, finished, submitImport, submitPublish } = await deployment(
    undefined,
    redis.url,
  );
  const first = await submitImport();
  await redis.empty();
  const worker = await startWorker(environment);
  expect((await finished(first)).state).toBe('done');

  await redis.stop();
  const second = await submitPublish();
  expect(await (await fetch(`${worker.url}/ready`)).json()).toMatchObject({
    queue: 'queue-unavailable',
  });
  await redis.start();
  expect((await finished(second)).state).toBe('done');
  await redis.stop();
  expect((await worker.stop('SIGTERM')).status).toBe(0);
});

it('is unready while PostgreSQL is down, and carries on when it is back', async () => {
  const url = await postgres.newDatabase();
  const { environment, finished, submitImport } = await deployment(url, url);
  const worker = await startWorker(environment);
  await postgres.crash();
  expect((await fetch(`${worker.url}/ready`)).status).toBe(503);
  expect(await (await fetch(`${worker.url}/metrics`)).text()).toContain('index_ledger_store_up 0');
  await postgres.start();
  expect((await finished(await submitImport())).state).toBe('done');
  expect((await worker.stop('SIGINT')).stderr).not.toContain(POSTGRES_PASSWORD);
});
