import type { Facts } from '../../support/memory/facts';
import type { History } from '../../support/memory/history';
import { ftse } from './ftse-asfa/market';
import { S, stillMarket, upTo } from './sp-asx/market';
import { stormMarket } from './storm/market';

const [BASE, LAST, NEXT, END] = ['2019-08-01', '2019-08-20', '2019-08-21', '2019-08-30'];

/** A still market at $10, in which `target` and `buyer` are in `index`, and `line` is too. */
interface Setting {
  ledger: History & { decideNow(...actions: object[]): unknown };
  index: string;
  target: string;
  buyer: string;
  line: string;
}

const FAMILIES: Record<string, (type?: string) => Setting> = {
  'sp-asx'(type) {
    const members = { 20: upTo(20), 50: upTo(50) };
    const market = stillMarket({
      count: 60,
      from: '2019-02-01',
      base: BASE,
      through: END,
      members,
      stocks: { 3: { type } },
    });
    const decideNow = (...actions: object[]) => market.decide(BASE, ...actions);
    return {
      ledger: { ...market, decideNow },
      index: 'asx-20',
      buyer: S(1),
      line: S(2),
      target: S(3),
    };
  },
  'ftse-asfa'(type) {
    const market = ftse({ companies: { C003: { type } } });
    const decideNow = (...actions: object[]) => market.decideOn(BASE, ...actions);
    return {
      ledger: { ...market, decideNow },
      index: 'ftse-50',
      buyer: 'C001',
      line: 'C002',
      target: 'C003',
    };
  },
  storm(type) {
    const member = { shares: 1e8, member: 'industrials', close: () => 10 };
    const market = stormMarket(
      { BUY: member, LIN: member, TGT: { ...member, type } },
      { base: BASE, from: '2019-02-01' },
    );
    const decideNow = (...actions: object[]) => market.decide(BASE, ...actions);
    return {
      ledger: { ...market, decideNow },
      index: 'storm-industrials',
      buyer: 'BUY',
      line: 'LIN',
      target: 'TGT',
    };
  },
};

const MISAPPLIED = { reason: 'misapplied', note: 'A slip' } as const;

function withdrawLast(ledger: History, type: string) {
  const { position } = ledger.book.events.findLast((event) => event.type === type)!;
  return ledger.record({ command: 'withdraw', position, ...MISAPPLIED });
}

