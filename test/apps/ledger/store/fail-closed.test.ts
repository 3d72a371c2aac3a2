import { existsSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { exportPack } from '../../../../apps/ledger/audit/pack/export-pack';
import { restorePack } from '../../../../apps/ledger/audit/pack/restore-pack';
import { recordRepair, repairLog } from '../../../../apps/ledger/audit/repair';
import { rotateKey } from '../../../../apps/ledger/audit/rotate-key';
import { verifyLedger } from '../../../../apps/ledger/audit/verify/verify-ledger';
import { verifyPack } from '../../../../apps/ledger/audit/verify/verify-pack';
import { KeyFile, newSecret } from '../../../../apps/ledger/store/proof/key-file';
import { write } from '../../../../apps/ledger/writes/write';
import { noProgress } from '../../../../projections/progress';
import { scratch } from '../../../support/scratch';
import { smallIndex } from '../../../support/small-index';
import { openSqlite } from '../../../support/sqlite';
import { refusalOf, testLedger, type TestLedger } from '../../../support/test-ledger';
import { copyWith } from '../audit/verify/records';

const NOW = '2019-04-18T08:00:00.000Z';
const LEVELS = ['1000.00', '1050.00', '1100.00', '1125.00'];

const published = async (ledger: TestLedger) =>
  (await ledger.rows('levels', { id: 'two' })).flatMap((row) => row.published ?? []);

async function packOf({ ledger }: TestLedger) {
  const folder = scratch();
  await exportPack(ledger, folder);
  return folder;
}

/** A copy of a data folder whose database has changed behind its guards, which stay in place. */
function damaged({ data: original }: TestLedger, statement: string) {
  const data = copyWith(original);
  const database = openSqlite(join(data, 'ledger.db'));
  const guards = database
    .prepare("SELECT name, sql FROM sqlite_schema WHERE type = 'trigger'")
    .all();
  for (const { name } of guards) database.exec(`DROP TRIGGER ${name}`);
  database.exec(statement);
  for (const { sql } of guards) database.exec(sql);
  database.close();
  return testLedger({ data, now: NOW });
}

const repair = async (ledger: TestLedger, source: string) =>
  ledger.run('repair', recordRepair(await repairLog(ledger.ledger, source, noProgress), source));

describe('a damaged event', () => {
  const WEDNESDAY = "WHERE type = 'closes-reported' AND date = '2019-04-17'";
  const EDITS = {
    close: `UPDATE events SET line = replace(line, '11 22', '71 22') ${WEDNESDAY}`,
    date: `UPDATE events SET date = '2019-04-12' ${WEDNESDAY}`,
    type: `UPDATE events SET type = 'vote-cast', kind = 'governance' ${WEDNESDAY}`,
    leaf: `UPDATE events SET leaf = chain ${WEDNESDAY}`,
    row: `DELETE FROM events ${WEDNESDAY}`,
  };

  test.each(Object.entries(EDITS))(
    'is never published from, and is repaired: %s',
    async (_, edit) => {
      const sound = await smallIndex();
      await sound.publish('2019-04-16');
      const { position } = (await sound.ledger.events()).find(({ date }) => date === '2019-04-17')!;
      const ledger = await damaged(sound, edit);
      const refusal = await refusalOf(ledger.publish());
      expect(refusal).toMatchObject({
        code: 'ledger-damaged',
        message: expect.stringContaining(`Event ${position} `),
      });
      expect(ledger.ledger.storage.local.localHead()).toBe(await sound.head());

      expect((await repair(ledger, await packOf(sound))).summary).toContain(
        `Event ${position} was repaired`,
      );
      await ledger.publish();
      expect(await published(ledger)).toEqual(LEVELS);
      await verifyLedger(ledger.ledger);
      const database = openSqlite(join(ledger.data, 'ledger.db'));
      expect(() => database.exec('DELETE FROM events')).toThrow('append-only');
      database.close();
    },
  );

  test('is never restated from', async () => {
    const sound = await smallIndex();
    await sound.publish();
    await sound.import(
      { prices: 'date,code,close\n2019-04-16,AAA,13' },
      { reason: 'price', note: 'A slip' },
    );
    const ledger = await damaged(sound, EDITS.close);
    expect((await refusalOf(ledger.recalculate())).code).toBe('ledger-damaged');
    await repair(ledger, sound.data);
    expect((await ledger.recalculate()).table!.rows).toMatchObject([
      { date: '2019-04-16', restated: '1150.00' },
    ]);
  });

  test.each([
    "type = 'x' WHERE type = 'security-listed' AND line LIKE '%Beta%'",
    "date = '2039-04-15' WHERE type = 'shares-reported'",
  ])('is named, and not what follows from it: %s', async (edit) => {
    const ledger = await damaged(await smallIndex(), `UPDATE events SET ${edit}`);
    const request = { kind: 'command', command: 'publish', body: {} } as const;
    const published = write(ledger.ledger, request, { name: 'One', roles: ['operator'] });
    expect((await refusalOf(published)).code).toBe('ledger-damaged');
  });

  test('leaves nothing in the cache that outlasts a backup being put back', async () => {
    const sound = await smallIndex({}, '2019-06-04T08:00:00.000Z');
    await sound.import({
      shares: 'date,code,shares\n2019-04-16,AAA,300',
      prices: 'date,code,close\n2019-05-01,AAA,12\n2019-06-03,AAA,12',
    });
    const last = async ({ rows }: TestLedger) =>
      (await rows('levels', { id: 'two', from: '2019-06-03' }))[0].level;
    await sound.ledger.discardCaches();
    const misdate = (from: string, to: string) =>
      `UPDATE events SET date = '${to}' WHERE date = '${from}' AND type = 'shares-reported'`;
    const ledger = await damaged(sound, misdate('2019-04-16', '2039-04-16'));
    expect(await last(ledger)).toBe('1125.00');
    // (12 × 300 + 21 × 50) ÷ 4.
    expect(await last(await damaged(ledger, misdate('2039-04-16', '2019-04-16')))).toBe('1162.50');
  });

  test('that turned a control on lets nobody act alone, but for ending access', async () => {
    const sound = await smallIndex();
    const { id } = await sound.record({ command: 'create-token', name: 'Other', roles: ['admin'] });
    await sound.record({ command: 'set-controls', on: ['second-person'] });
    await sound.publish();
    const ledger = await damaged(sound, "UPDATE events SET type = 'x' WHERE type = 'controls-set'");
    const send = (command: string, body: object) =>
      write(ledger.ledger, { kind: 'command', command, body }, { name: 'One', roles: ['admin'] });
    const refusal = await refusalOf(send('create-token', { name: 'Third', roles: ['admin'] }));
    expect(refusal.code).toBe('ledger-damaged');
    expect((await send('revoke-token', { token: id })).events).toBe(1);
  });

  test('is read afresh by a server once another process has repaired it', async () => {
    const sound = await smallIndex();
    const server = await damaged(sound, EDITS.type);
    expect((await refusalOf(server.publish())).code).toBe('ledger-damaged');
    await repair(await testLedger({ data: server.data, now: NOW }), sound.data);
    await server.publish();
    expect(await published(server)).toEqual(LEVELS);
  });

  test('is not repaired from another history', async () => {
    const ledger = await damaged(await smallIndex(), EDITS.close);
    const other = await smallIndex({}, '2019-04-18T07:30:00.000Z');
    expect((await refusalOf(repair(ledger, other.data))).code).toBe('cannot-repair');
    expect((await refusalOf(ledger.publish())).code).toBe('ledger-damaged');
  });
});

describe('a log that has lost events', () => {
  const accept = { command: 'accept-loss', reason: 'The backup was put back' };
  async function cut() {
    const whole = await smallIndex();
    const kept = await whole.head();
    await whole.publish('2019-04-16');
    return {
      whole,
      kept,
      ledger: await damaged(whole, `DELETE FROM events WHERE position > ${kept}`),
    };
  }

  test('takes nothing until the loss is accepted, on the record', async () => {
    const { ledger, kept } = await cut();
    for (const attempt of [() => ledger.publish(), () => ledger.recalculate('unknown')])
      expect((await refusalOf(attempt)).code).toBe('event-missing');
    expect(await ledger.head()).toBe(kept);

    await ledger.record(accept);
    expect((await ledger.ledger.events()).at(-1)!.data).toMatchObject({
      noted: { position: kept + 2 },
      found: kept,
      checkpoints: [expect.stringContaining(`\n${kept + 2}\n`)],
    });
    expect((await ledger.publish()).warnings).toEqual([]);
    await verifyLedger(ledger.ledger);
    expect(await ledger.rows('audit-report')).toMatchObject([
      { category: 'integrity', why: accept.reason },
    ]);
    expect((await refusalOf(ledger.record(accept))).code).toBe('no-loss');
  });

  test('gets them back from another node', async () => {
    const { ledger, whole } = await cut();
    await repair(ledger, whole.data);
    expect(await published(ledger)).toEqual(LEVELS.slice(0, 2));
    await verifyLedger(ledger.ledger);
  });

  test('is known when it is emptied, and when an older pack refills it', async () => {
    const whole = await smallIndex();
    const pack = await packOf(whole);
    await whole.publish();
    const data = scratch({ 'last-write': readFileSync(join(whole.data, 'last-write')) });
    const ledger = await testLedger({ data, now: NOW });
    const definition = { id: 'new', rulebook: 'custom', base: { date: '2019-04-15', value: '1' } };
    expect((await refusalOf(ledger.define(definition))).code).toBe('event-missing');
    await restorePack(ledger.ledger, pack, await verifyPack(pack));
    expect((await refusalOf(ledger.publish())).code).toBe('event-missing');
  });
});

describe('a signing key', () => {
  const keyOf = async (ledger: TestLedger) => (await ledger.answer('public-key')).content.trim();

  test('that is missing is reported, and signs again once it is put back', async () => {
    const ledger = await smallIndex();
    await ledger.publish('2019-04-16');
    const [key, path] = [await keyOf(ledger), join(ledger.data, 'signing-key.pem')];
    renameSync(path, `${path}.kept`);
    expect((await ledger.publish()).warnings).toEqual([
      expect.stringContaining(`rotate-key --lost ${key}`),
    ]);
    expect((await refusalOf(ledger.answer('checkpoint'))).code).toBe('signing-key-missing');
    const [pack, warn] = [scratch(), jest.fn()];
    await exportPack(ledger.ledger, pack, undefined, undefined, warn);
    expect(warn.mock.calls).toEqual([[expect.stringContaining('for this pack alone')]]);
    expect((await refusalOf(verifyPack(pack, { keys: [key] }))).code).toBe('key-not-trusted');
    expect(existsSync(path)).toBe(false);
    renameSync(`${path}.kept`, path);
    await verifyPack(await packOf(ledger), { keys: [key] });
  });

  test('is replaced after a restore only on the record', async () => {
    const original = await smallIndex();
    const pack = await packOf(original);
    const ledger = await testLedger({ now: NOW });
    await restorePack(ledger.ledger, pack, await verifyPack(pack));
    expect((await ledger.publish()).warnings.join()).toContain('signing-key.pem is missing');
    const lost = rotateKey(ledger.ledger, 'It was on the failed disk', await keyOf(original));
    expect((await ledger.run('rotate-key', lost)).warnings).toEqual([]);
    await verifyLedger(ledger.ledger, { keys: [await keyOf(ledger)] });
  });

  test('that the log never took up is named whenever it signs', async () => {
    const ledger = await smallIndex();
    await ledger.publish('2019-04-16');
    new KeyFile(ledger.data).write([newSecret()]);
    for (const day of ['2019-04-17', '2019-04-18'])
      expect((await ledger.publish(day)).warnings.join()).toContain("not the ledger's signing key");
  });
});
