import { Ledger } from '../../../apps/ledger/store/ledger';
import { startApi } from '../../../apps/api/main';
import { follow } from '../../support/event-stream';
import { client, testServer } from '../../support/server';
import { smallIndex } from '../../support/small-index';

/** The first trading day after Easter 2019. The level at the close before was 1125. */
const DAY = '2019-04-23';
const at = (time: string, day = DAY) => `${day}T${time}+10:00`;

/** 100 AAA at 12 and 50 BBB at 21, over a divisor of 2. */
async function market(definition: object = {}) {
  const ledger = await smallIndex(definition);
  await ledger.publish();
  const server = await testServer(ledger);
  ledger.setClock(at('10:00:00'));
  const { operator } = server.as;
  const send = (...ticks: object[]) => operator.post('/v1/ticks', { ticks });
  return {
    ...server,
    operator,
    send,
    async tick(code: string, price: string) {
      const { status, body } = await send({ code, price });
      expect({ status, body }).toMatchObject({ status: 200 });
    },
    live: async (who = operator) => (await who.get('/v1/indices/two/live')).body,
    changes: async () =>
      (await ledger.ledger.view()).book.events
        .filter(({ type }) => type === 'live-state-changed')
        .map(({ data }: any) => data.change),
  };
}

test('a day runs from the last official level, through its ticks, to its close', async () => {
  const { ledger, tick, live, changes } = await market();
  expect(await live()).toEqual({
    index: 'two',
    family: 'two',
    state: 'closed',
    message: 'CLOSE',
    date: '2019-04-18',
    time: null,
    level: '1125.00',
    levels: { price: '1125.00' },
    official: true,
  });

  await tick('AAA', '12.5');
  const time = '2019-04-23T00:00:00.000Z';
  expect(await live()).toMatchObject({ state: 'firm', message: '', level: '1150.00', time });
  const head = await ledger.head();
  ledger.setClock(at('16:14:59.999'));
  await tick('BBB', '21.0002');
  // Exactly 1150.005, which binary floating point would round down.
  expect(await live()).toMatchObject({ state: 'firm', date: DAY, level: '1150.01' });
  expect(await ledger.head()).toBe(head);

  ledger.setClock(at('16:15:00'));
  const closed = { state: 'closed', message: 'CLOSE', date: DAY };
  expect(await live()).toMatchObject({ ...closed, level: '1150.01', official: false });
  expect(await changes()).toEqual(['opened', 'closed']);

  await ledger.import({ prices: `date,code,close\n${DAY},AAA,12.6\n${DAY},BBB,21` });
  await ledger.publish();
  expect(await live()).toMatchObject({ ...closed, level: '1155.00', official: true });

  ledger.setClock(at('10:30:00', '2019-04-24'));
  await tick('BBB', '22');
  expect(await live()).toMatchObject({ state: 'firm', date: '2019-04-24', level: '1180.00' });
});

describe('a tick is refused with its cause', () => {
  let server: Awaited<ReturnType<typeof market>>;
  beforeAll(async () => void (server = await market()));
  const refused = async (ticks: object[], status: number, code: string, detail: RegExp) => {
    const head = await server.ledger.head();
    const { body } = await server.send(...ticks);
    expect(body).toMatchObject({ status, code, detail: expect.stringMatching(detail) });
    expect(await server.ledger.head()).toBe(head);
    return body;
  };

  test.each([
    [at('17:30:00', '2019-04-18'), 'market-closed', /2019-04-18 are published/],
    [at('12:00:00', '2019-04-19'), 'market-closed', /2019-04-19, which is a holiday/],
    [at('12:00:00', '2019-04-20'), 'market-closed', /a weekend/],
    [at('09:59:59.999'), 'outside-market-hours', /09:59:59 in Sydney/],
    [at('16:15:00'), 'outside-market-hours', /16:15:00 in Sydney/],
    ['2019-12-02T22:59:59Z', 'outside-market-hours', /09:59:59 in Sydney/],
  ])('when it is sent at %s', async (now, code, detail) => {
    server.ledger.setClock(now);
    await refused([{ code: 'AAA', price: '12' }], 409, code, detail);
  });

  test.each([
    [at('12:00:00', '2019-04-22'), 'market-closed', /a holiday/],
    [at('12:00:00'), 'market-closed', /That day has closed/],
    [at('09:00:00', '2019-04-24'), 'outside-market-hours', /09:00:00/],
    [at('12:00:06', '2019-04-24'), 'tick-in-future', /has not come/],
  ])('when its own time is %s', async (time, code, detail) => {
    server.ledger.setClock(at('12:00:00', '2019-04-24'));
    const ticks = [
      { code: 'BBB', price: '21' },
      { code: 'AAA', price: '12', time },
    ];
    expect((await refused(ticks, 409, code, detail)).field).toBe('ticks.1.time');
  });

  test('when it is malformed, with every fault named', async () => {
    const ticks = [{ code: 'AAA', price: 0 }, { price: '1,5' }, { code: 'A', price: 1, size: 5 }];
    const { problems } = await refused(ticks, 400, 'invalid-ticks', /none was taken/);
    expect(problems.map(({ field }: any) => field)).toEqual([
      'ticks.0.price',
      'ticks.1.code',
      'ticks.1.price',
      'ticks.2.size',
    ]);
    await refused([], 400, 'invalid-ticks', /1 to 20,000/);
  });
});

