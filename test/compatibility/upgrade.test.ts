import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Ledger } from '../../apps/ledger/store/ledger';
import { targetsOn } from '../../apps/ledger/webhooks/webhook';
import { scratch } from '../support/scratch';
import { client } from '../support/server';
import { sql, usePostgres } from '../support/servers/postgres';
import { eventually, ok, startServer, startWorker } from '../support/servers/process';
import { hasRedis, useRedis } from '../support/servers/redis';
import { isSignedWith, subscriber } from '../support/servers/subscriber';
import { frozenFiles } from './frozen-files';

const postgres = usePostgres();
const redis = useRedis();

/**
 * Release 1.0 made each folder of `release-1` on 2 September 2019: a node's data folder, dumps of its
 * servers, and in `kept.json` what its users kept. It had published `examples/ftse-asfa` through
 * 30 August, with `own`, a custom index of 900 million ZBK and 600 million ZKP.
 *
 * - Planned: the rules raise the shares of ZWS, and a decision halves the float of ZKP on 5 September.
 * - The notice of that decision has reached the webhook, and the notice of the shares has not.
 * - A meeting is sitting, with a paper and the chair's vote for adding ZMS on 6 September.
 * - The closes of 2 September wait in the queue.
 */
async function leftByRelease(name: string) {
  const files = frozenFiles(join(__dirname, 'release-1', name));
  const data = scratch();
  for (const [path, base64] of Object.entries<string>(JSON.parse(`${files['data.json']}`))) {
    mkdirSync(dirname(join(data, path)), { recursive: true });
    writeFileSync(join(data, path), base64, 'base64');
  }
  const store = files['database.sql'] && (await postgres.newDatabase());
  if (store) await sql(store, `${files['database.sql']}`);
  for (const [command, ...args] of JSON.parse(`${files['redis.json'] ?? '[]'}`))
    await redis.call(command, ...args);
  const queue = files['redis.json'] ? redis.url : store;

  // The webhook's port was free then, and may not be now.
  const receiver = await subscriber();
  const ledger = await Ledger.open({ data: store ? scratch() : data, store });
  const targets = targetsOn(ledger.storage.store.blobs);
  for (const id of await targets.ids())
    await targets.put(id, { ...(await targets.get(id))!, url: receiver.url });
  await ledger.close();

  const environmentAt = (moment: string) => ({
    NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, 'as-then.js'))}`,
    CLOCK_SHIFT_MS: `${Date.parse(moment) - Date.now()}`,
    INDEX_LEDGER_DATA: data,
    INDEX_LEDGER_STORE: store,
    INDEX_LEDGER_QUEUE: queue,
  });
  return { kept: JSON.parse(`${files['kept.json']}`), receiver, environmentAt };
}

const CLOSES = { ZBK: 80, ZIM: 36, ZQH: 230, ZWS: 37, ZKP: 20, ZMS: 30 };

const pricesOf = (days: Record<string, object>) =>
  Object.entries(days).reduce(
    (text, [day, closes]) =>
      text + Object.entries(closes).reduce((rows, row) => `${rows}${day},${row}\n`, ''),
    'date,code,close\n',
  );

async function carryOn(name: string) {
  const { kept, receiver, environmentAt } = await leftByRelease(name);
  const env = environmentAt('2019-09-02T08:00:00Z');
  const [server, worker] = await Promise.all([
    startServer(env),
    env.INDEX_LEDGER_QUEUE ? startWorker(env) : undefined,
  ]);
  const [staff, member, revoked] = ['staff', 'member', 'revoked'].map((each) =>
    client(server.url, kept.tokens[each]),
  );
  const upload = (path: string, text: string, headers = {}) =>
    staff.post(`/v1/imports/${path}`, text, { 'content-type': 'text/csv', ...headers });

  expect((await revoked.get('/v1/me')).body.code).toBe('token-revoked');
  const job = await eventually(async () => {
    const { body } = await staff.get(`/v1/jobs/${kept.job}`);
    return body.finishedAt && body;
  });
  expect(job).toMatchObject({ state: 'done', result: { events: 1 } });

  const head = (await staff.get('/v1/head')).body.position;
  const under = (key: string) => ({ 'idempotency-key': key });
  const meeting = { id: 'september', body: 'committee', date: '2019-09-02' };
  const repeats = [
    await staff.post('/v1/commands/schedule-meeting', meeting, under('meeting')),
    await upload('iwf', 'date,code,iwf\n2019-09-02,NEW,0.5\n', under('float')),
  ];
  expect(repeats.map(({ body }) => body.repeated)).toEqual([true, true]);
  const asJob = { ...under('closes'), prefer: 'respond-async' };
  expect((await upload('prices', pricesOf({ '2019-09-02': CLOSES }), asJob)).body.id).toBe(
    kept.job,
  );
  const other = await upload('iwf', 'date,code,iwf\n2019-09-03,NEW,0.6\n', under('float'));
  expect(other.body.code).toBe('idempotency-key-reused');
  expect((await staff.get('/v1/head')).body.position).toBe(head);

  const [paper] = await member.rows('/v1/attachments');
  const download = await member.get(`/v1/attachments/${paper.sha256}`);
  expect(download.text).toBe('ZMS is large enough to join.\n');
  await member.command('cast-vote', { item: 'joiner', vote: 'for' });
  await staff.command('cast-vote', { item: 'joiner', member: 'Member B', vote: 'against' });
  await staff.command('decide-item', { item: 'joiner' });
  await staff.command('close-meeting', { meeting: 'september' });

  const revised = 'date,code,close,volume\n2019-08-30,ZBK,80,1800000\n';
  await upload('prices?correct=price&note=Revised', revised);
  await staff.command('recalculate');
  const delivered = () => receiver.received.map(({ body }) => JSON.parse(body));
  await eventually(() => delivered().some(({ data }) => data.restatement?.indices.includes('own')));
  const announced = delivered().filter(({ type }) => type === 'announcement');
  expect(announced.map(({ data }) => data.family)).toEqual(['ftse']);
  expect(receiver.received.filter((each) => !isSignedWith(kept.secret, each))).toEqual([]);
  await Promise.all([server.stop('SIGTERM'), worker?.stop('SIGTERM')]);

  const friday = environmentAt('2019-09-06T08:00:00Z');
  const week = { '2019-09-03': CLOSES, '2019-09-04': CLOSES, '2019-09-05': CLOSES };
  const folder = scratch({
    'prices.csv': pricesOf({ ...week, '2019-09-06': { ...CLOSES, ZKP: 22, ZMS: 33 } }),
    key: kept.key,
    checkpoint: kept.checkpoint,
  });
  const rows = async (...args: string[]) =>
    JSON.parse(await ok(friday, ...args, '--format', 'json'));
  await ok(friday, 'import', 'prices', join(folder, 'prices.csv'));
  await ok(friday, 'publish');
  // In millions, the divisor is 83.4 and the members are worth 83,334 on 30 August and 84,000 after.
  // With half of ZKP and 45% of ZMS they go from 82,050 to 83,055.
  const levels = await rows('levels', 'own', '--from', '2019-08-30');
  expect(levels.map(({ published }) => published)).toEqual([
    ...['999.21', '1007.19', '1007.19', '1007.19', '1007.19', '1019.53'],
  ]);
  const members = await rows('constituents', 'ftse-all', '--on', '2019-09-05');
  expect(members.find(({ code }) => code === 'ZWS').shares).toBe('1000000000');

  const [pack, key, since] = ['pack', 'key', 'checkpoint'].map((each) => join(folder, each));
  await ok(friday, 'export', pack);
  expect(await ok(friday, 'verify', pack, '--key', key, '--since', since)).toMatch(/^Verified/);
}

describe('a ledger of release 1.0 carries on', () => {
  test('on SQLite', () => carryOn('sqlite'));
  test('on PostgreSQL, with its queue there too', () => carryOn('postgres'));
  (hasRedis ? test : test.skip)('on PostgreSQL, with its queue on Redis', () => carryOn('redis'));
});
