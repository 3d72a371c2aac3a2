import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from '../support/cli';
import { expectLevelsOfCase } from '../support/expected-levels';
import { scratch } from '../support/scratch';
import { describeWithSharedData, sharedPath } from '../support/shared-data';

describeWithSharedData('the built command line, against independent calculations', () => {
  test('every corporate action, weighting and variant', () => {
    const ledger = cli();
    ledger.ok('init');
    ledger.ok('import', sharedPath('cases/corporate-actions/input'));
    expectLevelsOfCase(ledger, 'corporate-actions');

    const head = ledger.ok('head');
    ledger.ok('import', sharedPath('cases/corporate-actions/input'));
    expect(ledger.ok('head')).toBe(head);
  });

  test('a replica of the S&P/ASX 200 on real prices: publish, correct, restate, replay', () => {
    const ledger = cli();
    const daily = readdirSync(sharedPath('real/asx-daily')).filter(
      (name) => name >= '20190628' && name < '20190921',
    );
    ledger.ok('init');
    ledger.ok('import', sharedPath('cases/asx-200-replica/input'));
    ledger.ok('import', 'prices', ...daily.map((name) => sharedPath('real/asx-daily', name)));
    expectLevelsOfCase(ledger, 'asx-200-replica');

    ledger.ok('publish');
    const first = ledger.rows('levels', 'replica');
    const before = ledger.ok('head').trim();
    expect(first.every(({ level, published }) => level === published)).toBe(true);

    // One dollar more on BHP adds its shares ÷ the divisor to that day's level, and to no other.
    const day = '2019-09-18';
    const bhp = ledger
      .rows('constituents', 'replica', '--on', day)
      .find(({ code }) => code === 'BHP')!;
    const then = ledger
      .rows('levels', 'replica', '--decimals', '8')
      .find(({ date }) => date === day)!;
    const restated = (Number(then.level) + Number(bhp.shares) / Number(then.divisor)).toFixed(2);
    const fix = join(scratch(), 'fix.csv');
    writeFileSync(fix, `date,code,close\n${day},BHP,${(Number(bhp.close) + 1).toFixed(3)}\n`);

    expect(ledger.run('import', 'prices', fix).status).toBe(1);
    ledger.ok('import', 'prices', fix, '--correct', 'price', '--note', 'Revised by the exchange');
    expect(ledger.run('publish').stderr).toContain('recalculate');
    expect(ledger.rows('recalculate')).toEqual([
      { index: 'replica', variant: 'price', date: day, published: then.published, restated },
      expect.objectContaining({ variant: 'total-return', restated }),
    ]);
    const after = ledger.ok('head');
    expect(ledger.rows('recalculate')).toEqual([]);
    expect(ledger.ok('head')).toBe(after);

    for (const step of ['head', 'rebuild']) {
      ledger.ok(step);
      expect(ledger.rows('levels', 'replica', '--known-at', before)).toEqual(first);
      expect(ledger.rows('levels', 'replica')).toEqual(
        first.map((row) =>
          row.date === day
            ? { ...row, level: restated, published: restated, status: 'restated' }
            : row,
        ),
      );
    }
  });
});
