import { jsonRows } from '../../../projections/answer';
import { marketFiles } from '../../../domain/generation/generated-market';
import { openingMembers } from '../../../domain/generation/opening-members';
import { testServer, type TestServer } from '../../support/server';
import { smallIndex } from '../../support/small-index';

const LEVELS = '/v1/indices/two/levels';
const CORRECTION = { reason: 'price', note: 'The exchange revised it' } as const;

async function published() {
  const ledger = await smallIndex();
  await ledger.publish('2019-04-17');
  return testServer(ledger);
}

const levelsOf = (rows: any[]) => rows.map(({ level }) => level);

describe('on a ledger that does not change', () => {
  let server: TestServer;
  beforeAll(async () => void (server = await published()));

  test('decimals are strings, and an empty cell is null', async () => {
    const { body, headers } = await server.as.auditor.get(`${LEVELS}?from=2019-04-17`);
    const position = await server.ledger.head();
    expect(body).toMatchObject({ position, total: 2 });
    expect(headers.get('ledger-position')).toBe(String(position));
    expect(body.rows).toEqual([
      {
        date: '2019-04-17',
        level: '1100.00',
        published: '1100.00',
        divisor: '2',
        status: 'published',
      },
      {
        date: '2019-04-18',
        level: '1125.00',
        published: null,
        divisor: '2',
        status: 'unpublished',
      },
    ]);
  });

  test('a subscriber gets published levels, with no position, count or known-at', async () => {
    const { auditor, subscriber } = server.as;
    const path = `${LEVELS}?from=2019-04-16&to=2030-01-01`;
    expect(levelsOf(await auditor.rows(path))).toEqual(['1050.00', '1100.00', '1125.00']);
    const { body, headers } = await subscriber.get(path);
    expect(levelsOf(body.rows)).toEqual(['1050.00', '1100.00']);
    expect(Object.keys(body)).toEqual(['columns', 'rows', 'notes']);
    expect(headers.has('ledger-position')).toBe(false);
    await auditor.get(`${LEVELS}?known-at=5`);
    expect((await subscriber.get(`${LEVELS}?known-at=5`)).status).toBe(403);
  });

  test('CSV comes by parameter or by Accept', async () => {
    const path = `${LEVELS}?to=2019-04-15`;
    const { text, headers } = await server.as.auditor.get(path, { accept: 'text/csv' });
    expect(text.split(/\r?\n/)[1]).toBe('2019-04-15,1000.00,1000.00,2,published');
    expect(headers.get('content-disposition')).toContain('filename="levels.csv"');
    expect((await server.as.auditor.get(`${path}&format=csv`)).text).toBe(text);
    expect((await server.as.auditor.get(path)).body.total).toBe(1);
  });

  test.each(['', '&last=1000'])('the pages of events%s hold each event once', async (order) => {
    const positions: number[] = [];
    for (let next = `/v1/events?limit=4${order}`; next;) {
      const { body } = await server.as.auditor.get(next);
      positions[order ? 'unshift' : 'push'](...body.rows.map(({ position }: any) => position));
      next = body.next;
    }
    expect(positions).toEqual(
      Array.from({ length: await server.ledger.head() }, (_, at) => at + 1),
    );
  });

  test.each([
    [`${LEVELS}?from=yesterday`, 400, 'bad-parameter'],
    [`${LEVELS}?form=2019-04-15`, 400, 'bad-parameter'],
    [`${LEVELS}?to=2019-04-15&to=2019-04-16`, 400, 'bad-parameter'],
    [`${LEVELS}?from=2019-04-17&to=2019-04-16`, 400, 'bad-parameter'],
    [`${LEVELS}?limit=0`, 400, 'bad-parameter'],
    [`${LEVELS}?known-at=99999`, 400, 'bad-known-at'],
    [`${LEVELS}?variant=super`, 400, 'unknown-variant'],
    ['/v1/indices/three/levels', 404, 'unknown-index'],
    ['/v1/indices/%E0%A4%A/levels', 400, 'bad-request'],
    ['/v1/nothing', 404, 'not-found'],
  ])('%s is an RFC 9457 problem', async (path, status, code) => {
    const reply = await server.as.auditor.get(path);
    expect(reply.headers.get('content-type')).toMatch(/^application\/problem\+json/);
    expect([reply.status, reply.body]).toMatchObject([
      status,
      { type: `urn:index-ledger:problem:${code}`, status, code, detail: expect.any(String) },
    ]);
  });

  test('the docs page and all that it loads come from the server itself', async () => {
    const { anonymous } = server;
    const { text } = await anonymous.get('/docs');
    const parts = [...text.matchAll(/<(?:script|link)[^>]* (?:src|href)=['"](.+?)['"]/g)];
    expect(parts.length).toBeGreaterThan(2);
    for (const [, address] of parts) {
      const { origin, pathname } = new URL(address!, `${server.url}/docs`);
      expect(origin).toBe(server.url);
      expect([pathname, (await anonymous.get(pathname)).status]).toEqual([pathname, 200]);
    }
  });
});

test('a kept answer gives way to a correction, but pages under way stay as they began', async () => {
  const { ledger, as } = await published();
  const first = await as.auditor.get(`${LEVELS}?limit=2`);
  expect(first.headers.get('link')).toBe(`<${first.body.next}>; rel="next"`);
  expect(levelsOf(await as.auditor.rows(LEVELS))[2]).toBe('1100.00');

  ledger.setClock('2019-04-18T08:00:00Z');
  await ledger.import({ prices: 'date,code,close\n2019-04-17,BBB,23' }, CORRECTION);
  expect(levelsOf(await as.auditor.rows(LEVELS))[2]).toBe('1125.00');
  expect(levelsOf(await as.auditor.rows(first.body.next))).toEqual(['1100.00', '1125.00']);
  const earlier = `${LEVELS}?known-at=2019-04-18T17:30:00+10:00`;
  expect(levelsOf(await as.auditor.rows(earlier))[2]).toBe('1100.00');

  expect(levelsOf(await as.subscriber.rows(LEVELS))[2]).toBe('1100.00');
  await as.operator.command('recalculate');
  expect((await as.operator.post('/v1/rebuild')).status).toBe(200);
  expect((await as.subscriber.rows(LEVELS))[2]).toMatchObject({
    level: '1125.00',
    status: 'restated',
  });
});

test('a long list is compressed only for a caller who asks, and stays whole as the position moves', async () => {
  const { files, ranked } = marketFiles({
    seed: 2,
    securities: 300,
    from: '2019-08-29',
    through: '2019-08-30',
  });
  const { ledger, as } = await testServer();
  const family = { id: 'all', rulebook: 'custom' };
  await ledger.define({ ...family, base: { date: '2019-08-29', value: '1000' } });
  await ledger.import({ ...files, constituents: openingMembers(ranked, '2019-08-29', [family]) });
  const list = (coding: string) =>
    as.auditor.get('/v1/indices/all/constituents?on=2019-08-29', { 'accept-encoding': coding });

  for (const change of [async () => undefined, () => ledger.publish()]) {
    await change();
    const compressed = await list('br, gzip;q=0.5');
    expect(compressed.headers.get('content-encoding')).toBe('gzip');
    expect(Number(compressed.headers.get('content-length'))).toBeLessThan(
      compressed.text.length / 2,
    );
    expect(compressed.body).toMatchObject({ position: await ledger.head(), total: 300 });
    for (const coding of ['identity', 'gzip;q=0']) {
      const plain = await list(coding);
      expect(plain.headers.get('content-encoding')).toBeNull();
      expect(plain.text).toBe(compressed.text);
    }
  }
});

test('whatever the server has kept, it answers as the ledger does after each change', async () => {
  const { files, ranked } = marketFiles({
    seed: 2,
    securities: 4,
    from: '2018-01-02',
    through: '2019-08-30',
  });
  const { ledger, as } = await testServer();
  const family = { id: 'all', rulebook: 'custom' };
  await ledger.define({ ...family, base: { date: '2018-01-02', value: '1000' } });
  await ledger.import({ ...files, constituents: openingMembers(ranked, '2018-01-02', [family]) });
  const { code } = ranked[0]!;
  const close = (date: string) =>
    ledger.import({ prices: `date,code,close\n${date},${code},7` }, CORRECTION);
  const rename = `date,code,action,other\n2019-09-02,${code},rename,NEW`;
  const questions: [string, Record<string, string>][] = [
    ['levels', {}],
    ['levels', { from: '2018-03-01', to: '2018-12-31' }],
    ['levels', { from: '2018-11-05', to: '2019-02-01' }],
    ['constituents', {}],
    ['constituents', { on: '2018-12-31' }],
    ['constituents', { on: '2019-08-30', 'next-open': 'true' }],
  ];
  for (const change of [
    async () => undefined,
    () => ledger.publish(),
    () => close('2019-02-01'),
    () => ledger.recalculate(),
    () => close('2018-12-31'),
    () => ledger.recalculate(),
    () => ledger.import({ actions: rename }),
    () => as.admin.command('create-token', { name: 'Feed', roles: ['operator'] }),
  ]) {
    await change();
    for (const [name, given] of questions) {
      const { body } = await as.auditor.get(
        `/v1/indices/all/${name}?${new URLSearchParams(given)}`,
      );
      expect(body.rows).toEqual(jsonRows(await ledger.answer(name, { id: 'all', ...given })));
      expect(body.position).toBe(await ledger.head());
    }
  }
});
