import { marketFiles } from '../../../domain/generation/generated-market';
import { openingMembers } from '../../../domain/generation/opening-members';
import { exchangeMoment } from '../../../domain/calendar/exchange-time';
import { follow } from '../../support/event-stream';
import { plainLevels } from '../../support/plain-calculation';
import { filesOf, randomScenario, WEIGHTINGS } from '../../support/random-scenario';
import { testServer, type TestServer } from '../../support/server';
import { testLedger } from '../../support/test-ledger';

/** Trades a day whose last ticks are the given closes. */
async function trade({ ledger, as }: TestServer, day: string, closes: string[][]) {
  for (const time of ['10:00', '16:12']) {
    ledger.setClock(exchangeMoment(day, time));
    const ticks = closes.map(([code, close]) => ({ code, price: time < '16' ? '1' : close }));
    expect((await as.operator.post('/v1/ticks', { ticks })).body).toMatchObject({ warnings: [] });
  }
  ledger.setClock(exchangeMoment(day, '16:15'));
}

const UNLIMITED = { 'live-move-limit': '1000000000000000000' };

test('through every kind of action, the close is what a separate calculation gives', async () => {
  const scenario = randomScenario(3);
  const { days, rows, definitions } = scenario;
  const server = await testServer(await testLedger({ now: exchangeMoment(days[0]!, '18:00') }));
  await server.ledger.define(...definitions.map((each) => ({ ...each, parameters: UNLIMITED })));
  await server.ledger.import(filesOf(scenario));
  const expected = WEIGHTINGS.map((weighting) => plainLevels(scenario, weighting));
  const lastOf = (kind: string, action?: string) =>
    rows[kind]!.findLast((row) => row.action === action)!.date!;
  const eventful = new Set([
    ...['split', 'special-dividend', 'spin-off', 'rights', 'delist'].map((each) =>
      lastOf('actions', each),
    ),
    ...['shares', 'iwf', 'constituents'].map((kind) => lastOf(kind)),
    ...rows.dividends!.slice(0, 4).map(({ date }) => date!),
    // The first day after a rebalancing.
    '2008-03-25',
  ]);

  for (const [at, day] of [...days.entries()].filter(([, each]) => eventful.has(each))) {
    const closes = rows.prices!.filter(({ date }) => date === day);
    await trade(
      server,
      day,
      closes.map(({ code, close }) => [code!, close!]),
    );
    const shown = await server.as.operator.rows('/v1/live');
    expect(shown.map(({ date, state, levels }) => ({ date, state, levels }))).toEqual(
      expected.map((closes) => ({
        date: day,
        state: 'closed',
        levels: Object.fromEntries(
          Object.entries(closes[at]!).map(([variant, level]) => [variant, level.toFixed(2)]),
        ),
      })),
    );
  }
});

test("an FTSE family's streamed close is what the end-of-day run then publishes", async () => {
  const [base, eve, day] = ['2021-07-01', '2021-07-13', '2021-07-14'];
  const { files, ranked } = marketFiles({ seed: 5, securities: 60, from: base, through: day });
  const [bought, paying, splitting, leaving, issuing, halted] = ranked.map(({ code }) => code);
  const lines = files.prices!.trim().split('\n');
  const today = lines.filter((line) => line.startsWith(day));
  const family = { id: 'ftse', rulebook: 'ftse-asfa' };
  const server = await testServer();
  const { ledger } = server;
  ledger.setClock(exchangeMoment(eve, '18:00'));
  await ledger.define({ ...family, base: { date: base, value: '1000' }, parameters: UNLIMITED });
  await ledger.import({
    ...files,
    prices: lines.filter((line) => !line.startsWith(day)).join('\n'),
    constituents: openingMembers(ranked, base, [family]),
  });
  await ledger.import({
    dividends: `date,code,amount,franking\n${day},${paying},0.04,100`,
    actions: `date,code,action,new,old,amount\n${day},${splitting},split,11,10,\n${day},${leaving},delist,,,3\n${day},${halted},suspend,,,`,
    'buy-backs': `date,code,shares,price,capital,dividend,tax-value\n${day},${bought},1000000,2,0.5,1.5,2.2`,
    // With four days' notice, the run that publishes the day is the first to count these shares.
    shares: `date,code,shares\n2021-07-08,${issuing},90000000000`,
  });
  await ledger.publish('2021-07-06');

  await trade(
    server,
    day,
    today.map((line) => line.split(',').slice(1)),
  );
  const stream = await follow(`${server.url}/v1/live/stream`, server.as.subscriber.token!);
  const streamed = (await stream.next())!;
  await ledger.import({ prices: [lines[0], ...today].join('\n') });
  await ledger.publish();
  const { events } = (await ledger.ledger.view()).book;
  expect(events.filter(({ type }) => type === 'index-shares-set').at(-1)).toMatchObject({
    date: day,
    data: { code: issuing },
  });

  const published = Object.entries<any>((events.at(-1)!.data as any).levels);
  expect(published.length).toBeGreaterThan(30);
  expect(
    streamed.map(({ index, date, message, levels }) => [index, date, message, levels]).sort(),
  ).toEqual(
    published
      .map(([index, levels]) => [
        index,
        day,
        'CLOSE',
        Object.fromEntries(
          Object.entries(levels).filter(([variant]) => !variant.includes('unrealised')),
        ),
      ])
      .sort(),
  );
});
