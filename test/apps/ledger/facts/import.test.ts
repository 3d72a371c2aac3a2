import { smallIndex } from '../../../support/small-index';
import { refusalOf, testLedger } from '../../../support/test-ledger';

const FIX = { reason: 'misapplied', note: 'A slip' } as const;
const ACTIONS = 'date,code,action,new,old,amount,other';

test('a 7-for-1 split of 100 shares gives 700, and a half share rounds up', async () => {
  const ledger = await smallIndex();
  await ledger.import({
    actions: `${ACTIONS}\n2019-04-17,AAA,split,7,1,,\n2019-04-17,BBB,split,1,4,,`,
  });
  const members = await ledger.rows('constituents', { id: 'two', on: '2019-04-17' });
  expect(members.map(({ shares }) => shares)).toEqual(['700', '13']);
});

test('a level that is exactly half a cent rounds up, although its divisor has no finite expansion', async () => {
  const ledger = await smallIndex({ base: { date: '2019-04-15', value: '3000' } });
  await ledger.import({ prices: 'date,code,close\n2019-04-23,AAA,10.0001\n2019-04-23,BBB,20' });
  expect((await ledger.column('level')).at(-1)).toBe('3000.02');
});

describe('a code that another company reuses', () => {
  const reuse = {
    securities: 'code,name,listed\nBBB,New Beta,2019-04-24',
    actions: `${ACTIONS}\n2019-04-18,BBB,delist,,,,`,
    shares: 'date,code,shares\n2019-04-24,BBB,7',
    prices:
      'date,code,close\n2019-04-23,AAA,12\n2019-04-24,AAA,12\n2019-04-24,BBB,500\n2019-04-26,AAA,12',
  };

  test('mixes no history', async () => {
    const ledger = await smallIndex();
    const { warnings } = await ledger.import({
      ...reuse,
      constituents: 'date,index,code,change\n2019-04-26,two,BBB,add',
    });
    // Its first close, far from the first holder's last, is no move.
    expect(warnings).toEqual([expect.stringContaining('2019-04-26: No close for 1 of')]);
    expect((await ledger.column('level')).slice(3)).toEqual(Array(4).fill('1125.00'));
    expect(await ledger.rows('constituents', { id: 'two', on: '2019-04-18' })).toMatchObject([
      {},
      { name: 'Beta', shares: '50', close: '21' },
    ]);
    expect(await ledger.rows('constituents', { id: 'two', on: '2019-04-26' })).toMatchObject([
      {},
      { name: 'New Beta', shares: '7', close: '500' },
    ]);
    expect((await ledger.import(reuse)).events).toBe(0);
  });

  test("does not lend the first company's close to the second", async () => {
    const ledger = await smallIndex();
    await ledger.import({
      ...reuse,
      constituents: 'date,index,code,change\n2019-04-24,two,BBB,add',
    });
    expect((await refusalOf(ledger.column('level'))).code).toBe('missing-close');
  });

  test('is refused while the first company still has it', async () => {
    const ledger = await smallIndex();
    const { details } = await refusalOf(ledger.import({ securities: reuse.securities }));
    expect(details.problems![0]!.message).toContain('still belongs to Beta');
  });
});

test('two companies can swap codes, and prices recorded earlier follow', async () => {
  const ledger = await smallIndex();
  await ledger.import({ prices: 'date,code,close\n2019-04-23,AAA,21\n2019-04-23,BBB,12' });
  const swap = {
    actions: `${ACTIONS}\n2019-04-23,AAA,rename,,,,BBB\n2019-04-23,BBB,rename,,,,AAA`,
  };
  await ledger.import(swap);
  expect((await ledger.column('level')).at(-1)).toBe('1125.00');
  expect((await ledger.import(swap)).events).toBe(0);
});

test("an unscheduled closure moves that day's action and dividend to the next trading day", async () => {
  const ledger = await smallIndex({ variants: ['price', 'total-return'] });
  await ledger.import({
    holidays: 'date,calendar,name\n2019-04-23,asx,Outage',
    actions: `${ACTIONS}\n2019-04-23,AAA,split,2,1,,`,
    dividends: 'date,code,amount\n2019-04-23,BBB,1',
    prices: 'date,code,close\n2019-04-24,AAA,6\n2019-04-24,BBB,20',
  });
  expect((await ledger.column('level')).slice(3)).toEqual(['1125.00', '1100.00']);
  expect((await ledger.column('level', { variant: 'total-return' })).slice(3)).toEqual([
    '1125.00',
    '1125.00',
  ]);
});

