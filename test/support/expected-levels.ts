import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { Decimal } from '../../domain/decimal';
import type { cli } from './cli';
import { sharedPath } from './shared-data';

/** Compares the built product's levels with a case's independent calculation, row by row. */
export function expectLevelsOfCase(
  ledger: ReturnType<typeof cli>,
  name: string,
  file = 'expected.csv',
) {
  const expected: Record<string, string>[] = parse(readFileSync(sharedPath('cases', name, file)), {
    columns: true,
  });
  const series = new Map<string, Map<string, string>>();
  const wrong = expected.filter(({ index, variant, date, level }) => {
    const key = `${index} ${variant}`;
    if (!series.has(key)) {
      const rows = ledger.rows('levels', index!, '--variant', variant!, '--decimals', '10');
      series.set(key, new Map(rows.map((row) => [row.date!, row.level!])));
    }
    return !new Decimal(series.get(key)!.get(date!) ?? NaN).minus(level!).abs().lte('0.000001');
  });
  expect(expected.length).toBeGreaterThan(50);
  expect(wrong.slice(0, 5)).toEqual([]);
}
