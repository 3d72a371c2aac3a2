import { filesOf, randomScenario, WEIGHTINGS, Wide } from '../../../support/random-scenario';
import { smallIndex } from '../../../support/small-index';
import { refusalOf, testLedger } from '../../../support/test-ledger';

const brief = (rows: any[]) =>
  rows.map(({ item, code, points, divisor, value }) =>
    [item, code, points ?? divisor ?? value].filter(Boolean).join(' '),
  );
const total = (figures: (string | undefined)[]) =>
  figures.reduce((sum, figure) => sum.plus(figure ?? 0), new Wide(0)).toString();
const valueOf = (rows: any[], item: string) => rows.find((row) => row.item === item)?.value;
const close = (row: string) => ({ prices: `date,code,close\n${row}` });

/** CCC joins on the 18th, worth 1,100 at a level of 1100, so the divisor goes from 2 to 3. */
async function withEntrant() {
  const ledger = await smallIndex({ variants: ['price', 'total-return'] });
  await ledger.import({
    prices: 'date,code,close\n2019-04-17,CCC,110\n2019-04-18,CCC,113',
    constituents: 'date,index,code,change\n2019-04-18,two,CCC,add',
    dividends: 'date,code,amount\n2019-04-18,BBB,0.6',
  });
  await ledger.publish();
  return ledger;
}

describe('a level', () => {
  it("is each member's points, and each change of the divisor with its event", async () => {
    const ledger = await withEntrant();
    const rows = await ledger.rows('explain', { id: 'two', on: '2019-04-18' });
    expect(brief(rows)).toEqual([
      'previous-level 1100',
      'price AAA 33.333333333333',
      'price BBB -16.666666666666',
      'price CCC 10',
      'level 1126.666666666667',
      'published 1126.67',
      'previous-divisor 2',
      'joined CCC 1',
      'divisor 3',
    ]);
    const [joined] = await ledger.rows('log', { type: 'membership-changed', from: '2019-04-18' });
    expect(rows.find(({ item }) => item === 'joined').events).toBe(String(joined.position));
    const income = await ledger.rows('explain', { id: 'two', variant: 'total-return' });
    expect(brief(income)).toContain('income BBB 10');
  });

  it('is shared among the members on the base date, and refused before it', async () => {
    const ledger = await smallIndex();
    const rows = await ledger.rows('explain', { id: 'two', on: '2019-04-15' });
    expect(brief(rows)).toEqual(['member AAA 500', 'member BBB 500', 'level 1000', 'divisor 2']);
    expect((await refusalOf(ledger.rows('explain', { id: 'two', on: '2019-04-12' }))).code).toBe(
      'no-level',
    );
    const holiday = await ledger.answer('explain', { id: 'two', on: '2019-04-19' });
    expect(holiday.notes.join()).toContain('from 2019-04-18');
  });

  it.each([1, 2])(
    'adds up with nothing left over, on every day of a market of every action (%d)',
    async (seed) => {
      const scenario = randomScenario(seed);
      const ledger = await testLedger();
      await ledger.define(...scenario.definitions);
      await ledger.import(filesOf(scenario));
      for (const id of WEIGHTINGS) {
        for (const on of scenario.days.slice(1)) {
          const rows = await ledger.rows('explain', { id, on, variant: 'super' });
          const sumOf = (start: string, column: string) =>
            total([valueOf(rows, start), ...rows.map((row) => row[column])]);
          const leftOver = rows.filter(({ item }) =>
            ['other-return', 'carried-forward'].includes(item),
          );
          expect([
            id,
            on,
            sumOf('previous-level', 'points'),
            sumOf('previous-divisor', 'divisor'),
            leftOver,
          ]).toEqual([id, on, valueOf(rows, 'level'), valueOf(rows, 'divisor'), []]);
        }
      }
    },
  );
});

