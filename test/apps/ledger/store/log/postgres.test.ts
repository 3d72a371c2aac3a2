import { join } from 'node:path';
import { scratch } from '../../../../support/scratch';
import { localhostCertificate } from '../../../../support/servers/certificate';
import { FaultyLink } from '../../../../support/servers/faulty-link';
import { sql, usePostgres } from '../../../../support/servers/postgres';
import { eventually } from '../../../../support/servers/process';
import { appendNotes, linesOf, node, readAll } from './sample-log';

const postgres = usePostgres('synchronous_commit=off', 'wal_writer_delay=10000');

it('loses no blob in a crash, although the server commits lazily by default', async () => {
  const { blobs } = (await node({ store: await postgres.newDatabase(), create: true })).store;
  const changes = [
    [() => blobs.putIfAbsent('job', Buffer.from('accepted')), 'accepted'],
    [() => blobs.put('job', Buffer.from('done')), 'done'],
    [() => blobs.remove('job'), undefined],
  ] as const;
  for (const [change, value] of changes) {
    await change();
    await postgres.crash();
    await postgres.start();
    expect((await blobs.get('job'))?.toString()).toBe(value);
  }
});

it('refuses to create a ledger in a database that cannot hold every name', async () => {
  const encoded = (name: string) => postgres.newDatabase(`ENCODING ${name} TEMPLATE template0`);
  await expect(node({ store: await encoded('LATIN1'), create: true })).rejects.toThrow(
    /encoded in LATIN1, and must be UTF-8/,
  );
  const { store } = await node({ store: await encoded('SQL_ASCII'), create: true });
  const log = await appendNotes(store, [], 'Māori 指数');
  expect(await readAll(store)).toEqual(linesOf(log));
});

it('names a fault of TLS as one', async () => {
  const url = (await postgres.newDatabase()).replace('127.0.0.1', 'localhost');
  const open = (options: string) =>
    node({ store: `${url}?sslmode=verify-full${options}`, create: true });
  await expect(open('')).rejects.toThrow(/^TLS to .*does not support SSL/);
  const files = localhostCertificate();
  postgres.useCertificate(files);
  await postgres.stop();
  await postgres.start();
  const refusal = await open('').catch((error) => error);
  expect(refusal.message).toMatch(/^TLS to .*self-signed certificate/);
  expect(refusal.details.remedy).not.toContain('running');
  await expect(open('&sslrootcert=absent.pem')).rejects.toThrow('file that is missing');
  const { store } = await open(`&sslrootcert=${join(scratch(files), 'certificate')}`);
  expect(await store.head()).toBe(0);
});

it('finds the primary among several hosts, and follows a failover', async () => {
  const url = await postgres.newDatabase();
  const standby = await postgres.standby();
  const silent = new FaultyLink(url);
  try {
    silent.set('silent');
    const ports = [new URL(await silent.open()).port, standby.port, postgres.port];
    const hosts = ports.map((port) => `127.0.0.1:${port}`).join();
    const { store } = await node({ store: url.replace(/@[^/]+/, `@${hosts}`), create: true });
    const before = await appendNotes(store, [], 'a');

    const copy = url.replace(`${postgres.port}`, `${standby.port}`);
    const copied = () => sql(copy, 'SELECT FROM index_ledger.events').catch(() => []);
    await eventually(async () => (await copied()).length === 1);
    await postgres.crash();
    await sql(copy, 'SELECT pg_promote()');
    const log = await appendNotes(store, before, 'b');
    expect(await readAll(store)).toEqual(linesOf(log));
  } finally {
    await silent.close();
    await standby.remove();
  }
});
