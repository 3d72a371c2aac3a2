import {
  action,
  BASE,
  END,
  FAMILIES,
  LAST,
  MISAPPLIED,
  NEXT,
  publishing,
  withdrawLast,
} from './families';

describe.each(Object.keys(FAMILIES))('%s', (rulebook) => {
  const published = publishing(rulebook);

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
