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
  await expect(open('p%40ss%20word', '')).rejects.toMatchObject({ code: 'store-unavailable' });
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

it('clears away the parts of a large append that lost its race', async () => {
  const { url, memory } = await another({});
  const nodes = [await node({ store: url, create: true }), await node({ store: url })];
  const events = command([], 'x'.repeat(2_000_000));
  await Promise.allSettled(nodes.map(({ store }) => store.append(0, events)));
  expect([...memory.streams.keys()].filter((name) => name.includes('.parts-'))).toHaveLength(1);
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