describe('bad rows', () => {
  test.each([
    ['shares', 'date,code,shares\n2019-04-23,XXX,5', 'XXX is not a known code'],
    ['shares', 'date,code,shares\n2019-04-23,AAA,5.5', 'whole number'],
    ['shares', 'date,code,shares\n2019-04-23,AAA,0', 'above 0'],
    ['shares', 'date,code,shares\n2019-04-15,AAA,101', 'contradicts event'],
    ['iwf', 'date,code,iwf\n2019-04-23,AAA,1.01', 'from 0 to 1'],
    ['prices', 'date,code,close\n2019-04-19,AAA,12', 'a holiday'],
    ['prices', 'date,code,close\n2019-04-20,AAA,12', 'a Saturday'],
    ['prices', 'date,code,close\n2019-04-18,AAA,13', 'recorded as 12'],
    ['dividends', 'date,code,amount\n2019-04-18,AAA,11', 'at or above the previous close of 11'],
    ['dividends', 'date,code,amount,franking\n2019-04-18,AAA,1,101', 'from 0 to 100'],
    ['dividends', 'date,code,amount,paid\n2019-04-18,AAA,1,2019-04-17', 'before its ex-date'],
    [
      'actions',
      `${ACTIONS}\n2019-04-18,AAA,capital-return,,,11,`,
      'at or above the previous close',
    ],
    ['actions', `${ACTIONS}\n2019-04-18,AAA,spin-off,1,2,22,NEW`, 'at or above the previous close'],
    ['actions', `${ACTIONS}\n2019-04-18,AAA,split,2,,,`, 'old is missing'],
    ['actions', `${ACTIONS}\n2019-04-18,AAA,split,2,1,5,`, 'has no amount'],
    ['actions', `${ACTIONS}\n2019-04-18,AAA,merge,,,,`, 'Use one of: split'],
    ['actions', `${ACTIONS}\n2019-04-18,AAA,rename,,,,BBB`, 'BBB belongs to Beta'],
    ['constituents', 'date,index,code,change\n2019-04-18,two,AAA,add', 'already in two'],
    ['constituents', 'date,index,code,change\n2019-04-18,two,CCC,remove', 'is not in two'],
    ['constituents', 'date,index,code,change\n2019-04-18,three,CCC,add', 'no index three'],
    ['securities', 'code,name\nAAA,Another', 'contradicts event'],
  ])('%s: %j', async (kind, text, cause) => {
    const ledger = await smallIndex();
    const head = await ledger.head();
    const { details } = await refusalOf(ledger.import({ [kind]: text }));
    expect(details.problems).toEqual([
      {
        file: expect.stringContaining(`${kind}.csv`),
        row: 2,
        message: expect.stringContaining(cause),
      },
    ]);
    expect(await ledger.head()).toBe(head);
  });

  test('are all named at once, up to 100, and the good ones are not recorded', async () => {
    const ledger = await smallIndex();
    const head = await ledger.head();
    const unknown = Array.from({ length: 150 }, (_, n) => `2019-04-23,X${n},1`).join('\n');
    const { message, details } = await refusalOf(
      ledger.import({
        shares: `date,code,shares\n2019-04-23,AAA,1\n${unknown}`,
        iwf: 'date,code,iwf\n2019-04-23,AAA,0.5',
      }),
    );
    expect(message).toContain('150 rows');
    expect(details.problems).toHaveLength(100);
    expect(await ledger.head()).toBe(head);
  });

  test('two rows that disagree are refused, also as a correction', async () => {
    const ledger = await smallIndex();
    const { details } = await refusalOf(
      ledger.import({ iwf: 'date,code,iwf\n2019-04-23,AAA,0.5\n2019-04-23,AAA,0.6' }, FIX),
    );
    expect(details.problems![0]).toMatchObject({
      row: 3,
      message: expect.stringContaining('contradicts row 2'),
    });
  });

  test('a dividend that is too large is found when its previous close comes later', async () => {
    const ledger = await smallIndex();
    await ledger.import({ dividends: 'date,code,amount\n2019-04-24,CCC,5' });
    const { details } = await refusalOf(
      ledger.import({ prices: 'date,code,close\n2019-04-23,CCC,5' }),
    );
    expect(details.problems![0]!.message).toContain('dividend of CCC');
  });
});

