import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { connectToRead } from '../../apps/ledger/store/log/sqlite-connection';
import { SqliteLog } from '../../apps/ledger/store/log/sqlite-log';
import { cli, MAIN } from '../support/cli';
import { scratch } from '../support/scratch';
import { client } from '../support/server';
import { printed, stopChild } from '../support/servers/ports';
import { sql, usePostgres } from '../support/servers/postgres';
import { eventually } from '../support/servers/process';
import { SMALL_MARKET } from '../support/small-market';

const postgres = usePostgres();

const rows = Array.from({ length: 5_000 }, (_, at) => `S${at},Security number ${at}`);
const LISTINGS = join(scratch({ 'many.csv': `code,name\n${rows.join('\n')}\n` }), 'many.csv');

function smallLedger(store = '') {
  const ledger = cli({ env: { INDEX_LEDGER_STORE: store } });
  ledger.ok('init');
  ledger.ok('import', scratch(SMALL_MARKET));
  return { ...ledger, head: Number(ledger.ok('head')) };
}

/** A limit on the size of its files fails a process's writes part-way, as a full disk does. */
const LITTLE_ROOM = ['-c', 'ulimit -f 512; exec "$@"', 'sh', process.execPath, MAIN];

function withLittleRoom(env: NodeJS.ProcessEnv, ...args: string[]) {
  return spawnSync('sh', [...LITTLE_ROOM, ...args], {
    env,
    encoding: 'utf8',
  });
}

function expectIntactThenImports({ ok, head }: ReturnType<typeof smallLedger>) {
  expect(Number(ok('head'))).toBe(head);
  ok('verify');
  ok('import', 'securities', LISTINGS);
  expect(Number(ok('head'))).toBe(head + rows.length);
}

it('a full disk refuses an import clearly, and leaves the embedded ledger intact', () => {
  const ledger = smallLedger();
  const { status, stderr } = withLittleRoom(ledger.environment, 'import', 'securities', LISTINGS);
  expect(status).toBe(1);
  expect(stderr).toMatch(/disk is full.*\[disk-full\]\n.*Nothing was recorded/);
  expectIntactThenImports(ledger);
});

it('a server says so too, of an upload as of its ledger, and goes on answering', async () => {
  const ledger = smallLedger();
  const token = ledger.ok('token', 'create', '--name', 'Feed', '--role', 'operator').trim();
  const server = spawn('sh', [...LITTLE_ROOM, 'serve', '--port', '0'], { env: ledger.environment });
  try {
    const feed = client((await printed(server, /Listening on (\S+)\n/))[1]!, token);
    for (const copies of [1, 10]) {
      const text = readFileSync(LISTINGS, 'utf8').repeat(copies);
      const { status, body } = await feed.post('/v1/imports/securities', text);
      expect([status, body.code]).toEqual([503, 'disk-full']);
    }
    expect(await feed.rows('/v1/securities')).toHaveLength(2);
  } finally {
    await stopChild(server, 'SIGTERM');
  }
  expectIntactThenImports({ ...ledger, head: ledger.head + 1 });
});

it('a server that starts with no room at all answers reads, and writes once there is room', async () => {
  const { ok, environment, data } = smallLedger();
  const token = ok('token', 'create', '--name', 'Feed', '--role', 'operator').trim();
  rmSync(join(data, 'cache'), { recursive: true, force: true });
  const command = ['--fsize=0:', process.execPath, MAIN, 'serve', '--port', '0'];
  const server = spawn('prlimit', command, { env: environment });
  try {
    const feed = client((await printed(server, /Listening on (\S+)\n/))[1]!, token);
    expect((await feed.rows('/v1/indices/pair/levels'))[0].level).toBe('1000.00');
    expect((await feed.post('/v1/commands/publish', {})).status).toBe(503);
    execFileSync('prlimit', [`--pid=${server.pid}`, '--fsize=unlimited:']);
    await eventually(async () => (await feed.post('/v1/commands/publish', {})).status === 200);
  } finally {
    await stopChild(server, 'SIGTERM');
  }
});

it('a connection that opened beside a read-only one does not stay read-only', async () => {
  const path = join(scratch(), 'ledger.db');
  await new SqliteLog(path).close();
  for (const ending of ['-wal', '-shm']) closeSync(openSync(path + ending, 'w'));
  const reader = connectToRead(path);
  const log = new SqliteLog(path);
  reader.close();
  await nextTurn();
  await log.blobs.put('key', Buffer.from('value'));
  expect(String(await log.blobs.get('key'))).toBe('value');
  await log.close();
});

describe('standard output', () => {
  const FAILED = /^error: .* \[output-failed\]\n.*\n$/;
  const shell = (line: string) =>
    spawnSync('sh', ['-c', line, 'sh', process.execPath, MAIN], {
      encoding: 'utf8',
      cwd: scratch(),
    });

  it.each([
    ['is full', '"$@" --help > /dev/full'],
    ['is not open for writing', '"$@" commands 1< /dev/null'],
    ['fills up part-way', 'ulimit -f 1; "$@" commands > listing'],
  ])('that %s fails the command, with no stack trace', (_, line) => {
    expect(shell(line)).toMatchObject({ status: 1, stderr: expect.stringMatching(FAILED) });
  });

  it('that its reader has closed is no failure, and a full standard error changes no status', () => {
    expect(shell('("$@" commands; echo $? >&2) | true').stderr).toBe('0\n');
    expect(shell('"$@" nonsense 2> /dev/full').status).toBe(2);
  });
});

it("PostgreSQL's report that its disk is full refuses an import as clearly", async () => {
  const url = await postgres.newDatabase();
  const ledger = smallLedger(url);
  await sql(
    url,
    `CREATE FUNCTION fill() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full; END $$;
     CREATE TRIGGER fill BEFORE INSERT ON index_ledger.events
     FOR EACH ROW WHEN (NEW.position > 3000) EXECUTE FUNCTION fill()`,
  );
  const { status, stderr } = ledger.run('import', 'securities', LISTINGS);
  expect([status, stderr]).toEqual([1, expect.stringContaining('[disk-full]')]);
  await sql(url, 'DROP TRIGGER fill ON index_ledger.events');
  expectIntactThenImports(ledger);
});

it("a command that reached the server is reported done and can be read, although the node's own disk is full", async () => {
  const { environment, ok, head } = smallLedger(await postgres.newDatabase());
  expect(withLittleRoom(environment, 'import', 'securities', LISTINGS).status).toBe(0);
  expect(Number(withLittleRoom(environment, 'head').stdout)).toBe(head + rows.length);
  expect(Number(ok('head'))).toBe(head + rows.length);
});
