import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { CHAIN_START, reseal } from '../../../../../apps/ledger/store/log/seal';
import { exportPack } from '../../../../../apps/ledger/audit/pack/export-pack';
import { verifyHere } from '../../../../../apps/ledger/audit/verify/verify-here';
import { noProgress } from '../../../../../projections/progress';
import { scratch } from '../../../../support/scratch';
import { refusalOf, testLedger } from '../../../../support/test-ledger';
import { openSqlite, type Sqlite } from '../../../../support/sqlite';
import { copyWith, eventfulLedger } from './records';

let original: string;
let head: number;

beforeAll(async () => {
  const ledger = await eventfulLedger();
  head = await ledger.head();
  original = ledger.data;
});

/** A copy of the data folder, as someone with write access to its database has left it. */
function edited(edit: string | ((database: Sqlite) => void)) {
  const data = copyWith(original);
  const database = openSqlite(join(data, 'ledger.db'));
  for (const trigger of ['update', 'delete', 'gaps'])
    database.exec(`DROP TRIGGER events_refuse_${trigger}`);
  if (typeof edit === 'string') database.exec(edit);
  else edit(database);
  database.close();
  return data;
}

const verify = (data: string) => verifyHere({ data }, {}, noProgress);
const findingOn = async (data: string) => (await refusalOf(verify(data))).message;

/** Changes who recorded an event, and works every hash out again. */
const rewrite =
  (...positions: number[]) =>
  (database: Sqlite) => {
    let chain = CHAIN_START;
    const lines = database
      .prepare('SELECT line FROM events ORDER BY position')
      .all()
      .map(({ line }) => line);
    const update = database.prepare(
      'UPDATE events SET line = ?, leaf = ?, chain = ? WHERE position = ?',
    );
    for (const [at, line] of lines.entries()) {
      const event = reseal(
        positions.includes(at + 1) ? line.replace('Administrator', 'Another') : line,
        chain,
      );
      update.run(event.line, event.leaf, (chain = event.chain), at + 1);
    }
  };

test('an untouched ledger passes, and says which events no checkpoint covers', async () => {
  expect(await verify(edited(''))).toMatchObject({
    events: head,
    signedEvents: head - 1,
    levels: 5,
  });
});

const set = (assignment: string) => (at: number) =>
  `UPDATE events SET ${assignment} WHERE position = ${at}`;

test.each<[string, (position: number) => string]>([
  ['line', set(`line = replace(line, 'Administrator', 'Another')`)],
  ['type', set(`type = 'dividend-reported'`)],
  ['kind', set(`kind = iif(kind = 'fact', 'governance', 'fact')`)],
  ['date', set(`date = '2019-04-12'`)],
  ['family', set(`family = iif(family IS NULL, 'two', NULL)`)],
  ['time', set(`recorded_at = '2019-04-01T00:00:00.000Z'`)],
  ['command end', set('command_end = command_end + 1')],
  ['request key', set(`request_key = 'another'`)],
  ['leaf', set('leaf = chain')],
  ['chain', set('chain = leaf')],
  ['removal', (at) => `DELETE FROM events WHERE position = ${at}`],
  ['truncation', (at) => `DELETE FROM events WHERE position >= ${at}`],
  [
    'swap',
    (at) =>
      `${set('position = -1')(at)}; ${set(`position = ${at}`)(at + 1)}; ${set(`position = ${at + 1}`)(-1)}`,
  ],
])('an edit of the database names its event: %s', (_, statement) =>
  fc.assert(
    fc.asyncProperty(fc.integer({ min: 1, max: head }), async (position) => {
      expect(await findingOn(edited(statement(position)))).toMatch(`Event ${position} `);
    }),
    { seed: 8785, numRuns: 6, examples: [[1], [head]] },
  ),
);

test('a row put before the first event is caught', async () => {
  const data =
    edited(`INSERT INTO events SELECT -5, type, kind, date, family, '2030', -5, NULL, leaf, chain, line
                       FROM events WHERE position = 1`);
  expect(await findingOn(data)).toContain('row -5');
});

test('an index that no longer agrees with the rows is caught', async () => {
  const data = edited((database) => {
    database.exec(`PRAGMA writable_schema = ON;
      UPDATE sqlite_schema SET sql = replace(sql, 'position = command_end', 'position <> command_end')`);
  });
  expect(await findingOn(data)).toContain('events_commands');
});

test('a rewrite with all its hashes worked out again fails the checkpoint after it', async () => {
  const first = (await (await testLedger({ data: edited('') })).rows('checkpoints'))[0].size;
  expect(await findingOn(edited(rewrite(first + 1, first + 2)))).toMatch(
    `events ${first + 1} to ${first + 2} `,
  );
});

test.each([
  ['cut', (database: Sqlite) => database.exec(`DELETE FROM events WHERE position = ${head}`)],
  ['rewritten', (database: Sqlite) => rewrite(head)(database)],
])('a log that is %s where no checkpoint shows it is caught, and never signed', async (_, edit) => {
  const data = edited(edit);
  expect(await findingOn(data)).toContain('last write');
  const ledger = await testLedger({ data });
  expect((await refusalOf(ledger.answer('checkpoint'))).sort).toBe('damaged');
  const refusal = await refusalOf(ledger.import({ prices: 'date,code,close\n2019-04-26,AAA,14' }));
  expect(refusal.message).toContain('last write');
  expect(await findingOn(data)).toContain('last write');
});

test('a node with no memory of the log does not sign over a rewrite either', async () => {
  const data = edited(rewrite(2));
  for (const name of ['cache', 'last-write']) rmSync(join(data, name), { recursive: true });
  const ledger = await testLedger({ data });
  expect((await refusalOf(ledger.answer('checkpoint'))).code).toBe('history-rewritten');
});

test('an altered event is not exported', async () => {
  const { ledger } = await testLedger({
    data: edited(set(`line = replace(line, 'Admin', 'X')`)(head - 1)),
  });
  const folder = scratch();
  expect((await refusalOf(exportPack(ledger, folder))).message).toMatch(`Event ${head - 1} `);
  expect(readdirSync(folder)).toEqual([]);
});

test.each([
  ['checkpoint/%', 'stored checkpoint'],
  ['attachment/%', 'offer.txt'],
])('an edit of what is stored under %s is caught', async (key, finding) => {
  const value = `CAST(replace(replace(CAST(value AS TEXT), 'offer', 'order'), '=\\n\\n', 'A\\n\\n') AS BLOB)`;
  expect(
    await findingOn(edited(`UPDATE shelf SET value = ${value} WHERE key LIKE '${key}'`)),
  ).toContain(finding);
});

test('a damaged tree cache or note changes no checkpoint', async () => {
  const checkpointOf = async (data: string) =>
    (await (await testLedger({ data })).answer('checkpoint')).content;
  const data = edited('');
  const [kept] = readdirSync(join(data, 'cache/.tree'));
  for (const name of [`cache/.tree/${kept}`, 'last-write'])
    writeFileSync(join(data, name), 'x'.repeat(96));
  expect(await checkpointOf(data)).toBe(await checkpointOf(edited('')));
  expect((await verify(data)).signedEvents).toBe(head);
});