describe('a difference', () => {
  async function corrected() {
    const ledger = await smallIndex();
    const { position: since } = await ledger.publish();
    await ledger.import(close('2019-04-18,AAA,12.5'), { reason: 'price', note: 'First' });
    await ledger.import(close('2019-04-16,BBB,19'), { reason: 'price', note: 'Another day' });
    const middle = await ledger.head();
    await ledger.import(close('2019-04-18,BBB,20.0001'), { reason: 'price', note: 'Second' });
    return { ledger, since: String(since), middle };
  }

  it('between two points of knowledge is shared among the corrections that made it', async () => {
    const { ledger, since, middle } = await corrected();
    const given = { id: 'two', on: '2019-04-18', since };
    const rows = await ledger.rows('explain-difference', given);
    expect(brief(rows)).toEqual([
      'before 1125',
      'correction 25',
      'correction -24.9975',
      'after 1125.0025',
    ]);
    expect(rows[2].description).toContain('Second');
    const earlier = await ledger.rows('explain-difference', { ...given, knownAt: middle });
    expect(brief(earlier)).toEqual(['before 1125', 'correction 25', 'after 1150']);
  });

  it('leads from a published level to its restatement, rounding included', async () => {
    const { ledger } = await corrected();
    await ledger.import(close('2019-04-18,AAA,13'), { reason: 'price', note: 'Third' });
    const { position } = await ledger.recalculate();
    const rows = await ledger.rows('explain-restatement', {
      position: `${position}`,
      on: '2019-04-18',
    });
    expect(brief(rows)).toEqual([
      ...['published 1125.00', 'rounding 0', 'correction 25', 'correction -24.9975'],
      ...['correction 25', 'rounding -0.0025', 'restated 1150.00'],
    ]);
    const other = await refusalOf(ledger.rows('explain-restatement', { position: '1' }));
    expect(other.code).toBe('not-a-restatement');
  });

  it('sums exactly when corrections compound', async () => {
    const scenario = randomScenario(3);
    const ledger = await testLedger();
    await ledger.define(...scenario.definitions);
    await ledger.import(filesOf(scenario));
    const since = String((await ledger.publish()).position);
    for (const [day, code] of [
      [50, 'C0'],
      [10, 'C1'],
      [30, 'C2'],
    ] as const) {
      const actions = `date,code,action,new,old\n${scenario.days[day]},${code},split,13,11`;
      await ledger.import({ actions }, { reason: 'missed-event', note: 'Found late' });
    }
    const rows = await ledger.rows('explain-difference', { id: 'equal', since });
    expect(rows).toHaveLength(5);
    expect(total([valueOf(rows, 'before'), ...rows.map(({ points }) => points)])).toBe(
      valueOf(rows, 'after'),
    );
    const level = async (knownAt?: string) =>
      total([(await ledger.rows('levels', { id: 'equal', decimals: '12', knownAt })).at(-1).level]);
    expect([valueOf(rows, 'before'), valueOf(rows, 'after')]).toEqual([
      await level(since),
      await level(),
    ]);
  });
});

test("a security's story follows it through a rename, with each change of weight and its cause", async () => {
  const ledger = await withEntrant();
  await ledger.import({
    actions: 'date,code,action,other\n2019-04-23,CCC,rename,DDD',
    shares: 'date,code,shares\n2019-04-23,DDD,20',
    constituents: 'date,index,code,change\n2019-04-24,two,DDD,remove',
    prices: 'date,code,close\n2019-04-23,DDD,113\n2019-04-24,AAA,12',
  });
  const rows = await ledger.rows('story', { code: 'ddd', index: 'two' });
  // 1100 of 3300; then 1130 of 3380 becomes 2260 of 4510.
  expect(
    rows
      .filter(({ after }) => after)
      .map(({ date, item, before, after }) => [date, item, before, after]),
  ).toEqual([
    ['2019-04-18', 'joined', '0', '0.333333'],
    ['2019-04-23', 'reweighted', '0.33432', '0.501109'],
    ['2019-04-24', 'left', '0.501109', '0'],
  ]);
  expect(rows.find(({ item }) => item === 'reweighted').description).toContain('20 shares');
  expect(await ledger.rows('story', { code: 'CCC', index: 'two' })).toEqual(rows);
  expect((await refusalOf(ledger.rows('story', { code: 'ZZZ' }))).code).toBe('unknown-security');
});
