import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Queue } from 'bullmq';
import { cli } from '../../support/cli';
import { scratch } from '../../support/scratch';
import { hasPgBouncer, startPgBouncer } from '../../support/servers/pgbouncer';
import { freePort, LOOPBACK } from '../../support/servers/ports';
import {
  asLogin,
  POSTGRES_PASSWORD,
  sql,
  startDump,
  usePostgres,
} from '../../support/servers/postgres';
import { eventually, ok, start, startWorker } from '../../support/servers/process';
import { hasRedis, Redis, useRedis } from '../../support/servers/redis';
import { STAFF } from '../../support/test-ledger';
import { deployment } from './deployment';

const ROLES = readFileSync(join(__dirname, '../../../deploy/postgres-roles.sql'), 'utf8');
const DONE = { state: 'done' };

describe('on PostgreSQL', () => {
  const postgres = usePostgres();

  it('a worker starts and runs jobs during a backup, and after a restart', async () => {
    const url = await postgres.newDatabase();
    const { environment, finished, submitImport, submitPublish } = await deployment(url, url);
    const endDump = await startDump(url);
    const worker = await startWorker(environment);
    expect(await finished(await submitImport())).toMatchObject(DONE);
    expect(await sql(url, 'SELECT FROM pg_locks WHERE NOT granted')).toEqual([]);
    await endDump();

    await postgres.stop();
    await postgres.start();
    expect(await finished(await submitPublish())).toMatchObject(DONE);
    expect((await worker.stop('SIGTERM')).status).toBe(0);
  });

  it('nodes own nothing, in schemas made beforehand, and their login can be rotated', async () => {
    const url = await postgres.newDatabase();
    const password = `PASSWORD '${POSTGRES_PASSWORD}'`;
    await sql(
      url,
      `${ROLES} ALTER ROLE index_ledger_owner ${password}; ALTER ROLE index_ledger_a ${password}`,
    );
    const [owner, first, second] = ['owner', 'a', 'b'].map((name) =>
      asLogin(url, `index_ledger_${name}`),
    );
    const on = (store: string, queue = store) =>
      cli({ env: { INDEX_LEDGER_STORE: store, INDEX_LEDGER_QUEUE: queue } }).environment;

    await ok(on(owner, ''), 'init');
    const early = await start(on(first), 'worker').ended;
    expect(early.status).toBe(1);
    expect(early.stderr).toMatch(/permission denied.*\n.*index-ledger init/);

    await ok(on(owner), 'init');
    const { finished, submitImport, submitPublish } = await deployment(url, url);
    const worker = await startWorker(on(first));
    expect(await finished(await submitImport())).toMatchObject(DONE);
    for (const statement of [
      'DROP TABLE index_ledger.events',
      'ALTER TABLE index_ledger.events DISABLE TRIGGER refuse_change',
    ])
      await expect(sql(first, statement)).rejects.toThrow('must be owner');

    await sql(url, `CREATE ROLE index_ledger_b LOGIN IN ROLE index_ledger_node ${password}`);
    await worker.stop('SIGTERM');
    await sql(url, 'DROP ROLE index_ledger_a');
    const successor = await startWorker(on(second));
    expect(await finished(await submitPublish())).toMatchObject(DONE);
    await successor.stop('SIGTERM');
  });

  (hasPgBouncer ? it : it.skip)('the log and the queue work through PgBouncer', async () => {
    const { url, stop } = await startPgBouncer(await postgres.newDatabase());
    try {
      const { environment, finished, submitImport, submitPublish } = await deployment(url, url);
      const worker = await startWorker(environment);
      expect(await finished(await submitImport())).toMatchObject(DONE);
      expect(await finished(await submitPublish())).toMatchObject(DONE);
      expect((await worker.stop('SIGTERM')).stderr).not.toContain('queue-unavailable');
    } finally {
      await stop();
    }
  });
});

(hasRedis ? describe : describe.skip)('on Redis', () => {
  const redis = useRedis();

  it('jobs run in a cluster, whichever node is named', async () => {
    const member = async () => {
      const [bus, folder] = [`${await freePort()}`, scratch()];
      const options = ['--cluster-enabled', 'yes', '--cluster-port', bus, '--dir', folder];
      return Object.assign(await new Redis(options).start(), { bus });
    };
    const [named, owner] = [await member(), await member()];
    try {
      await owner.call('cluster', 'addslotsrange', 0, 16_383);
      await named.call('cluster', 'meet', LOOPBACK, owner.port, owner.bus);
      for (const each of [named, owner])
        await eventually(async () => (await each.call('cluster', 'info')).includes('state:ok'));
      const { environment, finished, submitImport } = await deployment(undefined, named.url);
      const worker = await startWorker(environment);
      expect(await finished(await submitImport())).toMatchObject(DONE);
      await worker.stop('SIGTERM');
    } finally {
      await Promise.all([named.stop(), owner.stop()]);
    }
  });

  it('a job runs although its waiting list was evicted', async () => {
    const { environment, finished, submitImport } = await deployment(undefined, redis.url);
    const submitted = await submitImport();
    await redis.call(
      'del',
      await eventually(async () => (await redis.call('keys', '*ledger:wait'))[0]),
    );
    const worker = await startWorker(environment);
    expect(await finished(submitted)).toMatchObject(DONE);
    await worker.stop('SIGTERM');
  });

  it('the queue is up only while jobs are being taken', async () => {
    const { environment, jobs, ledger, finished, submitImport } = await deployment(
      undefined,
      redis.url,
    );
    const state = () =>
      jobs.checkQueue().then(
        () => 'up',
        ({ code }) => code,
      );
    expect(await state()).toBe('jobs-not-taken');
    const worker = await startWorker(environment);
    await eventually(async () => (await state()) === 'up');

    const prefix = `{${await ledger.storage.store.blobs.get('queue-name')}}`;
    const queue = new Queue('ledger', { prefix, connection: { url: redis.url } });
    await queue.pause();
    const submitted = await submitImport();
    await eventually(async () => (await state()) === 'jobs-not-taken');
    const reply = await fetch(`${worker.url}/ready`);
    expect([reply.status, (await reply.json()).queue]).toEqual([503, 'jobs-not-taken']);
    await queue.resume();
    await queue.close();
    expect(await finished(submitted)).toMatchObject(DONE);
    await eventually(async () => (await state()) === 'up');
    await worker.stop('SIGTERM');
  });

  it('a job that release 1.0 left running is taken over once its lease has passed', async () => {
    const { environment, ledger, finished } = await deployment(undefined, redis.url);
    const put = (key: string, value: object) =>
      ledger.storage.store.blobs.put(key, Buffer.from(JSON.stringify(value)));
    const submittedAt = new Date().toISOString();
    const id = `${submittedAt.replace(/[-:.]/g, '')}-5f0c2a9be1d4`;
    const content = Buffer.from('code,name\nAAA,A\n');
    const sha256 = createHash('sha256').update(content).digest('hex');
    const file = { id, name: 'new.csv', parts: 1, sha256 };
    await ledger.storage.store.blobs.put(`job-file/${id}/0`, content);
    const task = { kind: 'import', files: { securities: [file] } };
    await put(`job/${id}`, { id, task, actor: STAFF, submittedAt });
    const notBefore = new Date(Date.now() + 1_000).toISOString();
    await put(`job-standing/${id}`, { state: 'running', lane: 'ledger', attempts: 1, notBefore });
    const worker = await startWorker(environment);
    expect(await finished({ job: { id } })).toMatchObject({
      ...DONE,
      attempts: 2,
      result: { events: 1 },
    });
    await worker.stop('SIGTERM');
  });
});