describe.each(Object.keys(FAMILIES))('%s', (rulebook) => {
  function published(
    facts: (setting: Setting) => Facts,
    type?: string,
    decide?: (setting: Setting) => object,
  ) {
    const setting = FAMILIES[rulebook]!(type);
    const { ledger, index } = setting;
    ledger.import(facts(setting));
    if (decide) ledger.decideNow(decide(setting));
    ledger.publish(END);
    const row = (code: string, on: string) =>
      ledger.constituentsOf(index, on).find((each) => each.code === code);
    return {
      ...setting,
      row,
      shares: (code: string, on: string) => Number(row(code, on)?.shares ?? 0),
      level: (on: string) => ledger.levelsOf(index, { from: on, to: on })[0].published,
    };
  }
  const news = (...rows: string[]) => ({
    'company-events': ['date,code,event,other,implementation,percent', ...rows].join('\n'),
  });
  const action = (row: string) => ({ actions: `date,code,action,new,old,amount,other\n${row}` });

  test("a target leaves after its last day, and its buyer's new shares count from the same open", () => {
    const { shares, buyer, target, level } = published(({ target, buyer }) => ({
      ...news(`2019-08-05,${target},merger,${buyer}`),
      ...action(`${LAST},${target},acquired,1,2,5,${buyer}`),
    }));
    expect(shares(target, LAST)).toBe(shares(target, BASE));
    expect(shares(target, NEXT)).toBe(0);
    const enlarged = shares(buyer, BASE) + shares(target, BASE) / 2;
    expect([LAST, NEXT, END].map((day) => shares(buyer, day))).toEqual([
      shares(buyer, BASE),
      enlarged,
      enlarged,
    ]);
    expect(level(END)).toBe('1000.00');
  });

  test('a count that is stated with the takeover counts at once, and only once', () => {
    const { shares, buyer } = published(({ target, buyer }) => ({
      ...action(`${LAST},${target},acquired,1,2,,${buyer}`),
      shares: `date,code,shares\n${NEXT},${buyer},2000000000`,
    }));
    expect([NEXT, END].map((day) => shares(buyer, day))).toEqual([2e9, 2e9]);
  });

  test("a count that is stated for the target's last day is not added to", () => {
    const { shares, buyer } = published(({ target, buyer }) => ({
      ...action(`${LAST},${target},acquired,1,2,,${buyer}`),
      shares: `date,code,shares\n${LAST},${buyer},2000000000`,
    }));
    // S&P/ASX takes up so large an issue on its own date. The others' notice would run past the takeover.
    const onTheDay = rulebook === 'sp-asx' ? 2e9 : shares(buyer, BASE);
    expect([LAST, NEXT, END].map((day) => shares(buyer, day))).toEqual([onTheDay, 2e9, 2e9]);
  });

  test.each(['merger', 'scheme'])(
    'a %s waits for its implementation date, and takes every line',
    (event) => {
      const { row, target, line } = published(({ target, buyer, line }) => ({
        ...news(`2019-08-05,${target},${event},${buyer},${LAST}`),
        lines: `date,code,main\n${BASE},${line},${target}`,
      }));
      expect([target, line].map((code) => [!!row(code, LAST), !!row(code, NEXT)])).toEqual([
        [true, false],
        [true, false],
      ]);
    },
  );

  test('a merger with no date takes every line too', () => {
    const { row, target, line } = published(({ target, buyer, line }) => ({
      ...news(`2019-08-05,${target},merger,${buyer}`),
      lines: `date,code,main\n${BASE},${line},${target}`,
    }));
    expect([row(target, LAST), row(line, LAST)]).toEqual([undefined, undefined]);
  });

  test('a scheme that lapses changes nothing', () => {
    const { ledger, row, target } = published(({ target, buyer }) =>
      news(`2019-08-05,${target},scheme,${buyer},${LAST}`, `2019-08-16,${target},lapsed`),
    );
    expect(row(target, END)).toBeDefined();
    expect(ledger.events('membership-changed').filter(({ date }) => date > BASE)).toEqual([]);
  });

  // FTSE removes a company at the next open, before anything can lapse.
  test('a bid that lapses during its notice removes nobody', () => {
    const lapse = rulebook === 'ftse-asfa' ? '05' : '07';
    const { row, target } = published(({ target }) =>
      news(`2019-08-05,${target},unconditional-takeover,,,95`, `2019-08-${lapse},${target},lapsed`),
    );
    expect(row(target, END)).toBeDefined();
  });

  test('a converted member keeps its place and its float under its new security', () => {
    const { row, shares, target, level } = published(({ target }) => ({
      securities: `code,name,listed\nNEW,Successor,${NEXT}`,
      holders: `date,code,holder,type,percent\n${BASE},${target},Parent,controlling,50`,
      ...action(`${LAST},${target},convert,2,1,,NEW`),
      prices: `date,code,close\n${NEXT},NEW,5`,
    }));
    expect(row(target, NEXT)).toBeUndefined();
    expect(shares('NEW', END)).toBe(2 * shares(target, BASE));
    expect([row(target, LAST).iwf, row('NEW', END).iwf]).toEqual(['0.5', '0.5']);
    expect(level(END)).toBe('1000.00');
  });

  test('two members that are stapled become one, where a stapled security is eligible', () => {
    const { shares, target, line, level } = published(
      ({ target, line }) => ({
        securities: `code,name,type,listed\nNEW,Stapled,stapled,${NEXT}`,
        ...action(`${LAST},${target},staple,1,1,,NEW\n${LAST},${line},staple,1,1,,NEW`),
        prices: `date,code,close\n${NEXT},NEW,10`,
      }),
      undefined,
      rulebook === 'ftse-asfa'
        ? () => ({ action: 'decide-eligibility', code: 'NEW', eligible: true, effective: NEXT })
        : undefined,
    );
    expect(shares('NEW', END)).toBe(shares(target, BASE) + shares(line, BASE));
    expect(level(END)).toBe('1000.00');
  });

  describe('a published conversion that is withdrawn', () => {
    const LATER = '2019-08-23';
    function withdrawn() {
      const setting = published(({ target }) => ({
        securities: `code,name,listed\nNEW,Successor,${NEXT}`,
        iwf: `date,code,iwf\n${BASE},${target},0.5`,
        ...action(`${LAST},${target},convert,2,1,,NEW`),
        prices: `date,code,close\n${END},NEW,5`,
      }));
      const receipt = withdrawLast(setting.ledger, 'security-delisted');
      return { ...setting, receipt };
    }

    test('leaves the family calculable, and the entry for the committee', () => {
      const { ledger, index, shares, target, receipt } = withdrawn();
      expect([shares(target, END), shares('NEW', END)]).toEqual([shares(target, BASE), 0]);
      expect(ledger.levelsOf(index, { from: END, to: END })[0].level).toBe('1000.00');
      expect(receipt.warnings.join()).toMatch(/In hindsight.*not: .*\(NEW\) joins/);
    });

    test('and given a later date brings the successor in on that date, once', () => {
      const { ledger, shares, row, target } = withdrawn();
      ledger.import(action(`2019-08-22,${target},convert,2,1,,NEW`), MISAPPLIED);
      const held = shares(target, BASE);
      expect([shares(target, NEXT), shares('NEW', NEXT)]).toEqual([held, 0]);
      expect([shares(target, LATER), shares('NEW', LATER)]).toEqual([0, 2 * held]);
      expect(row('NEW', LATER)).toMatchObject({ iwf: '0.5', close: '5' });
    });
  });

  test('a spin-off joins on its ex-date at its stated price', () => {
    const { ledger, index, row } = published(
      ({ target }) => ({
        securities: `code,name,listed\nNEW,Offspring,${NEXT}`,
        shares: `date,code,shares\n${NEXT},NEW,1000000000`,
        ...action(`${NEXT},${target},spin-off,1,1,2,NEW`),
        prices: `date,code,close\n${NEXT},NEW,3`,
      }),
      undefined,
      // Only FTSE's rules take it in by themselves (7.3.3).
      rulebook === 'ftse-asfa'
        ? undefined
        : ({ index }) => ({
            action: 'include',
            code: 'NEW',
            indices: index === 'asx-20' ? [index, 'asx-50'] : [index],
            effective: NEXT,
          }),
    );
    expect(row('NEW', LAST)).toBeUndefined();
    const atOpen = ledger.constituentsOf(index, LAST, { nextOpen: true });
    expect(atOpen.find(({ code }) => code === 'NEW').close).toBe('2');
  });

  test('an instalment is no gain', () => {
    const setting = FAMILIES[rulebook]!('partly-paid');
    const { ledger, index, target } = setting;
    const paidUp = ledger.book.family(index.split('-')[0]!).calendar.tradingDays(NEXT, END);
    ledger.import(
      {
        calls: `date,code,due,amount\n2019-08-05,${target},${NEXT},2`,
        prices: paidUp.map((date) => ({ date, code: target, close: 12 })),
      },
      { reason: 'price', note: 'Paid up' },
    );
    ledger.publish(END);
    expect(new Set(ledger.levelsOf(index).map(({ published }) => published))).toEqual(
      new Set(['1000.00']),
    );
  });
});

