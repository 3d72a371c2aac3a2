import { cli } from '../support/cli';
import { expectLevelsOfCase } from '../support/expected-levels';
import { describeWithSharedData, sharedPath } from '../support/shared-data';

describeWithSharedData('the research index on the built command line', () => {
  test('matches an independent calculation straight after import, and once published', () => {
    const ledger = cli();
    ledger.ok('init');
    ledger.ok('import', sharedPath('cases/research/input'));
    expectLevelsOfCase(ledger, 'research');

    ledger.ok('publish');
    const levels = ledger.rows('levels', 'A1');
    expect(levels).toHaveLength(55);
    expect(levels.filter(({ level, published }) => level !== published)).toEqual([]);
    expect(ledger.rows('levels', 'research-a1')).toEqual(levels);
  });
});
