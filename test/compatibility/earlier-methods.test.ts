import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { scratch } from '../support/scratch';
import { testLedger } from '../support/test-ledger';

/**
 * The first release made this ledger, and published it through 3 July 2019 at 08:00 UTC.
 *
 * - `ftse-all` bought 1,000 AAA and 1,000 BBB at $10 in June 2018, and 1,000 AAA more in October. From
 *   28 June 2019 they close at $15 and $5. `cgt-annual-sale` is 0.5 from 1 July.
 * - `asx-100-ew` holds three companies. CCC doubles, and leaves with DDD after 2 July. FFF, the larger
 *   of their replacements, gains 10% on 3 July.
 * - `desk` has one Sell, on a stock that rises by 120% on 2 July.
 */
async function upgraded(now: string) {
  const file = readFileSync(join(__dirname, 'method-1/ledger.db.br'));
  const ledger = await testLedger({
    now,
    data: scratch({ 'ledger.db': brotliDecompressSync(file) }),
  });
  const official = async (id: string, from: string, variant?: string) =>
    (await ledger.rows('levels', { id, from, variant })).map(({ published }) => published);
  return {
    ...ledger,
    official,
    duties: async () =>
      (await ledger.rows('docket', { kind: 'method' })).map(({ subject }) => subject),
    isSound: async () => (await ledger.answer('verify')).details.sound,
    /** FFF gains another 10%. */
    async publishNextDay() {
      const closes = Object.entries({ AAA: 15, BBB: 5, EEE: 10, FFF: 12.1, GGG: 10, HHH: 22 });
      const rows = closes.map(([code, close]) => `2019-07-04,${code},${close}`);
      await ledger.import({ prices: ['date,code,close', ...rows].join('\n') });
      return ledger.publish();
    },
    async decide(family: string, action: object) {
      const people = ['Chair', 'Member A', 'Member B', 'Member C', 'Member D'];
      const members = people.map((person, at) => ({
        person,
        office: at === 0 ? 'chair' : 'member',
        represents: at < 3 ? 'S&P' : 'ASX',
      }));
      const item = { title: 'The method', clause: 'Policy', rationale: 'A view', for: 'all' };
      return ledger.record([
        { command: 'establish-body', id: family, families: [family], from: '2019-07-01', members },
        {
          command: 'hold-meeting',
          id: `${family}-july`,
          body: family,
          present: people,
          items: [{ ...item, actions: [action] }],
        },
      ]);
    },
  };
}

const NEXT_DAY = '2019-07-04T08:00:00.000Z';
const TOO_LATE = '2019-07-31T08:00:00.000Z';
const DESK = ['desk', 'desk-analyst-a'];

test('an upgrade changes no level, and the docket names those that the mended method would', async () => {
  const ledger = await upgraded(TOO_LATE);
  expect(await ledger.isSound()).toBe(true);
  const levels = await ledger.rows('levels', { id: 'ftse-all', variant: 'super-cgt-unrealised' });
  expect(levels.map(({ level }) => level)).toEqual(levels.map(({ published }) => published));

  expect(await ledger.duties()).toEqual(
    expect.arrayContaining(['ftse-all', 'asx-100-ew', ...DESK, 'short-capital']),
  );
  const differences = await ledger.rows('differences');
  const of = (id: string, day: string) =>
    differences
      .filter(({ index, date }) => index === id && date === day)
      .map(
        ({ variant, published, corrected, route }) =>
          `${variant} ${published} ${corrected} ${route}`,
      );
  // 1166.67 less tax of 500 on 35,000, not 750.
  expect(of('ftse-all', '2019-06-28')).toEqual(['super-cgt-unrealised 1141.67 1150.00 restate']);
  // A fifth is sold for a net gain of 1,000, and not a half. Selling the rest would cost 450.
  expect(of('ftse-all', '2019-07-01')).toEqual([
    'super-cgt-realised 1158.33 1163.33 restate',
    'super-cgt-unrealised 1145.92 1148.38 restate',
  ]);
  // FFF takes CCC's half of 1333.33, not three eighths.
  expect(of('asx-100-ew', '2019-07-03')).toEqual(['price 1383.33 1400.00 committee']);
  expect(of('desk', '2019-07-02')).toEqual(['total-return -200.00 0.00 committee']);
});

