import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openStorage } from '../../../../../apps/ledger/store/log/open-storage';
import { scratch } from '../../../../support/scratch';
import { useEventStore, withNewStream } from '../../../../support/servers/eventstore';
import { editSqlite } from '../../../../support/sqlite';
import { appendNotes, node } from './sample-log';

const server = useEventStore();

async function ledgerOf(...notes: string[]) {
  const url = withNewStream(server.url);
  const { store } = await node({ store: url, create: true });
  const entries = server.memory.streams.get(new URL(url).searchParams.get('stream')!)!;
  return { url, store, entries, log: await appendNotes(store, [], ...notes) };
}

/** A data folder that holds a copy which no process has open. */
async function folderCopying(store: string) {
  const data = scratch();
  await (await openStorage({ data, store })).close();
  return { data, file: join(data, 'log-copy/copy-1.db') };
}

const held = ({ local }) => [...local.sealed(0, local.localHead())];

it('fills an empty folder, and leaves no embedded ledger in it', async () => {
  const { url, log } = await ledgerOf('a', 'b');
  const data = join(scratch(), 'new');
  expect(held(await node({ data, store: url }))).toEqual(log);
  await expect(node({ data })).rejects.toMatchObject({ code: 'no-ledger' });
});

it('shows every caller the writes made before its call, in a shared folder', async () => {
  const { url, store } = await ledgerOf();
  const data = scratch();
  const nodes = [await node({ data, store: url }), await node({ data, store: url })];
  const seen: Promise<boolean>[] = [];
  let log = [];
  while (log.length < 20) {
    const { length } = (log = await appendNotes(store, log, 'note'));
    seen.push(...nodes.map((it) => it.catchUp().then(() => it.local.localHead() >= length)));
  }
  expect(await Promise.all(seen)).not.toContain(false);
  expect(nodes.map(held)).toEqual([log, log]);
});

it.each([[['x']], [['x', 'y']], [['x', 'y', 'z']]])(
  "discards another ledger's copy of %j",
  async (notes) => {
    const { data } = await folderCopying((await ledgerOf(...notes)).url);
    const { url, log } = await ledgerOf('a', 'b');
    expect(held(await node({ data, store: url }))).toEqual(log);
    expect(readdirSync(join(data, 'log-copy')).join()).not.toContain('copy-1');
  },
);

it('notices, while running, that the server was put back to an earlier state', async () => {
  const { url, store, entries, log } = await ledgerOf('a', 'b', 'c');
  const running = await node({ store: url });
  entries.length -= 2;
  const rewritten = await appendNotes(store, log.slice(0, 1), 'x', 'y');
  await running.catchUp();
  expect(held(running)).toEqual(rewritten);
});

it('replaces a copy that is not a database', async () => {
  const { url, log } = await ledgerOf('a');
  const { data, file } = await folderCopying(url);
  writeFileSync(file, 'rubbish'.repeat(1_000));
  expect(held(await node({ data, store: url }))).toEqual(log);
});

it.each([
  "DROP TRIGGER events_refuse_update; UPDATE events SET line = '{}' WHERE position = 1",
  'DROP TRIGGER events_refuse_delete; DELETE FROM events WHERE position = 1',
])('never answers from a copy altered by %s', async (statement) => {
  const { url, log } = await ledgerOf('a', 'b');
  const { data, file } = await folderCopying(url);
  editSqlite(file, statement);
  const storage = await node({ data, store: url });
  expect(() => storage.local.line(1)).toThrow('copy of the log was damaged');
  await storage.catchUp();
  expect(held(storage)).toEqual(log);
});

it('carries on when another process discards the copy, or the folder is deleted', async () => {
  const { url, store, log } = await ledgerOf('a');
  const data = scratch();
  const [one, other] = [await node({ data, store: url }), await node({ data, store: url })];
  await one.discardCopy();
  expect([held(one), held(other)]).toEqual([log, log]);
  const longer = await appendNotes(store, log, 'b');
  await other.catchUp();
  rmSync(data, { recursive: true });
  await one.catchUp();
  expect([held(one), held(other)]).toEqual([longer, longer]);
});

it('refuses a server whose events were altered', async () => {
  const { url, entries } = await ledgerOf('a', 'b');
  entries[1].data = Buffer.from(Buffer.from(entries[1].data).toString().replace('"a"', '"z"'));
  await expect(node({ store: url })).rejects.toMatchObject({ code: 'ledger-damaged' });
});
