import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from 'pg';
import { openStorage } from '../../../../../apps/ledger/store/log/open-storage';
import { scratch } from '../../../../support/scratch';
import { sql, usePostgres } from '../../../../support/servers/postgres';
import { editSqlite, openSqlite } from '../../../../support/sqlite';
import { appendNotes, linesOf, node, readAll } from './sample-log';

describe('SQLite', () => {
  const rest = 'type, kind, date, family, recorded_at, command_end, request_key, leaf, chain';

  it.each([
    "UPDATE events SET line = '{}'",
    'DELETE FROM events WHERE position = 2',
    'DELETE FROM events',
    `INSERT OR REPLACE INTO events SELECT position, ${rest}, '{}' FROM events WHERE position = 2`,
    `INSERT INTO events SELECT 4, ${rest}, line FROM events WHERE position = 2`,
  ])('itself refuses %s', async (statement) => {
    const data = scratch();
    const { store } = await node({ data, create: true });
    const log = await appendNotes(store, [], 'a', 'b');
    const database = openSqlite(join(data, 'ledger.db'));
    expect(() => database.exec(statement)).toThrow('append-only');
    database.close();
    expect(await readAll(store)).toEqual(linesOf(log));
  });

  it('waits for another writer without stopping this process', async () => {
    const data = scratch();
    const { store } = await node({ data, create: true });
    const writer = openSqlite(join(data, 'ledger.db'));
    writer.exec('BEGIN IMMEDIATE');
    setTimeout(() => writer.close(), 50);
    await Promise.all([appendNotes(store, [], 'a'), store.blobs.put('key', Buffer.of(1))]);
    expect(await store.head()).toBe(1);
  });

  it('refuses a newer schema and leaves it untouched', async () => {
    const data = scratch();
    const path = join(data, 'ledger.db');
    await (await openStorage({ data, create: true })).close();
    editSqlite(path, 'PRAGMA user_version = 99');
    const before = readFileSync(path);
    await expect(node({ data, create: true })).rejects.toMatchObject({ code: 'ledger-too-new' });
    expect(readFileSync(path).equals(before)).toBe(true);
  });
});

describe('PostgreSQL', () => {
  const postgres = usePostgres();
  const events = 'index_ledger.events';
  const row = (position: number) => `(${position}, gen_random_uuid(), '', '{}')`;

  it('itself refuses every change but an append', async () => {
    const url = await postgres.newDatabase();
    const { store } = await node({ store: url, create: true });
    const log = await appendNotes(store, [], 'a', 'b');
    for (const statement of [
      `UPDATE ${events} SET line = '{}'`,
      `DELETE FROM ${events} WHERE position = 2`,
      `TRUNCATE ${events}`,
      `INSERT INTO ${events} VALUES ${row(2)} ON CONFLICT (position) DO UPDATE SET line = '{}'`,
      `MERGE INTO ${events} USING (SELECT 2 AS at) AS it ON position = at WHEN MATCHED THEN DELETE`,
      `INSERT INTO ${events} VALUES ${row(4)}`,
      `INSERT INTO ${events} VALUES ${row(3)}, ${row(5)}`,
      `SET session_replication_role = replica; DELETE FROM ${events}`,
    ]) {
      await expect(sql(url, statement)).rejects.toThrow('append-only');
    }
    expect(await readAll(store)).toEqual(linesOf(log));
  });

  it('lets no event overtake one that is slow to commit', async () => {
    const url = await postgres.newDatabase();
    const { store } = await node({ store: url, create: true });
    const slow = new Client(url);
    await slow.connect();
    await slow.query(`BEGIN; INSERT INTO ${events} VALUES ${row(1)}`);
    await expect(sql(url, `INSERT INTO ${events} VALUES ${row(2)}`)).rejects.toThrow('append-only');
    expect(await readAll(store)).toEqual([]);
    await slow.query('COMMIT');
    await slow.end();
    expect(await readAll(store)).toEqual(['{}']);
  });

  it('migrates once when eight nodes start together', async () => {
    const store = await postgres.newDatabase();
    await Promise.all(Array.from({ length: 8 }, () => node({ store, create: true })));
    expect(await sql(store, 'SELECT version FROM index_ledger.migrations')).toEqual([
      { version: 1 },
    ]);
  });

  it('refuses a newer schema, also on a node that was already running', async () => {
    const store = await postgres.newDatabase();
    const running = await node({ store, create: true });
    await sql(store, 'INSERT INTO index_ledger.migrations (version) VALUES (99)');
    const tooNew = { code: 'ledger-too-new' };
    await expect(node({ store, create: true })).rejects.toMatchObject(tooNew);
    await expect(appendNotes(running.store, [], 'a')).rejects.toMatchObject(tooNew);
    expect(await sql(store, `SELECT FROM ${events}`)).toHaveLength(0);
    expect(await sql(store, 'SELECT FROM index_ledger.migrations')).toHaveLength(2);
  });

  it('says when the database does not exist, and keeps a wrong password to itself', async () => {
    await expect(node({ store: postgres.url('absent') })).rejects.toMatchObject({
      code: 'no-ledger',
    });
    const store = postgres.url('postgres').replace('not-to-be', 'never-to-be');
    const refusal = await node({ store }).catch((error) => error);
    expect(refusal.code).toBe('store-refused');
    expect(JSON.stringify([refusal.stack, refusal])).not.toContain('to-be-printed');
  });
});