test('S&P/ASX fills the place of a company whose scheme is implemented, and of none that is converted', () => {
  const { ledger, target, buyer, line } = FAMILIES['sp-asx']!();
  ledger.import({
    'company-events': `date,code,event,other,implementation\n2019-08-05,${target},scheme,${buyer},${LAST}`,
    securities: `code,name,listed\nNEW,Successor,${NEXT}`,
    actions: `date,code,action,other\n${LAST},${line},convert,NEW`,
  });
  ledger.publish(END);
  const joined = ledger
    .constituentsOf('asx-20', NEXT)
    .filter(({ code }) => !upTo(20).map(S).includes(code));
  expect(joined.map(({ code }) => code).sort()).toEqual(['NEW', S(21)]);
});

describe('FTSE', () => {
  test("gives an outside acquirer its target's places, with its new shares (7.3.2)", () => {
    const series = ftse({
      files: { actions: `date,code,action,new,old,other\n${LAST},C003,acquired,1,1,C011` },
    });
    series.publish();
    expect(series.members('50', LAST)).toEqual(['C001', 'C002', 'C003']);
    expect(series.members('50', NEXT)).toEqual(['C001', 'C002', 'C011']);
    expect(series.holding('C011', NEXT).shares).toBe('12000000');
  });

  test('a published spin-off that is given a later ex-date counts from it, with its shares', () => {
    const spinOff = (date: string) => ({
      actions: `date,code,action,new,old,amount,other\n${date},C003,spin-off,1,2,4,NEW`,
    });
    const series = ftse();
    series.import({ securities: `code,name,listed\nNEW,Offspring,${LAST}`, ...spinOff(LAST) });
    series.publish(END);
    withdrawLast(series, 'corporate-action-reported');
    series.import(spinOff(NEXT), MISAPPLIED);
    expect(series.members('50', LAST)).toEqual(['C001', 'C002', 'C003']);
    expect(series.members('50', NEXT)).toEqual(['C001', 'C002', 'C003', 'NEW']);
    const { shares, close } = series.holding('NEW', NEXT);
    expect([2 * shares, close]).toEqual([Number(series.holding('C003', NEXT).shares), '4']);
  });

  test('leaves out a stapled successor on which the committee has not ruled (3.5), and says so', () => {
    const series = ftse();
    series.import({
      securities: `code,name,type,listed\nNEW,Stapled,stapled,${NEXT}`,
      actions: `date,code,action,other\n${LAST},C003,staple,NEW`,
    });
    expect(series.publish().warnings.join()).toContain('NEW does not take the places of C003');
    expect(series.members('50', NEXT)).toEqual(['C001', 'C002']);
  });
});

