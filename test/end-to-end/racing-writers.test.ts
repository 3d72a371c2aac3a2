import { join } from 'node:path';
import { cli } from '../support/cli';
import { scratch } from '../support/scratch';
import { newEventStoreLedger, useEventStore } from '../support/servers/eventstore';
import { usePostgres } from '../support/servers/postgres';
import { ok, startScript } from '../support/servers/process';

const postgres = usePostgres();
const eventStore = useEventStore();

const WRITERS = 8;
const COMMANDS_EACH = 6;

/** Creates the ledger if need be, records commands of two events, and prints what it saw. */
const WRITER = `
  const { Ledger } = require('./apps/ledger/store/ledger');
  const { transact } = require('./apps/ledger/core/transact');
  const [name, data, store] = process.argv.slice(1);
  Ledger.open({ data, store, create: true }).then(async (ledger) => {
    const acknowledged = {};
    for (let at = 0; at < ${COMMANDS_EACH}; at++) {
      const command = name + '-' + at;
      const { position } = await transact(ledger, { command, actor: { name, roles: [] } }, (it) => {
        for (const date of ['2019-07-01', '2019-07-02']) {
          it.emit({ type: 'closure-reported', kind: 'fact', date, data: { calendar: command, name } });
        }
        return { summary: '' };
      });
      acknowledged[command] = position;
    }
    const seen = (await ledger.view()).book.events.map((event) => event.cause.command);
    console.log(JSON.stringify({ acknowledged, seen }));
    await ledger.close();
  });`;

it.each([
  ['SQLite', async () => ''],
  ['PostgreSQL', () => postgres.newDatabase()],
  ['EventStoreDB', async () => newEventStoreLedger(eventStore)],
])('eight processes racing on %s land each command once, in one order', async (_, newStore) => {
  const store = await newStore();
  // On a server's log, two machines each run four of the writers.
  const folders = (store ? [1, 2] : [1]).map(() => join(scratch(), 'data'));
  const reports = await Promise.all(
    Array.from({ length: WRITERS }, async (_, at) => {
      const args = [`writer-${at}`, folders[at % folders.length], store];
      const { status, stdout, stderr } = await startScript(WRITER, ...args).ended;
      expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
      return JSON.parse(stdout);
    }),
  );

  const order: string[] = [];
  for (const { acknowledged } of reports) {
    for (const [command, end] of Object.entries<number>(acknowledged)) {
      expect(order[end - 1]).toBeUndefined();
      order[end - 2] = order[end - 1] = command;
    }
  }
  const { environment } = cli({ data: folders[0], env: { INDEX_LEDGER_STORE: store } });
  expect(await ok(environment, 'head')).toBe(`${2 * WRITERS * COMMANDS_EACH}\n`);
  expect(Math.max(...reports.map(({ seen }) => seen.length))).toBe(order.length);
  for (const { seen } of reports) expect(seen).toEqual(order.slice(0, seen.length));
});
