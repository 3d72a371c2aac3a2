import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { prepareImport } from '../../apps/ledger/facts/imports/import-files';
import { transact } from '../../apps/ledger/core/transact';
import { cli } from '../support/cli';
import { scratch } from '../support/scratch';
import { testServer } from '../support/server';
import { SMALL_MARKET } from '../support/small-market';
import { testLedger } from '../support/test-ledger';

const closes = (date: string) => `date,code,close\n${date},AAA,15\n${date},BBB,21\n`;
const [WEDNESDAY, THURSDAY] = [closes('2019-07-03'), closes('2019-07-04')];
const IMPORT = ['import', 'prices', 'eod.csv', '--idempotency-key', 'nightly'];

async function office() {
  const test = await testLedger();
  const cwd = scratch({ 'eod.csv': WEDNESDAY });
  const door = cli({ data: test.data, cwd });
  door.ok('import', scratch(SMALL_MARKET));
  const save = (name: string, text: string) => writeFileSync(join(cwd, name), text);
  const user: string = (await test.ledger.events()).at(-1)!.actor.name;
  return { test, door, cwd, save, user };
}

test('a key stands for the content of a file, at every door', async () => {
  const { test, door, save, user } = await office();
  expect(door.run(...IMPORT).stderr).not.toContain('Repeat');
  const operator = await (await testServer(test)).signIn(user, 'operator');
  const head = await test.head();
  const upload = (text: string) =>
    operator.post('/v1/imports/prices?name=eod.csv', text, { 'idempotency-key': 'nightly' });

  expect(door.run(...IMPORT)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^Repeat/),
  });
  expect((await upload(WEDNESDAY)).body).toMatchObject({ repeated: true, events: 1 });

  save('eod.csv', THURSDAY);
  const refused = { status: 1, stderr: expect.stringContaining('idempotency-key-reused') };
  expect(door.run(...IMPORT)).toMatchObject(refused);
  expect((await upload(THURSDAY)).status).toBe(409);
  expect(await test.head()).toBe(head);
});

test('an empty key, as from an unset variable, is warned of', async () => {
  const { door } = await office();
  expect(door.run('publish', '--idempotency-key', '')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('warning: The idempotency key is empty'),
  });
});

test('other commands in a file of the same name are refused', async () => {
  const { door, save } = await office();
  const record = (through: string) => {
    save('day.yaml', `command: publish\nthrough: ${through}\n`);
    return door.run('record', 'day.yaml', '--idempotency-key', 'day');
  };
  expect(record('2019-07-01').status).toBe(0);
  expect(record('2019-07-02').stderr).toContain('idempotency-key-reused');
});

test('a key that release 1.0 stored still matches its rows, and no others', async () => {
  const { test, door, cwd, save, user } = await office();
  // That release hashed the command line's arguments and options.
  const idempotency = { key: 'nightly', body: [['prices', 'eod.csv'], {}] };
  const files = { prices: [{ name: 'eod.csv', path: join(cwd, 'eod.csv') }] };
  const actor = { name: user, roles: ['operator'] } as const;
  const request = { command: 'import', actor, idempotency };
  const { position } = await transact(test.ledger, request, await prepareImport({ files }));

  expect(door.run(...IMPORT)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^Repeat/),
  });
  save('eod.csv', THURSDAY);
  expect(door.run(...IMPORT).stderr).toContain('idempotency-key-reused');
  expect(await test.head()).toBe(position);
});
