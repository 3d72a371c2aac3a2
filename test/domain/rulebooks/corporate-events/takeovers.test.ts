import { action, BASE, END, FAMILIES, LAST, news, NEXT, publishing } from './families';

describe.each(Object.keys(FAMILIES))('%s', (rulebook) => {
  const published = publishing(rulebook);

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
});
