import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli } from '../support/cli';
import { expectLevelsOfCase } from '../support/expected-levels';
import { scratch } from '../support/scratch';
import { describeWithSharedData, sharedPath } from '../support/shared-data';

describeWithSharedData('the research index on the built command line', () => {
  test('matches an independent calculation straight after import, and once published', () => {
    const ledger = cli();
    ledger.ok('init');
    ledger.ok('import', sharedPath('cases/research/input'));
    expectLevelsOfCase(ledger, 'research', 'expected-committed.csv');

    ledger.ok('publish');
    const levels = ledger.rows('levels', 'A1');
    expect(levels).toHaveLength(55);
    expect(levels.filter(({ level, published }) => level !== published)).toEqual([]);
    expect(ledger.rows('levels', 'research-a1')).toEqual(levels);
  });

  test('matches one for shorts at their market value too', () => {
    const input = scratch({});
    cpSync(sharedPath('cases/research/input'), input, {
      recursive: true,
      filter: (path) => !path.endsWith('.yaml'),
    });
    const definition = readFileSync(sharedPath('cases/research/input/indices.yaml'), 'utf8');
    writeFileSync(
      join(input, 'indices.yaml'),
      `${definition}  parameters: { short-capital: market-value }\n`,
    );
    const ledger = cli();
    ledger.ok('init');
    ledger.ok('import', input);
    expectLevelsOfCase(ledger, 'research');
  });
});