test('a late tick and an unknown code change nothing, and are reported', async () => {
  const { ledger, send, live } = await market();
  ledger.setClock(at('11:00:00'));
  const { body } = await send(
    { code: 'aaa', price: 12.2, time: at('10:59:59') },
    { code: 'AAA', price: '13', time: at('10:59:58') },
    { code: 'CCC', price: '99' },
    { code: 'ZZZ', price: '1' },
  );
  expect(body).toEqual({ taken: 2, late: 1, unknown: ['ZZZ'], priced: 2, warnings: [] });
  expect(await live()).toMatchObject({ level: '1135.00', time: '2019-04-23T00:59:59.000Z' });
});

test.each([
  ['14.25', '1237.50', '14.250001'],
  ['9.75', '1012.50', '9.749999'],
])('AAA at %s is a move of just 10%%, and any more holds the index', async (edge, level, past) => {
  const { tick, live } = await market();
  await tick('AAA', edge);
  expect(await live()).toMatchObject({ state: 'firm', level });
  await tick('AAA', past);
  expect(await live()).toMatchObject({ state: 'held', message: 'HELD', level });
});

test('a hold lasts until its release, from which the limit is then measured', async () => {
  const { ledger, operator, as, tick, live, changes } = await market();
  const release = { index: 'two', reason: 'The exchange confirms the trade' };
  expect((await operator.post('/v1/commands/release-index', release)).body.code).toBe('not-held');
  await tick('AAA', '120');
  await tick('AAA', '12.1');
  expect(await live()).toMatchObject({
    state: 'held',
    level: '1125.00',
    reason: 'The price level moved from 1125.00 to 6525.00, past the limit of 10%',
  });
  expect(await live(as.subscriber)).not.toHaveProperty('reason');

  await tick('AAA', '19.5');
  await operator.command('release-index', release);
  expect(await live()).toMatchObject({ state: 'firm', level: '1500.00' });
  await tick('AAA', '22.5');
  expect(await live()).toMatchObject({ state: 'firm', level: '1650.00' });
  await tick('AAA', '22.6');
  ledger.setClock(at('16:20:00'));
  expect(await live()).toMatchObject({ state: 'held', level: '1650.00' });
  await operator.command('release-index', { family: 'two', reason: 'Confirmed' });
  expect(await live()).toMatchObject({ state: 'closed', level: '1655.00' });
  expect(await changes()).toEqual([
    'opened',
    'held',
    'released',
    'resumed',
    'held',
    'closed',
    'released',
  ]);
});

test('the hours and the limit are parameters', async () => {
  const parameters = { 'live-closes': '14:10', 'live-move-limit': '0.01' };
  const { ledger, tick, send, live } = await market({ parameters });
  await tick('AAA', '12.3');
  expect((await live()).state).toBe('held');
  ledger.setClock(at('14:10:00'));
  expect((await send({ code: 'AAA', price: '12' })).body.code).toBe('outside-market-hours');
  await expect(smallIndex({ parameters: { 'live-opens': '9am' } })).rejects.toThrow('cannot be');
});

test('a split that is recorded during the day counts at once', async () => {
  const { ledger, operator, tick, live } = await market();
  await tick('AAA', '6.1');
  expect((await live()).state).toBe('held');
  await ledger.import({ actions: `date,code,action,new,old\n${DAY},AAA,split,2,1` });
  await operator.command('release-index', { index: 'two', reason: 'The split is now recorded' });
  expect(await live()).toMatchObject({ state: 'firm', level: '1135.00' });
});

test('an indicative index goes on moving, until it is declared firm', async () => {
  const { operator, tick, live, changes } = await market();
  const fast = { family: 'two', reason: 'A fast market' };
  expect((await operator.post('/v1/commands/declare-indicative', fast)).body.code).toBe('not-live');
  await tick('AAA', '12');
  await operator.command('declare-indicative', fast);
  await operator.command('declare-indicative', fast);
  await tick('AAA', '13');
  expect(await live()).toMatchObject({ state: 'indicative', message: 'IND', level: '1175.00' });
  await operator.command('declare-firm', { index: 'two', reason: 'Orderly again' });
  expect(await live()).toMatchObject({ state: 'firm', level: '1175.00' });
  expect(await changes()).toEqual(['opened', 'indicative', 'firm']);
});

