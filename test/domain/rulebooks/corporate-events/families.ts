import type { Facts } from '../../../support/memory/facts';
import type { History } from '../../../support/memory/history';
import { ftse } from '../ftse-asfa/market';
import { S, stillMarket, upTo } from '../sp-asx/market';
import { stormMarket } from '../storm/market';

export const [BASE, LAST, NEXT, END] = ['2019-08-01', '2019-08-20', '2019-08-21', '2019-08-30'];

/** A still market at $10, in which `target` and `buyer` are in `index`, and `line` is too. */
interface Setting {
  ledger: History & { decideNow(...actions: object[]): unknown };
  index: string;
  target: string;
  buyer: string;
  line: string;
}

export const FAMILIES: Record<string, (type?: string) => Setting> = {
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

export const MISAPPLIED = { reason: 'misapplied', note: 'A slip' } as const;

export function withdrawLast(ledger: History, type: string) {
  const { position } = ledger.book.events.findLast((event) => event.type === type)!;
  return ledger.record({ command: 'withdraw', position, ...MISAPPLIED });
}

/** Gives a family some facts, and perhaps a decision, and publishes it to the end. */
export const publishing =
  (rulebook: string) =>
  (facts: (setting: Setting) => Facts, type?: string, decide?: (setting: Setting) => object) => {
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
  };

export const news = (...rows: string[]) => ({
  'company-events': ['date,code,event,other,implementation,percent', ...rows].join('\n'),
});
export const action = (row: string) => ({
  actions: `date,code,action,new,old,amount,other\n${row}`,
});
