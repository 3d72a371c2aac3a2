import { governed, type Governed } from '../support/committee';
import type { Rulebook } from '../support/memory/committee';
import { follow } from '../support/event-stream';
import { type Client, testServer, type TestServer } from '../support/server';

// Two ledgers differ only by what is confidential. Whatever a subscriber asks, both must answer alike.

const [TODAY, TOMORROW, LATER] = ['2019-06-12', '2019-06-13', '2019-06-24'];

/** Published through today, with one change that is announced. */
async function publicLedger(rulebook: Rulebook) {
  const g = await governed(rulebook);
  await g.addPanel();
  await g.decide(
    { action: 'set-iwf', code: 'BBB', iwf: '0.5', effective: '2019-04-15' },
    { id: 'past', announce: true },
  );
  await g.decide(
    { action: 'set-iwf', code: 'AAA', iwf: '0.9', effective: TOMORROW },
    { id: 'coming', announce: true },
  );
  g.at(TODAY, '17:00');
  await g.publish(TODAY);
  return g;
}

async function recordSecrets(g: Governed, rulebook: Rulebook) {
  await g.send('attach-paper', { name: 'offer.txt', content: btoa('An offer for CCC') });
  if (rulebook !== 'custom')
    await g.decide(
      { action: 'approve-review', period: '2019-06' },
      { announce: { at: `${TOMORROW}T16:15`, shortNotice: 'Met late' } },
    );
  await g.decide({ action: 'exclude', code: 'CCC', effective: TOMORROW }, { id: 'secret' });
  await g.decide([
    { action: 'postpone-change', code: 'AAA', date: TOMORROW, until: LATER },
    { action: 'set-shares', code: 'BBB', shares: '7000000', effective: TOMORROW },
    { action: 'set-price', code: 'AAA', date: TOMORROW, price: '1' },
    { action: 'withhold-publication', date: TOMORROW },
    { action: 'cease-index', index: g.index, effective: LATER },
    { action: 'amend-rules', effective: TOMORROW, parameters: { 'tax-rate-super': '0.2' } },
  ]);
  const { id } = await g.send('announce-decision', {
    decision: 'secret',
    at: `${TOMORROW}T08:00`,
    shortNotice: 'Urgent',
  });
  await g.send('cancel-announcement', { announcement: id, reason: 'Not confirmed' });
  await g.define({
    id: 'new',
    name: 'A launch',
    rulebook: 'custom',
    base: { date: LATER, value: '100' },
  });
}

/** An upheld complaint, and a corrected close, that change published levels and are not yet restated. */
async function recordUnsettled(g: Governed) {
  await g.send('lodge-complaint', {
    id: 'protest',
    decision: 'past',
    by: 'A fund',
    statement: 'Wrong',
  });
  await g.decide({ action: 'uphold-appeal', appeal: 'protest' }, { body: 'panel' });
  await g.import(
    { prices: `date,code,close\n${TODAY},AAA,14` },
    { reason: 'price', note: 'Revised' },
  );
}

/** Every request that the OpenAPI document lets a subscriber, or anyone, make: each parameter in turn. */
async function requestsFor(
  { anonymous }: TestServer,
  index: string,
  head: number,
): Promise<string[]> {
  const days = ['2019-04-12', TODAY, TOMORROW, LATER, '2999-01-01'];
  const indices = [index, 'new', 'A launch', 'nothing'];
  const samples: Record<string, string[]> = {
    id: indices,
    index: indices,
    family: ['fam', 'new', 'nothing'],
    on: days,
    from: days,
    to: days,
    'known-at': [`${head}`, `${head + 1}`, '999999', `${LATER}T00:00:00Z`],
    variant: ['price', 'nothing'],
    decimals: ['20'],
    limit: ['1'],
    offset: ['2'],
  };
  // A parameter that is new to this test fails it, until it has samples here.
  const valuesOf = ({ name, schema }: any): string[] =>
    (schema.enum ?? samples[name]).map(encodeURIComponent);

  const { paths } = (await anonymous.get('/openapi.json')).body;
  return Object.entries<any>(paths).flatMap(([path, { get }]) => {
    if (!get || get['x-roles']?.includes('subscriber') === false) return [];
    const parameters: any[] = get.parameters ?? [];
    const addresses = parameters
      .filter((each) => each.in === 'path')
      .reduce(
        (some: string[], each) =>
          some.flatMap((one) =>
            valuesOf(each).map((value) => one.replace(`{${each.name}}`, value)),
          ),
        [path],
      );
    const queries = parameters
      .filter((each) => each.in === 'query')
      .flatMap((each) => valuesOf(each).map((value) => `?${each.name}=${value}`));
    return addresses.flatMap((address) => ['', ...queries].map((query) => address + query));
  });
}

async function answer(url: string, subscriber: Client, request: string) {
  const isStream = request.startsWith('/v1/live/stream');
  const reply = await subscriber.send(isStream ? 'HEAD' : 'GET', request);
  const { status, text } = reply;
  const headers = [...reply.headers].filter(([name]) => name !== 'date');
  const first =
    request === '/v1/live/stream' &&
    (await (await follow(url + request, subscriber.token!)).next());
  return JSON.stringify({ status, headers, text, first });
}

test.each<Rulebook>(['custom', 'sp-asx', 'ftse-asfa'])(
  'under %s, no route tells a subscriber of what is unannounced',
  async (rulebook) => {
    const [plain, secretive] = [await publicLedger(rulebook), await publicLedger(rulebook)];
    const servers = [await testServer(plain), await testServer(secretive)];
    const requests = await requestsFor(servers[0]!, plain.index, await plain.head());
    const answers = async ({ url, as }: TestServer) => {
      const all = new Map<string, string>();
      for (const request of requests) all.set(request, await answer(url, as.subscriber, request));
      return all;
    };
    const expected = await answers(servers[0]!);
    const differing = async () =>
      [...(await answers(servers[1]!))]
        .filter(([request, given]) => given !== expected.get(request))
        .map(([request]) => request);

    await recordSecrets(secretive, rulebook);
    expect(await differing()).toEqual([]);
    await recordUnsettled(secretive);
    expect(await differing()).toEqual([]);

    // The same comparison does see a change once it is announced.
    await secretive.send('announce-decision', { decision: 'secret', shortNotice: 'Urgent' });
    expect(await differing()).toEqual(
      expect.arrayContaining([
        '/v1/announcements',
        '/v1/families/fam/daily-files/next-open',
        '/v1/families/fam/daily-files/actions',
      ]),
    );
  },
);

test('a subscriber does not learn of an analyst who is yet to join', async () => {
  const g = await governed();
  await g.define({ id: 'desk', rulebook: 'research', base: { date: '2019-04-01', value: '1000' } });
  await g.import({
    analysts: 'date,analyst,status\n2019-04-01,Banks,lead\n2019-05-01,Mining,lead',
    recommendations: 'date,code,analysts,recommendation\n2019-04-01,AAA,Banks,Buy',
  });
  await g.publish('2019-04-02');
  const { subscriber, auditor } = (await testServer(g)).as;
  for (const path of ['/v1/indices', '/v1/indices/nothing/levels']) {
    expect((await auditor.get(path)).text).toContain('desk-mining');
    expect((await subscriber.get(path)).text).not.toContain('desk-mining');
  }
  expect((await subscriber.get('/v1/indices/desk-mining/levels')).status).toBe(404);
  expect(await subscriber.rows('/v1/indices/desk-banks/levels')).toHaveLength(2);
});