test('a day is indicative if the day before has no closes, or its run would be refused', async () => {
  const { ledger, tick, live } = await market();
  ledger.setClock(at('10:00:00', '2019-04-24'));
  await tick('AAA', '12');
  expect(await live()).toMatchObject({
    state: 'indicative',
    reason: `There are no closes for ${DAY}.`,
  });
  const correction = { reason: 'price', note: 'Misread' } as const;
  await ledger.import({ prices: 'date,code,close\n2019-04-18,BBB,21.2' }, correction);
  expect(await live()).toMatchObject({
    level: '1130.00',
    reason: expect.stringContaining('differs from its published levels'),
  });
});

describe('several nodes', () => {
  const RELEASE = { index: 'two', reason: 'Confirmed' };
  const running = new Set<() => Promise<void>>();
  afterEach(() => Promise.all([...running].map((stop) => stop())));

  async function anotherNode({ ledger, operator }: Awaited<ReturnType<typeof market>>) {
    const own = await Ledger.open({ data: ledger.data, clock: () => ledger.ledger.now() });
    const api = await startApi(own, { port: 0 });
    const node = client(api.url, operator.token);
    const stop = async () => (running.delete(stop), await api.close(), own.close());
    running.add(stop);
    const tick = async (code: string, price: string) =>
      (await node.post('/v1/ticks', { ticks: [{ code, price }] })).body;
    return Object.assign(node, { tick, stop });
  }

  test('give the same state, whichever takes a tick, and record each change once', async () => {
    const here = await market();
    const { tick, live, changes } = here;
    const there = await anotherNode(here);
    await tick('AAA', '12.5');
    expect(await live(there)).toMatchObject({ state: 'firm', level: '1150.00' });
    expect(await there.tick('BBB', '22')).toMatchObject({ priced: 2 });
    await there.tick('AAA', '12.4');
    expect(await live()).toMatchObject({ state: 'firm', level: '1170.00' });
    expect(await live(there)).toEqual(await live());

    await Promise.all([tick('AAA', '20'), there.tick('AAA', '20')]);
    expect(await live(there)).toMatchObject({ state: 'held', level: '1170.00' });
    await there.command('release-index', RELEASE);
    for (const each of await Promise.all([live(), live(there)]))
      expect(each).toMatchObject({ state: 'firm', level: '1550.00' });
    expect(await changes()).toEqual(['opened', 'held', 'released', 'resumed']);
  });

  test('after a restart, have the prices and measure the limit from the same level', async () => {
    const here = await market();
    const first = await anotherNode(here);
    await first.tick('AAA', '19.5');
    await first.command('release-index', RELEASE);
    await first.tick('AAA', '22.5');
    await first.stop();
    expect(await here.live()).toMatchObject({ state: 'firm', level: '1650.00' });
    // Past 10% from the 1500 at which it resumed, and far within 10% of 1650.
    await here.tick('BBB', '21.01');
    expect(await here.live()).toMatchObject({ state: 'held', level: '1650.00' });
  });

  test('close a day whose node has gone, and keep no ticks past the next opening', async () => {
    const here = await market();
    const first = await anotherNode(here);
    await first.tick('AAA', '13');
    await first.stop();
    here.ledger.setClock(at('08:00:00', '2019-04-24'));
    expect(await here.live()).toMatchObject({ state: 'closed', date: DAY, level: '1175.00' });
    here.ledger.setClock(at('10:00:00', '2019-04-24'));
    await here.tick('BBB', '22');
    expect(await here.live()).toMatchObject({ date: '2019-04-24', level: '1150.00' });
    expect(await here.ledger.ledger.storage.store.blobs.keys(`live/${DAY}`)).toEqual([]);
  });
});

test('the stream gives each change of level and state, and ends with its token', async () => {
  const { ledger, url, as, tick } = await market();
  const stream = await follow(`${url}/v1/live/stream?index=two`, as.subscriber.token!);
  expect(await stream.next()).toMatchObject([{ state: 'closed', level: '1125.00' }]);
  await tick('AAA', '13');
  expect(await stream.next()).toMatchObject([{ state: 'firm', level: '1175.00' }]);
  await tick('AAA', '130');
  const [held] = (await stream.next())!;
  expect(held).toMatchObject({ message: 'HELD', level: '1175.00' });
  expect(held).not.toHaveProperty('reason');
  await tick('AAA', '13.1');
  ledger.setClock(at('16:15:00'));
  await as.operator.get('/v1/live');
  await ledger.record({ command: 'release-index', index: 'two', reason: 'A slip of the feed' });
  expect(await stream.next()).toMatchObject([{ message: 'CLOSE', level: '1180.00' }]);

  await as.admin.command('revoke-token', { token: as.subscriber.token!.split('_')[1] });
  expect(await stream.next()).toBeUndefined();
  expect((await as.auditor.get('/v1/live/stream?index=three')).status).toBe(404);
});
