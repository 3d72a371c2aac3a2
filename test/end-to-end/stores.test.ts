import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { moveLedger } from '../../apps/ledger/store/move-ledger';
import { cli } from '../support/cli';
import { runOnThread } from '../support/cli-thread';
import { scratch } from '../support/scratch';
import { newEventStoreLedger, useEventStore } from '../support/servers/eventstore';
import { POSTGRES_PASSWORD, usePostgres } from '../support/servers/postgres';
import { ok } from '../support/servers/process';
import { describeWithSharedData, sharedPath } from '../support/shared-data';
import { smallIndex } from '../support/small-index';
import { SMALL_MARKET } from '../support/small-market';
import { openSqlite } from '../support/sqlite';

const postgres = usePostgres();
const eventStore = useEventStore();

/** The command line on a store. It never blocks, for this process may be that store's server. */
function on(store = '', data?: string) {
  const { environment, data: folder } = cli({ data, env: { INDEX_LEDGER_STORE: store } });
  const run = (...args: string[]) => ok(environment, ...args);
  const rows = async (...args: string[]): Promise<any[]> =>
    parse(await run(...args, '--format', 'csv'), { columns: true, bom: true });
  const refusal = async (...args: string[]) => (await runOnThread(environment, args)).stderr;
  return { data: folder, run, rows, refusal };
}

async function published() {
  const ledger = on();
  await ledger.run('init');
  await ledger.run('import', scratch(SMALL_MARKET));
  await ledger.run('publish', '--through', '2019-07-01', '--idempotency-key', 'monday');
  return ledger;
}

describeWithSharedData('the same commands', () => {
  it('give the same levels on each log, as calculated independently', async () => {
    const expected: Record<string, string>[] = parse(
      readFileSync(sharedPath('cases/corporate-actions/expected.csv')),
      { columns: true },
    );
    const { index, variant } = expected.at(-1)!;
    const stores = ['', await postgres.newDatabase(), newEventStoreLedger(eventStore)];
    const [embedded, ...others] = await Promise.all(
      stores.map(async (store) => {
        const { run, rows } = on(store);
        await run('init');
        await run('import', sharedPath('cases/corporate-actions/input'));
        await run('publish');
        const levels = await rows('levels', index!, '--variant', variant!, '--decimals', '10');
        const log = JSON.parse(await run('log', '--format', 'json'));
        return { levels, log: log.map(({ date, description }) => `${date} ${description}`) };
      }),
    );
    expect(others).toEqual([embedded, embedded]);
    expect(embedded!.log.join()).toContain(index);
    const wanted = expected.filter((row) => row.index === index && row.variant === variant);
    for (const { date, level } of wanted) {
      const found = embedded!.levels.find((row) => row.date === date);
      expect(Math.abs(found.level - Number(level))).toBeLessThan(1e-6);
    }
  });
});

describe('a move', () => {
  it('keeps the root, the papers, the keys and the receipts, through every store', async () => {
    const first = await published();
    const paper = 'An offer. '.repeat(150_000);
    await first.run('attach', join(scratch({ 'offer.txt': paper }), 'offer.txt'));
    const key = (await first.run('public-key')).trim();
    const [verdict] = await first.rows('verify', '--key', key);

    const [database, stream] = [await postgres.newDatabase(), newEventStoreLedger(eventStore)];
    const last = on();
    const said = [
      await first.run('move', database),
      await on(database, first.data).run('move', stream),
      await on(stream, first.data).run('move', last.data),
    ];
    for (const output of said) expect(output).toContain(`The root is ${verdict.root}.`);
    expect(said[0]).not.toContain(POSTGRES_PASSWORD);
    for (const copy of [on(database), on(stream), last])
      expect(await copy.rows('verify', '--key', key)).toEqual([verdict]);

    const sha256 = createHash('sha256').update(paper).digest('hex');
    expect(await last.run('attachment', sha256)).toBe(paper);
    const again = ['publish', '--through', '2019-07-02', '--idempotency-key', 'monday'];
    expect(await last.refusal(...again)).toContain('[idempotency-key-reused]');
    await last.run('publish');
    expect(await last.rows('verify', '--key', key)).toMatchObject([{ levels: '2' }]);
  });

  it('adds the rest when it is repeated, and leaves another history alone', async () => {
    const [source, target] = [await published(), on()];
    await source.run('move', target.data);
    await source.run('publish');
    await source.run('move', target.data);
    expect(await target.run('checkpoint')).toBe(await source.run('checkpoint'));

    await target.run('token', 'create', '--role', 'auditor', '--name', 'Audit');
    const head = await target.run('head');
    expect(await source.refusal('move', target.data)).toContain('[target-not-empty]');
    expect(await target.run('head')).toBe(head);
  });

  it('makes a sound copy although a day is published while it runs', async () => {
    const [source, target] = [await smallIndex(), on()];
    await source.publish('2019-04-16');
    const { blobs } = source.ledger.storage.store;
    jest.spyOn(blobs, 'keys').mockImplementationOnce(async (prefix) => {
      await source.publish();
      return blobs.keys(prefix);
    });
    const { later, root } = await moveLedger(source.ledger, target.data, () => undefined);
    expect(later).toBeGreaterThan(0);
    expect(await target.rows('verify')).toMatchObject([{ root, levels: '2' }]);
  });

  it('copies no event of a log that has been altered', async () => {
    const [source, target] = [await published(), on()];
    const database = openSqlite(join(source.data, 'ledger.db'));
    const triggers = database.prepare("SELECT name FROM sqlite_master WHERE type = 'trigger'");
    for (const { name } of triggers.all()) database.exec(`DROP TRIGGER ${name}`);
    database.exec("UPDATE events SET line = replace(line, 'B Limited', 'C Limited')");
    database.close();
    expect(await source.refusal('move', target.data)).toContain('[ledger-damaged]');
    expect(await target.run('head')).toBe('0\n');
    expect(existsSync(join(target.data, 'signing-key.pem'))).toBe(false);
  });
});
