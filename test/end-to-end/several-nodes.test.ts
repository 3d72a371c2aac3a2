import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from '../support/cli';
import { scratch } from '../support/scratch';
import { type Client, client } from '../support/server';
import { useEventStore, withNewStream } from '../support/servers/eventstore';
import { FaultyLink } from '../support/servers/faulty-link';
import { POSTGRES_PASSWORD, usePostgres } from '../support/servers/postgres';
import { eventually, ok, startServer, startWorker } from '../support/servers/process';
import { isSignedWith, subscriber } from '../support/servers/subscriber';
import { SMALL_MARKET } from '../support/small-market';

const postgres = usePostgres();
const eventStore = useEventStore();

const ASYNC = { prefer: 'respond-async' };
const listing = (code: string) => `code,name\n${code},${code} Limited\n`;
const linesOf = (log: string) =>
  log
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

async function jobDone(asker: Client, { status, body }) {
  expect(status).toBe(202);
  const job = await eventually(async () => {
    const { body: now } = await asker.get(`/v1/jobs/${body.id}`);
    return now.finishedAt && now;
  });
  expect(job).toMatchObject({ state: 'done' });
  return job;
}

describe.each([
  ['PostgreSQL, with a worker', () => postgres.newDatabase(), true],
  ['EventStoreDB, running their own jobs', async () => withNewStream(eventStore.url), false],
])('two servers on %s', (_, newStore, hasQueue) => {
  let link: FaultyLink;
  let nodes: Awaited<ReturnType<typeof startServer>>[];
  let [one, other]: Client[] = [];
  let office: NodeJS.ProcessEnv;
  const secrets = [POSTGRES_PASSWORD];

  beforeAll(async () => {
    const store = await newStore();
    const { environment, data } = cli({ env: { INDEX_LEDGER_STORE: store } });
    office = environment;
    await ok(office, 'init');
    await ok(office, 'import', scratch(SMALL_MARKET));
    await ok(office, 'public-key');
    const roles = ['admin', 'operator', 'secretary'].flatMap((role) => ['--role', role]);
    const token = (await ok(office, 'token', 'create', '--name', 'Staff', ...roles)).trim();
    secrets.push(token);

    link = new FaultyLink(store);
    const linked = await link.open();
    const env = {
      INDEX_LEDGER_STORE: linked,
      INDEX_LEDGER_QUEUE: hasQueue ? linked : '',
      INDEX_LEDGER_SIGNING_KEY: join(data, 'signing-key.pem'),
      INDEX_LEDGER_LOG_LEVEL: 'debug',
    };
    secrets.push(readFileSync(env.INDEX_LEDGER_SIGNING_KEY, 'utf8').split('\n')[1]!);
    const starters = [startServer, startServer, ...(hasQueue ? [startWorker] : [])];
    nodes = await Promise.all(starters.map((start) => start(cli({ env }).environment)));
    [one, other] = nodes.map(({ url }) => client(url, token));
  });
  afterAll(() => link.close());

  it("each read the other's writes at once, also answers that they keep", async () => {
    for (let round = 0; round < 6; round++) {
      const [writer, reader] = round % 2 ? [one, other] : [other, one];
      expect((await writer.post('/v1/imports/securities', listing(`N${round}X`))).status).toBe(200);
      expect(await reader.rows('/v1/securities')).toHaveLength(3 + round);
    }
  });

  it('share tokens, and their revocation', async () => {
    const { id, secret } = await one.command('create-token', { name: 'Audit', roles: ['auditor'] });
    secrets.push(secret);
    const auditor = client(nodes[1].url, secret);
    expect((await auditor.get('/v1/head')).status).toBe(200);
    await one.command('revoke-token', { token: id });
    expect((await auditor.get('/v1/head')).status).toBe(401);
  });

  it('share attachments, also one over the limit of an append', async () => {
    const paper = 'An offer. '.repeat(150_000);
    const { id } = await one.command('attach-paper', { name: 'offer.txt', content: btoa(paper) });
    expect((await other.get(`/v1/attachments/${id}`)).text).toBe(paper);
  });

  it('record once a request that both are sent under one key', async () => {
    const before = (await one.get('/v1/head')).body.position;
    const headers = { 'idempotency-key': 'both' };
    const replies = await Promise.all(
      [one, other].map((each) => each.post('/v1/imports/securities', listing('KEY'), headers)),
    );
    expect(replies.map(({ body }) => body.position)).toEqual([before + 1, before + 1]);
    expect(replies.filter(({ body }) => body.repeated)).toHaveLength(1);
  });

  it("share jobs, sign with one key, and send each notice to a subscriber's webhook", async () => {
    const desk = await subscriber(503);
    const { secret } = await one.command('add-webhook', { id: 'desk', url: desk.url });
    secrets.push(secret, 'private-path');
    await jobDone(other, await one.post('/v1/commands/publish', {}, ASYNC));
    const fix = 'date,code,close\n2019-07-02,AAA,15\n';
    const correct = '/v1/imports/prices?correct=price&note=Revised';
    await jobDone(one, await other.post(correct, fix, ASYNC));
    await other.command('recalculate');
    expect((await one.rows('/v1/indices/pair/levels'))[1].published).toBe('1200.00');

    await eventually(() => desk.received.length >= 2);
    expect(desk.received.every((delivery) => isSignedWith(secret, delivery))).toBe(true);
    const { result } = await jobDone(other, await one.get('/v1/export', ASYNC));
    const key = (await ok(office, 'public-key')).trim();
    expect(await ok(office, 'verify', '--key', key)).toContain(result.root);
    expect(new Set((await one.rows('/v1/checkpoints')).map((row) => row.key))).toEqual(
      new Set([key]),
    );
  });

  it.each(['down', 'silent'] as const)(
    'answer 503 while the store is %s, and then recover by themselves',
    async (state) => {
      const write = () => one.post('/v1/imports/securities', listing(state.toUpperCase()));
      link.set(state);
      const [read, written, ready, health] = await Promise.all([
        other.get('/v1/indices/pair/levels'),
        write(),
        one.get('/ready'),
        one.get('/health'),
      ]);
      for (const { status, headers, body } of [read, written])
        expect([status, headers.get('retry-after'), body.code]).toEqual([
          503,
          '1',
          'store-unavailable',
        ]);
      expect([ready.status, ready.body.store, health.status]).toEqual([
        503,
        'store-unavailable',
        200,
      ]);

      link.set('up');
      await eventually(async () => (await write()).status === 200);
      await eventually(async () => (await other.get('/v1/indices/pair/levels')).status === 200);
      await eventually(async () => (await one.get('/ready')).status === 200);
      await jobDone(one, await one.post('/v1/commands/publish', {}, ASYNC));
    },
  );

  it('stop in good order, having logged JSON and no secret', async () => {
    for (const { status, stderr } of await Promise.all(nodes.map((it) => it.stop('SIGTERM')))) {
      expect(status).toBe(0);
      expect(linesOf(stderr).at(-1).msg).toMatch(/has stopped/);
      expect(stderr).not.toContain('other-signing-key');
      for (const secret of secrets) expect(stderr).not.toContain(secret);
    }
    expect(linesOf(nodes[0].output.stderr)).toContainEqual(
      expect.objectContaining({ route: '/v1/commands/add-webhook', status: 200, by: 'Staff' }),
    );
  });
});

it('a node warns that it was not given the key that the others sign with', async () => {
  const env = { INDEX_LEDGER_STORE: await postgres.newDatabase() };
  const first = cli({ env });
  first.ok('init');
  first.ok('checkpoint');
  const worker = await startWorker(cli({ env }).environment);
  expect((await worker.stop('SIGTERM')).stderr).toContain('other-signing-key');
});

it('an embedded server that is told to stop finishes the job under way', async () => {
  const { environment, ok: run, rows } = cli();
  run('init');
  const token = run('token', 'create', '--name', 'Feed', '--role', 'operator').trim();
  const server = await startServer(environment);
  const feed = client(server.url, token);
  const many = Array.from({ length: 20_000 }, (_, at) => `S${at},Security ${at}`);
  const { body } = await feed.post(
    '/v1/imports/securities',
    `code,name\n${many.join('\n')}`,
    ASYNC,
  );
  await eventually(async () => (await feed.get(`/v1/jobs/${body.id}`)).body.state !== 'queued');
  expect((await server.stop('SIGTERM')).status).toBe(0);
  expect(rows('jobs')).toMatchObject([{ id: body.id, state: 'done', attempts: '1' }]);
  expect(run('head')).toBe('20001\n');
});
