import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { prepareBatch } from '../../../../apps/ledger/catalogue/prepare';
import { Ledger } from '../../../../apps/ledger/store/ledger';
import { Outage } from '../../../../apps/ledger/store/log/outage';
import { seal } from '../../../../apps/ledger/store/log/seal';
import { transact } from '../../../../apps/ledger/core/transact';
import { LEDGER_FORMAT, upcast } from '../../../../migrations/upcasters';
import { smallIndex } from '../../../support/small-index';
import { refusalOf, STAFF, testLedger } from '../../../support/test-ledger';
import { editSqlite } from '../../../support/sqlite';

const definition = (id: string) => ({
  command: 'define',
  definitions: [{ id, rulebook: 'custom', base: { date: '2019-04-15', value: '100' } }],
});

test('a batch lands whole or not at all, and names the command that failed', async () => {
  const ledger = await testLedger();
  const { message } = await refusalOf(
    ledger.record([
      definition('one'),
      { command: 'withdraw', position: 9, reason: 'other', note: 'x' },
    ]),
  );
  expect(message).toContain('Command 2 of 2');
  expect(await ledger.head()).toBe(0);
});

test('a retry with the same key lands once, and the key cannot serve another request', async () => {
  const { ledger, head } = await testLedger();
  const send = (id: string) =>
    transact(
      ledger,
      { command: 'record', actor: STAFF, idempotency: { key: 'k', body: id } },
      prepareBatch(definition(id), STAFF),
    );
  const [first, second] = await Promise.all([send('one'), send('one')]);
  expect([first.repeated, second.repeated].sort()).toEqual([true, undefined]);
  expect(await send('one')).toMatchObject({
    repeated: true,
    summary: 'Defined one: 1 index.',
    position: 1,
  });
  expect((await refusalOf(send('two'))).code).toBe('idempotency-key-reused');
  expect(await head()).toBe(1);
});

test.each([new Error('No file handles'), new Outage('The store', 'reset')])(
  'a command that has landed keeps its receipt, and warns of a later %s',
  async (fault) => {
    const { ledger, head } = await testLedger();
    const body = { command: 'create-token', name: 'Feed', roles: ['operator'] };
    const request = { command: 'record', actor: STAFF, idempotency: { key: 'k', body } };
    const send = () => transact(ledger, request, prepareBatch(body, STAFF));
    jest.spyOn(ledger.storage, 'catchUp').mockResolvedValueOnce().mockRejectedValueOnce(fault);

    const { secret, summary, warnings } = await send();
    expect(secret).toMatch(/^il_/);
    expect(warnings).toEqual([expect.stringContaining(fault.message)]);
    expect(await send()).toMatchObject({ repeated: true, summary });
    expect(await head()).toBe(1);
  },
);

test('the moment of recording never runs backwards', async () => {
  const ledger = await testLedger({ now: '2020-01-02T00:00:00.000Z' });
  await ledger.record(definition('one'));
  ledger.setClock('2019-01-01T00:00:00Z');
  await ledger.record(definition('two'));
  expect((await ledger.rows('log')).map(({ recorded }) => recorded)).toEqual(
    Array(2).fill('2020-01-02T00:00:00.000Z'),
  );
});

test('known-at takes a position or a time, and never shows half a command', async () => {
  const ledger = await smallIndex();
  const imported = await ledger.head();
  ledger.setClock('2019-04-18T08:00:00Z');
  await ledger.publish();
  const headAt = async (knownAt: string) => (await ledger.ledger.view(knownAt)).book.head;
  expect(await headAt(`${imported - 1}`)).toBe(1);
  expect(await headAt('2019-04-18T06:59:59Z')).toBe(0);
  expect(await headAt('2019-04-18T17:59:59.999+10:00')).toBe(imported);
  expect(await headAt('2019-04-18T18:00')).toBe(await ledger.head());
  for (const bad of ['yesterday', '99999', '2019-02-30T00:00Z'])
    expect((await refusalOf(headAt(bad))).code).toBe('bad-known-at');
});

describe('a ledger from a newer version', () => {
  test('with a newer schema is refused, untouched', async () => {
    const { ledger, data } = await smallIndex();
    await ledger.close();
    const path = join(data, 'ledger.db');
    editSqlite(path, 'PRAGMA user_version = 99');
    const bytes = readFileSync(path);
    expect((await refusalOf(Ledger.open({ data }))).code).toBe('ledger-too-new');
    expect(readFileSync(path).equals(bytes)).toBe(true);
  });

  test('with a newer event is neither read nor written', async () => {
    const ledger = await testLedger();
    await ledger.record(definition('one'));
    const { store, local } = ledger.ledger.storage;
    const newer = {
      ...JSON.parse(local.line(1)),
      position: 2,
      format: LEDGER_FORMAT + 1,
      cause: { command: 'x', first: 2, last: 2 },
    };
    await store.append(1, [seal(newer, local.chain(1))]);
    expect((await refusalOf(ledger.rows('indices'))).code).toBe('ledger-too-new');
    expect((await refusalOf(ledger.record(definition('two')))).code).toBe('ledger-too-new');
    expect(local.localHead()).toBe(2);
  });
});

test('an old event is upcast step by step when it is read', () => {
  const upcasters = { noted: [({ a }: any) => ({ b: a }), ({ b }: any) => ({ c: [b] })] };
  const stored = (version: number, data: object): any => ({
    type: 'noted',
    format: 1,
    version,
    data,
  });
  expect(upcast(stored(1, { a: 'x' }), upcasters)).toMatchObject({
    version: 3,
    data: { c: ['x'] },
  });
  expect(upcast(stored(2, { b: 'x' }), upcasters).data).toEqual({ c: ['x'] });
  expect(() => upcast(stored(4, {}), upcasters)).toThrow('newer');
});
