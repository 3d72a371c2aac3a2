import { join } from 'node:path';
import { binaryEvent, EventStoreDBClient } from '@eventstore/db-client';
import { publicAddress } from '../../../../../apps/ledger/store/log/server-address';
import { scratch } from '../../../../support/scratch';
import { localhostCertificate } from '../../../../support/servers/certificate';
import {
  LoopbackEventStore,
  useEventStore,
  withNewStream,
} from '../../../../support/servers/eventstore';
import { FaultyLink } from '../../../../support/servers/faulty-link';
import { appendNotes, command, linesOf, node, readAll } from './sample-log';

const server = useEventStore();
const others: LoopbackEventStore[] = [];
afterAll(() => others.forEach((other) => other.stop()));

async function another(options) {
  others.push(await new LoopbackEventStore(options).start());
  return others.at(-1)!;
}

it.each([true, false])(
  'the loopback server keeps the documented rules (BatchAppend: %s)',
  async (batchAppend) => {
    const client = EventStoreDBClient.connectionString((await another({ batchAppend })).url);
    const sized = (bytes: number) => binaryEvent({ type: 'sized', data: Buffer.alloc(bytes) });
    const append = (events, expectedRevision) =>
      client.appendToStream('s', events, { expectedRevision });
    const first = sized(1);
    await expect(client.readStream('s').toArray()).rejects.toMatchObject({
      type: 'stream-not-found',
    });
    await append(first, 'no_stream');
    expect((await append({ ...first, data: Buffer.of(9) }, 'no_stream')).nextExpectedRevision).toBe(
      0n,
    );
    await expect(append(sized(1), 'no_stream')).rejects.toMatchObject({
      type: 'wrong-expected-version',
    });
    await expect(append([sized(600_000), sized(600_000)], 0n)).rejects.toMatchObject({
      maxAppendSize: 1_048_576,
    });
    expect(await client.readStream('s').toArray()).toHaveLength(1);
    await client.dispose();
  },
);

it('takes TLS and credentials from the connection string', async () => {
  const { key, certificate } = localhostCertificate();
  const folder = scratch({ certificate });
  const { port } = await another({ tls: { key, certificate, login: 'ledger:p@ss word' } });
  const trusting = `?tlsCAFile=${join(folder, 'certificate')}`;
  const open = (password: string, options: string) =>
    node({ store: `esdb://ledger:${password}@localhost:${port}${options}`, create: true });

  await expect(open('wrong', trusting)).rejects.toMatchObject({ code: 'store-refused' });
  await expect(open('p%40ss%20word', '')).rejects.toMatchObject({
    code: 'store-unavailable',
    message: expect.stringMatching(/^TLS to .*certificate/),
  });
  const { store } = await open('p%40ss%20word', trusting);
  const log = await appendNotes(store, [], 'a');
  expect(await readAll(store)).toEqual(linesOf(log));
});

it('goes to the leader when it is pointed at a follower', async () => {
  const url = withNewStream(server.url);
  const log = await appendNotes((await node({ store: url, create: true })).store, [], 'a');
  const follower = await another({ leaderPort: server.port });
  const { local } = await node({ store: url.replace(`${server.port}`, `${follower.port}`) });
  expect(local.line(1)).toBe(log[0].line);
});

describe('a cluster', () => {
  /** Two nodes, each behind a link that can fall silent. The first leads. */
  async function cluster() {
    const first = await another({});
    const nodes = [first, await another({ memory: first.memory })];
    const links = nodes.map(({ url }) => new FaultyLink(url));
    relays.push(...links);
    for (const [at, link] of links.entries())
      nodes[at].advertised = +new URL(await link.open()).port;
    const elect = (leader: number) => {
      nodes[leader].options.leaderPort = undefined;
      nodes[1 - leader].options.leaderPort = nodes[leader].advertised;
    };
    elect(0);
    const url = `esdb://${nodes.map((it) => `127.0.0.1:${it.advertised}`).join()}?tls=false`;
    return { url, links, elect, ...(await node({ store: url, create: true })) };
  }
  const relays: FaultyLink[] = [];
  afterAll(() => Promise.all(relays.map((link) => link.close())));

  it('serves every newcomer while one node is silent', async () => {
    const { url, links, store } = await cluster();
    const log = await appendNotes(store, [], 'a');
    links[1].set('silent');
    // The client asks the nodes in a random order.
    const newcomers = await Promise.all(Array.from({ length: 10 }, () => node({ store: url })));
    expect(newcomers.map(({ local }) => local.line(1))).toEqual(Array(10).fill(log[0].line));
  });

  it.each(['up', 'down', 'silent'] as const)(
    'follows a change of leader, with the old one %s',
    async (state) => {
      const { links, elect, store } = await cluster();
      const before = await appendNotes(store, [], 'a');
      elect(1);
      if (state !== 'up') links[0].set(state);
      const log = await appendNotes(store, before, 'b');
      expect(await readAll(store)).toEqual(linesOf(log));
    },
  );
});