test('publish goes on from the levels that stand, by the mended method', async () => {
  const ledger = await upgraded(TOO_LATE);
  const before = await ledger.head();
  const { warnings } = await ledger.publishNextDay();
  expect(warnings.join('\n')).toContain('asx: the mended method gives 1 published level otherwise');
  // FFF was bought for 500 points, and goes from 550 to 605.
  expect(await ledger.official('asx-100-ew', '2019-07-03')).toEqual(['1383.33', '1438.33']);
  expect(await ledger.official('desk', '2019-07-03')).toEqual(['-200.00', '0.00']);
  // Half was sold. The rest would gain 5,000 on new lots, less a loss of 2,500: tax of 375.
  const unrealised = await ledger.official('ftse-all', '2019-07-04', 'super-cgt-unrealised');
  expect(unrealised).toEqual(['1145.92']);
  expect(await ledger.duties()).toContain('asx-100-ew');
  expect(await ledger.isSound()).toBe(true);
  const [then] = await ledger.rows('levels', { id: 'desk', from: '2019-07-03', knownAt: before });
  expect(then.level).toBe('-200.00');
});

test('recalculate settles what policy allows, and leaves the rest without failing', async () => {
  const ledger = await upgraded(TOO_LATE);
  await ledger.publishNextDay();
  const { warnings } = await ledger.record({ command: 'recalculate' });
  expect(warnings.filter((each) => each.includes('mended method'))).toHaveLength(2);
  expect(await ledger.official('ftse-all', '2019-06-28', 'super-cgt-unrealised')).toEqual([
    '1150.00',
    ...Array(4).fill('1148.38'),
  ]);
  expect((await ledger.rows('restatements'))[0].reason).toBe('misapplied');
  expect(await ledger.duties()).toEqual(['asx-100-ew', ...DESK, 'short-capital']);
  expect((await ledger.record({ command: 'recalculate' })).events).toBe(0);
  expect(await ledger.isSound()).toBe(true);
});

test('within the window no decision is needed', async () => {
  const ledger = await upgraded(NEXT_DAY);
  await ledger.record({ command: 'recalculate' });
  await ledger.publishNextDay();
  expect(await ledger.official('asx-100-ew', '2019-07-03')).toEqual(['1400.00', '1473.33']);
  expect(await ledger.duties()).toEqual(['short-capital']);
  expect(await ledger.isSound()).toBe(true);
});

test.each([
  ['restate', ['1400.00', '1473.33']],
  // 1383.33 × 1473.33 ÷ 1400
  ['decline-restatement', ['1383.33', '1455.79']],
])('the committee can %s', async (action, levels) => {
  const ledger = await upgraded(TOO_LATE);
  await ledger.decide('asx', { action });
  await ledger.publishNextDay();
  expect(await ledger.official('asx-100-ew', '2019-07-03')).toEqual(levels);
  expect(await ledger.duties()).not.toContain('asx-100-ew');
  expect(await ledger.isSound()).toBe(true);
});

test('a research family keeps its measure of a short until its committee amends it', async () => {
  const ledger = await upgraded(NEXT_DAY);
  const measure = async (on: string) =>
    (await ledger.rows('parameters', { family: 'desk', on })).find(
      ({ name }) => name === 'short-capital',
    ).value;
  const definition = {
    id: 'desk',
    rulebook: 'research',
    base: { date: '2019-07-01', value: '1000' },
  };
  expect((await ledger.define({ ...definition, variants: ['total-return'] })).events).toBe(0);

  const parameters = { 'short-capital': 'committed' };
  await ledger.decide('desk', { action: 'amend-rules', effective: '2019-07-08', parameters });
  expect([await measure('2019-07-05'), await measure('2019-07-08')]).toEqual([
    'market-value',
    'committed',
  ]);
  expect(await ledger.duties()).not.toContain('short-capital');
});
