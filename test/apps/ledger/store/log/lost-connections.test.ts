import { Outage, settle } from '../../../../../apps/ledger/store/log/outage';
import { useEventStore, withNewStream } from '../../../../support/servers/eventstore';
import { commitMarker, FaultyLink } from '../../../../support/servers/faulty-link';
import { usePostgres } from '../../../../support/servers/postgres';
import { appendNotes, command, linesOf, node, readAll } from './sample-log';

const postgres = usePostgres();
const batching = useEventStore({ batchAppend: true });
const plain = useEventStore({ batchAppend: false });

const links: FaultyLink[] = [];
afterAll(() => Promise.all(links.map((link) => link.close())));

describe.each([
  ['PostgreSQL', () => postgres.newDatabase()],
  ['EventStoreDB by BatchAppend', async () => withNewStream(batching.url)],
  ['EventStoreDB by Append', async () => withNewStream(plain.url)],
])('%s', (_, newUrl) => {
  async function behindFaultyLink() {
    const url = await newUrl();
    const link = new FaultyLink(url);
    links.push(link);
    const direct = await node({ store: url, create: true });
    return {
      link,
      marker: commitMarker(url),
      direct,
      far: await node({ store: await link.open() }),
    };
  }

  it.each(['before', 'after'] as const)(
    'lands a command once when cut %s commit',
    async (moment) => {
      const { link, marker, direct, far } = await behindFaultyLink();
      const events = command([], 'a', 'b'.repeat(1_500_000));
      await Promise.all([link.cut(moment, marker), far.store.append(0, events)]);
      expect(await readAll(direct.store)).toEqual(linesOf(events));
    },
  );

  it('knows its own commit although another writer has since appended', async () => {
    const { link, marker, direct, far } = await behindFaultyLink();
    const ours = command([], 'ours');
    const cut = link.cut('after', marker).then(() => link.set('down'));
    const appending = far.store.append(0, ours);
    await cut;
    const log = await appendNotes(direct.store, ours, 'theirs');
    link.set('up');
    await appending;
    expect(await readAll(far.store)).toEqual(linesOf(log));
  });

  it("does not take another writer's commit for its own", async () => {
    const { link, marker, direct, far } = await behindFaultyLink();
    const cut = link.cut('before', marker).then(() => link.set('down'));
    const appending = far.store.append(0, command([], 'same')).catch((error) => error);
    await cut;
    await appendNotes(direct.store, [], 'same');
    link.set('up');
    expect((await appending).name).toBe('AppendConflict');
  });

  it.each(['down', 'silent'] as const)(
    'refuses while the server is %s, then recovers',
    async (state) => {
      const { link, direct, far } = await behindFaultyLink();
      link.set(state);
      await appendNotes(direct.store, [], 'a');
      const unavailable = { code: 'store-unavailable', sort: 'unavailable' };
      await Promise.all(
        [far.catchUp(), far.store.blobs.get('key'), far.store.append(0, [])].map((call) =>
          expect(call).rejects.toMatchObject(unavailable),
        ),
      );
      link.set('up');
      await far.catchUp();
      expect(far.local.localHead()).toBe(1);
    },
  );

  it('follows on after a dropped connection', async () => {
    const { link, direct, far } = await behindFaultyLink();
    let log = await appendNotes(direct.store, [], 'a');
    const heads: number[] = [];
    for await (const head of far.store.follow(0, new AbortController().signal)) {
      if (heads.push(head) === 3) break;
      setTimeout(async () => {
        link.set('down');
        log = await appendNotes(direct.store, log, 'missed');
        setTimeout(() => link.set('up'), 300);
      }, 50);
    }
    expect(heads).toEqual([1, 2, 3]);
  });
});

it('says that the outcome is unknown only if the write got as far as committing', async () => {
  const lost = new Outage('the server', 'reset');
  const commitAndFail = async (committing) => Promise.reject((committing(), lost));
  await expect(settle(commitAndFail, [0])).rejects.toMatchObject({ code: 'outcome-unknown' });
  await expect(settle(() => Promise.reject(lost), [0])).rejects.toBe(lost);
});
