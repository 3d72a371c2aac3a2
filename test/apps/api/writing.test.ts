import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { testServer, type TestServer } from '../../support/server';
import { smallIndex } from '../../support/small-index';

const PRICES = 'date,code,close\n2019-04-23,AAA,13\n2019-04-23,BBB,21\n';

function form(files: Record<string, string | Buffer>, fields: Record<string, string> = {}) {
  const sent = new FormData();
  for (const [name, value] of Object.entries(fields)) sent.append(name, value);
  for (const [name, content] of Object.entries(files))
    sent.append('file', new Blob([content]), name);
  return sent;
}

const started = async () => testServer(await smallIndex({}, '2019-04-23T07:00:00.000Z'));

test('the main job runs over HTTP: a folder, publication, a correction, its restatement', async () => {
  const { admin, operator, subscriber } = (await testServer()).as;
  const folder = {
    'indices.yaml': 'id: one\nrulebook: custom\nbase: { date: 2020-01-02, value: 100 }',
    'Securities.csv': 'code,name\nAAA,Alpha\n',
    'shares.csv': 'date,code,shares\n2020-01-02,AAA,7\n',
    'constituents.csv': 'date,index,code,change\n2020-01-02,one,AAA,add\n',
    'prices.csv.gz': gzipSync('date,code,close\n2020-01-02,AAA,4\n2020-01-03,AAA,5\n'),
  };
  expect((await admin.post('/v1/imports', form(folder))).body).toMatchObject({
    warnings: [expect.stringContaining('one rose 25.0%')],
  });
  await operator.command('publish');
  const last = async () => (await subscriber.rows('/v1/indices/one/levels')).at(-1).level;
  expect(await last()).toBe('125.00');

  const fix = { 'fix.csv': 'date;code;Last\n03/01/2020;AAA;5,20\n' };
  const options = { column: 'close=Last', 'date-order': 'day-first' };
  expect((await operator.post('/v1/imports/prices', form(fix, options))).status).toBe(409);
  const correction = { ...options, correct: 'price', note: 'Revised' };
  expect((await operator.post('/v1/imports/prices', form(fix, correction))).status).toBe(200);

  const held = await operator.post('/v1/commands/publish');
  expect(held.body).toMatchObject({
    status: 409,
    code: 'unresolved-difference',
    recorded: { events: 0 },
  });
  const { table } = await operator.command('recalculate');
  expect(table.rows[0]).toMatchObject({ published: '125.00', restated: '130.00' });
  expect(await last()).toBe('130.00');
});

test('a number in JSON or YAML keeps every digit', async () => {
  const { admin } = (await started()).as;
  const value = '1000.00000000000000001';
  const asJson = `{"definitions":[{"id":"j","rulebook":"custom","base":{"date":"2019-04-15","value":${value}}}]}`;
  expect((await admin.post('/v1/commands/define', asJson)).status).toBe(200);
  const asYaml = `- command: define\n  definitions: [{ id: y, rulebook: custom, base: { date: 2019-04-15, value: ${value} } }]`;
  const yaml = { 'content-type': 'application/yaml' };
  expect((await admin.post('/v1/commands', asYaml, yaml)).status).toBe(200);
  const [, ...defined] = await admin.rows('/v1/events?type=family-defined');
  expect(defined.map(({ description }) => description.includes(value))).toEqual([true, true]);
});

test('a repeat under one idempotency key lands once, also when the two race', async () => {
  const { ledger, as } = await started();
  const send = (body: string, who = as.operator) =>
    who.post('/v1/imports/prices', body, { 'idempotency-key': 'day 23' });
  const head = await ledger.head();
  const receipts = (await Promise.all([send(PRICES), send(PRICES)])).map(({ body }) => body);
  expect(receipts).toMatchObject([1, 2].map(() => ({ position: head + 1, events: 1 })));
  expect(receipts.filter(({ repeated }) => repeated)).toHaveLength(1);
  const other = 'date,code,close\n2019-04-23,CCC,5\n';
  expect((await send(other)).body).toMatchObject({ status: 409, code: 'idempotency-key-reused' });
  expect((await send(other, as.admin)).body).toMatchObject({ position: head + 2 });
});