it.each(['kurrentdb', 'kurrentdb+discover'])('takes %s:// addresses', async (scheme) => {
  const url = withNewStream(server.url);
  const log = await appendNotes((await node({ store: url, create: true })).store, [], 'a');
  expect((await node({ store: url.replace('esdb', scheme) })).local.line(1)).toBe(log[0].line);
});

it('starts afresh in a stream that was deleted, with none of the old blobs', async () => {
  const { url, memory } = await another({});
  const trial = (await node({ store: url, create: true })).store;
  await appendNotes(trial, await appendNotes(trial, [], 'a'), 'b');
  await trial.blobs.put('checkpoint', Buffer.from('of the trial'));
  memory.delete('index_ledger');

  const { store } = await node({ store: url, create: true });
  let log = await appendNotes(store, [], 'c', 'd', 'e');
  for (const note of 'fgh') log = await appendNotes(store, log, note);
  const other = (await node({ store: url })).store;
  for (let after = 0; after < 6; after++)
    expect(await readAll(other, after)).toEqual(linesOf(log).slice(after));
  expect(await other.blobs.keys('')).toEqual([]);
});

it('leaves no replaced or removed value readable on the server', async () => {
  const { url, memory } = await another({});
  const { blobs } = (await node({ store: url, create: true })).store;
  for (const value of ['old', 'old'.repeat(20_000), 'old', 'new'])
    await blobs.put('beat', Buffer.from(value));
  await blobs.put('secret', Buffer.from('old'));
  await blobs.remove('secret');
  const readable = [...memory.streams.keys()].flatMap((name) => memory.readable(name));
  const text = readable.map(({ data }) => Buffer.from(data).toString()).join();
  expect([text.includes('old'), text.includes('new')]).toEqual([false, true]);
  expect(await blobs.keys('')).toEqual(['beat']);
});

it('clears away the parts of a large append that lost its race', async () => {
  const { url, memory } = await another({});
  const nodes = [await node({ store: url, create: true }), await node({ store: url })];
  const events = command([], 'x'.repeat(2_000_000));
  await Promise.allSettled(nodes.map(({ store }) => store.append(0, events)));
  const parts = [...memory.streams.keys()].filter((name) => name.includes('.parts-'));
  expect(parts.filter((name) => memory.readable(name).length > 0)).toHaveLength(1);
});

it('refuses a newer layout and leaves it untouched', async () => {
  const { url, memory } = await another({});
  await node({ store: url, create: true });
  const entries = memory.streams.get('index_ledger')!;
  entries[0].metadata = Buffer.from('{"layout":2}');
  await expect(node({ store: url, create: true })).rejects.toMatchObject({
    code: 'ledger-too-new',
  });
  expect(entries).toHaveLength(1);
});

it.each([
  'esdb://ledger:secret@127.0.0.1:port',
  'esdb://ledger:secret@127.0.0.1:1?colour=red',
  'esdb://ledger:secret@127.0.0.1:1?throwOnAppendFailure=false',
  'esdb://ledger:secret@127.0.0.1:1?stream=$all',
  'esdb://ledger:secret@127.0.0.1:1?tlsCAFile=absent.pem',
  'postgres://ledger:secret@127.0.0.1:port/ledger',
  'mysql://ledger:secret@127.0.0.1/ledger',
])('refuses %s without printing the password', async (store) => {
  const refusal = await node({ store }).catch((error) => error);
  expect(refusal.code).toBe('bad-store-address');
  expect(JSON.stringify([refusal.stack, refusal])).not.toContain('secret');
});

it.each([
  ['postgres://ledger:s@e/c@db:5432/ledger?password=secret', 'postgres://db:5432/ledger'],
  ['postgres://db/ledger?password=se@cret', 'postgres://…'],
  ['esdb+discover://ledger:secret@one:2113,two:2113', 'esdb+discover://one:2113,two:2113'],
  ['password=secret', '…'],
])('shows %s as %s', (url, shown) => expect(publicAddress(url)).toBe(shown));
