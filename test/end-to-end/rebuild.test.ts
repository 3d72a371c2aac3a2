import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { marketFiles } from '../../domain/generation/generated-market';
import { openingMembers } from '../../domain/generation/opening-members';
import { cli } from '../support/cli';
import { scratch } from '../support/scratch';

test('a long log is replayed on two threads, to the same levels and with every warning', () => {
  const from = '2019-07-01';
  const { files, ranked } = marketFiles({ seed: 1, securities: 800, from, through: '2019-08-06' });
  const base = { date: from, value: '1000' };
  const families = [
    { id: 'first', rulebook: 'custom', base },
    { id: 'second', rulebook: 'custom', weighting: 'equal', base },
    { id: 'unpriced', rulebook: 'custom', variants: ['price'], base },
    { id: 'unpriced-too', rulebook: 'custom', variants: ['price'], base },
  ];
  const newcomers = `${from},unpriced,NEW,add\n${from},unpriced-too,NEW,add\n`;
  const ledger = cli();
  ledger.ok('init');
  ledger.ok(
    'import',
    scratch({
      ...Object.fromEntries(Object.entries(files).map(([kind, text]) => [`${kind}.csv`, text])),
      'securities.csv': `${files.securities}NEW,Never traded\n`,
      'indices.yaml': JSON.stringify(families),
      'constituents.csv': openingMembers(ranked, from, families.slice(0, 2)) + newcomers,
    }),
  );
  const levels = () => ['first', 'second'].map((id) => ledger.ok('levels', id, '--decimals', '20'));
  const before = levels();

  const { status, stderr } = ledger.run('rebuild');
  expect([status, Number(ledger.ok('head')) > 5000]).toEqual([0, true]);
  expect(stderr.match(/\S+(?= stops early)/g)!.sort()).toEqual(['unpriced', 'unpriced-too']);
  expect(readdirSync(join(ledger.data, 'cache'))).toEqual(
    expect.arrayContaining(['first', 'second']),
  );
  expect(levels()).toEqual(before);
});