describe('nothing is recorded', () => {
  let server: TestServer;
  let head: number;
  beforeAll(async () => {
    server = await started();
    head = await server.ledger.head();
  });
  afterEach(async () => expect(await server.ledger.head()).toBe(head));

  test('by a dry run, nor by one that is mistyped', async () => {
    const { operator } = server.as;
    const trial = await operator.post('/v1/imports/prices?dry-run', PRICES);
    expect(trial.body).toMatchObject({ dryRun: true, events: 1 });
    expect((await operator.post('/v1/commands/publish?dry-run=true')).body.events).toBe(4);
    expect((await operator.post('/v1/commands/publish?dryrun')).status).toBe(400);
  });

  test('from a file with bad rows, each of which is named', async () => {
    const files = {
      'good.csv': PRICES,
      'bad.csv': 'date,code,close\n2019-04-23,CCC,x\n2019-04-23,DDD,-1\n',
    };
    const { body } = await server.as.operator.post('/v1/imports/prices', form(files));
    expect(body.problems).toMatchObject([2, 3].map((row) => ({ file: 'bad.csv', row })));
  });

  test('from a batch whose last command fails, or needs another role', async () => {
    const send = async (last: object) =>
      (await server.as.operator.post('/v1/commands', [{ command: 'publish' }, last])).status;
    expect(await send({ command: 'publish', family: 'three' })).toBe(404);
    expect(await send({ command: 'create-token', name: 'Me', roles: ['admin'] })).toBe(403);
  });

  test.each([
    ['{"through": "soon", "extra": 1}', 400, 'invalid-command'],
    ['{"through": "2019-04-15"', 400, 'document-invalid'],
    ['{"family": "two", "family": "two"}', 400, 'document-invalid'],
    ['{"__proto__": {"family": "two"}}', 400, 'document-invalid'],
    [`{"family": ${'['.repeat(32)}${']'.repeat(32)}}`, 400, 'invalid-command'],
    [`{"family": ${'['.repeat(33)}${']'.repeat(33)}}`, 400, 'document-invalid'],
    ['['.repeat(100_000) + ']'.repeat(100_000), 400, 'document-invalid'],
    [Buffer.from([0x7b, 0xff, 0x7d]), 400, 'document-invalid'],
    [`{"family": "${'x'.repeat(4 * 2 ** 20)}"}`, 413, 'body-too-large'],
  ])('from bad body %#', async (body, status, code) => {
    expect((await server.as.operator.post('/v1/commands/publish', body)).body).toMatchObject({
      status,
      code,
    });
  });

  test.each([
    ['/v1/imports/gossip', PRICES, 400],
    ['/v1/imports/prices', '', 400],
    ['/v1/imports/prices?correct=price', PRICES, 400],
    ['/v1/imports/prices', form({}, { note: 'No file' }), 400],
    ['/v1/imports', form({ 'monday.csv': PRICES }), 400],
  ])('from bad upload %# to %s', async (path, body, status) => {
    expect((await server.as.operator.post(path, body)).status).toBe(status);
  });

  const begin = (path: string, token: string | undefined, headers: object) =>
    request(server.url + path, {
      method: 'POST',
      headers: { authorization: `Bearer ${token}`, ...headers },
    }).on('error', () => undefined);

  test.each([
    ['operator', 413],
    ['auditor', 403],
  ] as const)('from an upload of 5 GB, which the %s is refused unread', async (role, status) => {
    const upload = begin('/v1/imports/prices', server.as[role].token, { 'content-length': 5e9 });
    upload.write(PRICES);
    const [response] = await once(upload, 'response');
    expect(await json(response)).toMatchObject({ status });
    upload.destroy();
  });

  test('from a form that ends part-way through a file', async () => {
    const type = { 'content-type': 'multipart/form-data; boundary=B' };
    const upload = begin('/v1/imports/prices', server.as.operator.token, type);
    upload.end(
      `--B\r\nContent-Disposition: form-data; name="file"; filename="p.csv"\r\n\r\n${PRICES}`,
    );
    const [response] = await once(upload, 'response');
    expect(await json(response)).toMatchObject({ code: 'body-incomplete' });
  });
});