describe('Storm', () => {
  const member = { shares: 1e8, member: 'industrials' };

  test('admits an outside acquirer as its target leaves (5.2.2)', () => {
    const storm = stormMarket(
      { TGT: member, BID: { shares: 2e8 } },
      {
        definition: { parameters: { 'fast-entry': 'automatic' } },
        rows: { actions: `${LAST},TGT,acquired,1,2,,BID` },
      },
    );
    storm.publish(END);
    expect(storm.members('industrials', LAST)).toEqual(['IND', 'TGT']);
    expect(storm.holdings('industrials', NEXT).BID.shares).toBe('250000000');
  });

  test('works free float out from the register of holders (2.3, 4.6)', () => {
    const storm = stormMarket({
      OLD: { ...member, shares: 1e9 },
      OUT: { shares: 1e9 },
      HLF: { shares: 1e9 },
    });
    storm.import({
      holders: `date,code,holder,type,percent
        2019-03-01,OLD,Parent,controlling,85\n2019-03-01,OUT,Parent,controlling,85
        2019-03-01,HLF,Founder,founder,40\n2019-03-01,HLF,A fund,investment-fund,30`,
    });
    storm.publish(END);
    expect(storm.holdings('industrials', '2019-04-01').OLD.iwf).toBe('0.15');
    expect(storm.outcomes()).toMatchObject({
      OLD: 'delete 4.6-float',
      OUT: 'reject 2.3-float',
      HLF: 'add 2.3',
    });
    const { evidence } = storm.review().details;
    expect(evidence.find(({ code }: any) => code === 'HLF').figures['free-float']).toBe('0.6');
  });
});
