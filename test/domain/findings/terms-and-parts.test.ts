import type { Facts } from '../../support/memory/facts';
import { type Change, closes, DAYS, scaled, twenty } from './twenty';

const [BASE, SECOND, THIRD] = DAYS;

const found = (facts: Facts, change?: Change, definition?: object) =>
  twenty({ prices: closes(3, change), ...facts }, definition)
    .findings()
    .map(({ date, check, what }) => `${date} ${check}: ${what}`);
const one = (pattern: RegExp) => [expect.stringMatching(pattern)];

describe("a takeover's terms", () => {
  // AAA closes at 10, and BBB at 40.
  const terms = (text: string) => ({
    actions: `date,code,action,new,old,amount,other\n${THIRD},AAA,acquired,${text}`,
  });
  const halted: Change = (code, day) => (code === 'AAA' && day === 2 ? null : undefined);

  test.each(['1,4,,BBB', '1,8,5,BBB', ',,11,'])('of %s fit the price', (text) => {
    expect([...found(terms(text)), ...found(terms(text), halted)]).toEqual([]);
  });

  test("that are upside down are named, although the target's close hides them from the level", () => {
    expect(found(terms('4,1,,BBB'))).toEqual(
      one(/^2019-07-03 action-denied.*worth 160, but it last closed at 10\..*should be 1 for 4/),
    );
  });

  test('that lack their cash are named where they stand in for the close', () => {
    expect(found(terms('1,8,,BBB'), halted)).toEqual(one(/worth 5, but it last closed at 10.1\./));
  });
});

describe('a dividend', () => {
  const parts = (...rows: string[]) => ({
    dividends: ['date,code,amount,part', ...rows.map((row) => `${THIRD},BBB,${row}`)].join('\n'),
  });

  test('may have equal parts', () => {
    expect(found(parts('0.5,trust', '0.5,company'))).toEqual([]);
  });

  test('is judged with all its parts', () => {
    expect(found(parts('3,trust', '2.05,company'))).toEqual(one(/yield.*5.05, is 12.5%/));
  });

  test.each([
    parts('0.3,trust', '0.2,company', '0.5,'),
    parts('0.5,final', '0.5,'),
    { ...parts('0.5,'), actions: `date,code,action,amount\n${THIRD},BBB,special-dividend,0.5` },
  ])('that two files gave in different forms is named: %j', (facts) => {
    expect(found(facts)).toEqual(one(/dividend-repeated: BBB goes ex a dividend of 0.5/));
  });

  test('is named if its exchange rate is upside down', () => {
    const at = (rate: number) =>
      found({
        'exchange-rates': `date,rate\n${BASE},0.7\n${SECOND},${rate}`,
        dividends: `date,code,amount,currency\n${THIRD},BBB,0.7,USD`,
      });
    expect(at(0.69)).toEqual([]);
    expect(at(1.44)).toEqual(one(/^2019-07-03 rate:.*1.44, which was 0.7.*upside down/));
  });
});

test("one index's shares are checked as those on issue are", () => {
  const stated = (shares: number) => ({
    shares: `date,code,shares,index\n${THIRD},AAA,${shares},twenty`,
  });
  expect(found(stated(1000))).toEqual(one(/shares:.*from 1000000 to 1000\..*in thousands/));
  const actions = `date,code,action,new,old\n${THIRD},AAA,split,2,1`;
  expect(found({ ...stated(2_100_000), actions }, scaled('AAA', 2, 0.5))).toEqual([]);
});

test('a divisor that breaks with the imported past is named on the base date', () => {
  // The members are worth 200 million.
  const from = (divisor: string) =>
    found({ 'official-levels': 'date,index,level\n2019-06-28,twenty,990' }, undefined, {
      base: { date: BASE, divisor },
    });
  expect(from('200000')).toEqual([]);
  expect(from('200')).toEqual(one(/^2019-07-01 index-move.*of 990 on 2019-06-28 to 1000000\./));
});
