import { AppendConflict } from '../../../../../apps/ledger/store/log/log-store';
import { scratch } from '../../../../support/scratch';
import { useEventStore, withNewStream } from '../../../../support/servers/eventstore';
import { usePostgres } from '../../../../support/servers/postgres';
import { appendNotes, command, linesOf, node, readAll } from './sample-log';

const postgres = usePostgres();
const batching = useEventStore({ batchAppend: true });
const plain = useEventStore({ batchAppend: false });
const { ESDB_URL } = process.env;

describe('SQLite', () => contract(async () => ({ data: scratch() })));
describe('PostgreSQL', () => contract(async () => ({ store: await postgres.newDatabase() })));
describe.each([
  ['BatchAppend', batching, { plain: 0 }],
  ['Append', plain, { batch: 0 }],
])('EventStoreDB on loopback, by %s', (_, server, unused) => {
  contract(async () => ({ store: withNewStream(server.url) }));

  it('took that path alone, always with an explicit revision', () => {
    expect(server.appends).toMatchObject({ ...unused, withoutRevision: 0 });
  });
});
(ESDB_URL ? describe : describe.skip)('EventStoreDB at ESDB_URL', () =>
  contract(async () => ({ store: withNewStream(ESDB_URL!) })),
);

function contract(newPlace: () => Promise<{ data?: string; store?: string }>) {
  async function twoNodes() {
    const place = await newPlace();
    const [one, other] = await Promise.all([1, 2].map(() => node({ ...place, create: true })));
    return { one, other, place };
  }

  it('has no ledger until one is created, and then an empty one', async () => {
    const place = await newPlace();
    await expect(node(place)).rejects.toMatchObject({ code: 'no-ledger' });
    await node({ ...place, create: true });
    const { store } = await node(place);
    expect(await store.head()).toBe(0);
    expect(await readAll(store)).toEqual([]);
  });

  it('reads back every byte from any position, also inside a command', async () => {
    const { one, other } = await twoNodes();
    const log = await appendNotes(one.store, [], 'a', 'naïve 株 😀 \u0000\n\u2028', `'; --\\"`);
    for (const notes of [['b', 'c', 'd'], ['e'], ['f', 'g']]) {
      const events = command(log, ...notes);
      await one.store.append(log.length, events);
      log.push(...events);
    }
    await one.store.append(9, []);
    expect(await other.store.head()).toBe(9);
    for (let after = 0; after <= 10; after++) {
      expect(await readAll(other.store, after)).toEqual(linesOf(log.slice(after)));
    }
  });

  it('refuses an append at any position but the head', async () => {
    const { store } = (await twoNodes()).one;
    const log = await appendNotes(store, [], 'a', 'b');
    const ahead = [...log, ...command(log, 'c')];
    for (const before of [[], log.slice(0, 1), ahead]) {
      await expect(store.append(before.length, command(before, 'x'))).rejects.toThrow(
        AppendConflict,
      );
    }
    expect(await readAll(store)).toEqual(linesOf(log));
  });

  it('lets one of several racers win, even when their events are identical', async () => {
    const { one, other } = await twoNodes();
    const race = [one, other, one, other].map(({ store }) => store.append(0, command([], 'same')));
    const lost = (await Promise.allSettled(race)).filter((it) => it.status === 'rejected');
    expect(lost.map((it) => it.reason.name)).toEqual(Array(3).fill('AppendConflict'));
    expect(await one.store.head()).toBe(1);
  });

  it('lands a command and an event that are each larger than an append may be', async () => {
    const { one, other } = await twoNodes();
    const notes = Array.from({ length: 2_500 }, (_, at) => `${at}`.repeat(100));
    const events = command([], ...notes, '株😀'.repeat(700_000), 'last');
    await one.store.append(0, events);
    await other.catchUp();
    expect(other.local.localHead()).toBe(2_502);
    expect(other.local.chain(2_502)).toEqual(events.at(-1)!.chain);
  });

  it('lands nothing of a large command that fails part-way', async () => {
    const { one, other } = await twoNodes();
    const events = command([], ...Array(6).fill('x'.repeat(1_000_000)));
    function* failing() {
      yield* events.slice(0, 5);
      throw new Error('The file ended early');
    }
    await expect(one.store.append(0, { [Symbol.iterator]: failing })).rejects.toThrow(
      'ended early',
    );
    expect(await other.store.head()).toBe(0);
    const log = await appendNotes(other.store, [], 'a');
    expect(await readAll(one.store)).toEqual(linesOf(log));
  });

  it('pages through many commands', async () => {
    const { one, place } = await twoNodes();
    const log = await appendNotes(
      one.store,
      [],
      ...Array.from({ length: 270 }, (_, at) => `${at}`),
    );
    expect([...(await node(place)).local.sealed(0, 270)]).toEqual(log);
    expect(await readAll(one.store, 100)).toEqual(linesOf(log.slice(100)));
  });

  it("follows another node's appends until told to stop", async () => {
    const { one, other } = await twoNodes();
    let log = await appendNotes(one.store, [], 'a');
    const stop = new AbortController();
    const heads: number[] = [];
    for await (const head of other.store.follow(0, stop.signal)) {
      heads.push(head);
      if (head < 3) log = await appendNotes(one.store, log, 'next');
      else setTimeout(() => stop.abort(), 20);
    }
    expect(heads).toEqual([1, 2, 3]);
  });

  it('shares blobs between nodes', async () => {
    const { one, other } = await twoNodes();
    const [blobs, same] = [one.store.blobs, other.store.blobs];
    const large = Buffer.alloc(3_000_000, 'attachment');
    await blobs.put('token/b', Buffer.from('old'));
    await blobs.put('token/b', Buffer.from('new'));
    await blobs.put('token/a', Buffer.alloc(0));
    await blobs.put('%_/é', large);
    expect(`${await same.get('token/b')}`).toBe('new');
    expect(await same.get('token/a')).toHaveLength(0);
    expect((await same.get('%_/é'))!.equals(large)).toBe(true);
    expect(await same.get('token')).toBeUndefined();
    expect(await same.keys('token/')).toEqual(['token/a', 'token/b']);
    expect(await same.keys('%')).toEqual(['%_/é']);

    for (const key of ['%_/é', 'token/b', 'never-there']) await blobs.remove(key);
    expect(await same.get('token/b')).toBeUndefined();
    expect(await same.keys('')).toEqual(['token/a']);
    expect(`${await same.putIfAbsent('token/b', Buffer.from('again'))}`).toBe('again');
    expect(await blobs.keys('')).toEqual(['token/a', 'token/b']);
  });

  it('gives racers for one blob key the same winner', async () => {
    const { one, other } = await twoNodes();
    const values = await Promise.all(
      [one, other, one, other].map(({ store }, at) =>
        store.blobs.putIfAbsent('key', Buffer.of(at)),
      ),
    );
    expect(values).toEqual(Array(4).fill(await one.store.blobs.get('key')));
  });
}
