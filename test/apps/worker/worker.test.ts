import { newEventStoreLedger, useEventStore } from '../../support/servers/eventstore';
import { POSTGRES_PASSWORD, sql, usePostgres } from '../../support/servers/postgres';
import { ok, startWorker } from '../../support/servers/process';
import { hasRedis, useRedis } from '../../support/servers/redis';
import { deployment } from './deployment';

const postgres = usePostgres();
const eventStore = useEventStore();
const redis = useRedis();
const withRedis = hasRedis ? it : it.skip;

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
  expect(metrics).toMatch(/^index_ledger_publication_late_seconds{family="pair"} [1-9]/m);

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
    ready: false,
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