describe('a published day', () => {
  test.each([
    ['shares', 'date,code,shares\n2019-04-17,CCC,99\n2019-04-17,AAA,101', 3],
    ['actions', `${ACTIONS}\n2019-04-18,BBB,split,2,1,,`, 2],
    ['holidays', 'date,calendar,name\n2019-04-17,asx,Outage', 2],
    ['constituents', 'date,index,code,change\n2019-04-17,two,BBB,remove', 2],
  ])('is not changed by late %s without a correction', async (kind, text, row) => {
    const ledger = await smallIndex();
    await ledger.publish();
    const { details } = await refusalOf(ledger.import({ [kind]: text }));
    expect(details.problems).toMatchObject([
      { row, message: expect.stringContaining('--correct') },
    ]);
    expect((await ledger.import({ [kind]: text }, FIX)).events).toBeGreaterThan(0);
  });

  test('takes late facts that do not change it', async () => {
    const ledger = await smallIndex();
    await ledger.publish();
    const { events } = await ledger.import({
      prices: 'date,code,close\n2019-04-12,AAA,9\n2019-04-17,CCC,3',
      securities: 'code,name\nDDD,Delta',
    });
    expect(events).toBe(3);
    expect(await ledger.rows('differences')).toEqual([]);
  });
});

describe('warnings', () => {
  const closes = (price: string) => `date,code,close\n2019-04-23,AAA,${price}\n2019-04-23,BBB,21`;
  test.each([
    [{ prices: closes('12.5') }, []],
    [{ actions: 'date,code,action,Exit price\n2019-04-23,AAA,delist,0' }, ['amount=Exit price']],
    [{ prices: closes('18.01') }, ['AAA moved by more than half']],
    [{ prices: closes('6.1') }, ['a 2-for-1 split that is not recorded']],
    [{ prices: closes('4'), actions: `${ACTIONS}\n2019-04-23,AAA,split,3,1,,` }, []],
    [
      { prices: closes('4'), actions: `${ACTIONS}\n2019-04-23,AAA,split,1,3,,` },
      ['the ratio is inverted'],
    ],
  ])('%j', async (files, expected) => {
    const { warnings } = await (await smallIndex()).import(files);
    expect(warnings).toEqual(expected.map((text) => expect.stringContaining(text)));
  });
});

test('publishing warns of a day on which only other companies have closes', async () => {
  const ledger = await smallIndex();
  await ledger.import({ prices: 'date,code,close\n2019-04-23,CCC,5\n2019-04-24,AAA,12' });
  expect((await ledger.publish()).warnings).toEqual([
    expect.stringContaining('2019-04-23: No close for 2 of the 2 members'),
    expect.stringContaining('2019-04-24: No close for 1 of the 2 members'),
  ]);
});

describe('definitions', () => {
  const index = { id: 'one', rulebook: 'custom', base: { date: '2019-04-15', value: '1000' } };

  test('one that is already recorded changes nothing, however it is spelt', async () => {
    const ledger = await testLedger();
    await ledger.define(index);
    const spelt = {
      ...index,
      weighting: 'float-cap',
      calendar: 'ASX',
      variants: ['price', 'total-return'],
      base: { ...index.base, value: '1000.00' },
    };
    expect((await ledger.define(spelt)).events).toBe(0);
    expect((await refusalOf(ledger.define({ ...index, weighting: 'equal' }))).code).toBe(
      'contradicts-record',
    );
  });

  test.each([
    [{ rulebook: 'nikkei' }, 'unknown-rulebook'],
    [{ variants: ['gross'] }, 'unknown-variant'],
    [{ base: { date: '2019-04-19', value: '1' } }, 'bad-definition'],
    [{ base: { date: '2019-04-15', value: '0' } }, 'invalid-command'],
    [{ parameters: { 'tax-rate-super': '15' } }, 'bad-parameter'],
    [{ weigthing: 'equal' }, 'invalid-command'],
    [{ id: '../up' }, 'invalid-command'],
  ])('%j is refused', async (change, code) => {
    expect((await refusalOf((await testLedger()).define({ ...index, ...change }))).code).toBe(code);
  });

  test('an index with no members has no levels, and holds up nothing else', async () => {
    const ledger = await smallIndex();
    await ledger.define(index);
    await ledger.publish();
    expect(await ledger.rows('levels', { id: 'one' })).toEqual([]);
    expect(await ledger.column('published')).toEqual(['1000.00', '1050.00', '1100.00', '1125.00']);
  });
});
