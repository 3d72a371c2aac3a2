import { join } from 'node:path';
import { restorePack } from '../../../../../apps/ledger/audit/pack/restore-pack';
import { noProgress } from '../../../../../projections/progress';
import { verifyHere } from '../../../../../apps/ledger/audit/verify/verify-here';
import { verifyPack } from '../../../../../apps/ledger/audit/verify/verify-pack';
import { scratch } from '../../../../support/scratch';
import { useEventStore, withNewStream } from '../../../../support/servers/eventstore';
import { sql, usePostgres } from '../../../../support/servers/postgres';
import { refusalOf, testLedger } from '../../../../support/test-ledger';
import { editSqlite } from '../../../../support/sqlite';
import { eventfulLedger, exported, fileOf, linesOf } from './records';

const postgres = usePostgres();
const eventStore = useEventStore();
let pack: string;

beforeAll(async () => (pack = await exported(await eventfulLedger())));

const node = (store: string, data?: string) =>
  testLedger({ store, data, now: '2019-04-26T08:00:00.000Z' });
const verify = (store: string, data = scratch(), anchors = {}) =>
  verifyHere({ store, data }, anchors, noProgress);

async function restoredTo(store: string) {
  const first = await node(store);
  await restorePack(first.ledger, pack, await verifyPack(pack));
  return first;
}

test.each([
  ['PostgreSQL', () => postgres.newDatabase()],
  ['EventStoreDB', async () => withNewStream(eventStore.url)],
])('nodes with keys of their own share one tree on %s', async (_, newStore) => {
  const store = await newStore();
  const [one, other] = [await restoredTo(store), await node(store)];
  await other.publish();
  await one.import({ prices: 'date,code,close\n2019-04-26,AAA,15' });
  const racing = await Promise.all([one, other].map((each) => each.answer('checkpoint')));
  expect(racing[0].content).toBe(racing[1].content);
  await one.publish();

  const since = fileOf(pack, 'checkpoint');
  const verdict = await verify(store, scratch(), { since });
  expect([verdict.levels, verdict.keys.length]).toEqual([7, 3]);
  expect((await verifyPack(await exported(other), { since })).root).toBe(verdict.root);
});

test.each([
  [
    `UPDATE index_ledger.events SET line = replace(line, 'Admin', 'X') WHERE position = 9`,
    'Event 9 ',
    'Event 9 has another actor',
  ],
  [`UPDATE index_ledger.events SET line = replace(line, 'Admin', 'X')`, 'Event 1 ', 'events 1 to'],
  ['DELETE FROM index_ledger.events WHERE position = 9', 'Event 9 ', 'Event 9 '],
  ['DELETE FROM index_ledger.events WHERE position > 1', 'Event 2 ', 'Event 2 '],
])('%s is caught by a node that knew the log, and by a new one', async (statement, ...findings) => {
  const store = await postgres.newDatabase();
  const { data } = await restoredTo(store);
  await sql(store, `ALTER TABLE index_ledger.events DISABLE TRIGGER refuse_change; ${statement}`);
  expect((await refusalOf(verify(store, data))).message).toMatch(findings[0]);
  expect((await refusalOf(verify(store))).message).toMatch(findings[1]);
});

test("a node's damaged copy of the log gives no wrong answer, and fails no verification", async () => {
  const store = withNewStream(eventStore.url);
  const sound = await restoredTo(store);
  const { data } = await node(store);
  editSqlite(
    join(data, 'log-copy/copy-1.db'),
    `DROP TRIGGER events_refuse_update;
       UPDATE events SET date = '2030-01-01' WHERE type = 'closes-reported';
       UPDATE events SET recorded_at = '2030-01-01', command_end = 1`,
  );
  const damaged = await node(store, data);
  for (const knownAt of [undefined, linesOf(pack).length - 1]) {
    const given = { id: 'two', knownAt };
    expect(await damaged.rows('levels', given)).toEqual(await sound.rows('levels', given));
  }
  const given = { id: 'two', knownAt: '2019-04-18T07:30:00Z' };
  expect((await refusalOf(damaged.rows('levels', given))).code).toBe('copy-damaged');
  expect(await damaged.rows('levels', given)).toEqual(await sound.rows('levels', given));
  expect((await verify(store, data)).levels).toBe(5);
});
