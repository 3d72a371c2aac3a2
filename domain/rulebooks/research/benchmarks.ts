import type { DecimalText } from '../../decimal';
import { eventType } from '../../event';
import { DATE } from '../../market/column';
import { type Entry, type FactKind, oneOf, positive } from '../../market/facts/fact-kind';

/** Both are accumulation indices. */
export const BENCHMARKS = ['all-ordinaries', 'small-ordinaries'] as const;
export type Benchmark = (typeof BENCHMARKS)[number];

export interface BenchmarkLevel {
  readonly benchmark: Benchmark;
  readonly level: DecimalText;
}

export const benchmarkLevelReported = eventType('benchmark-level-reported').of<BenchmarkLevel>({
  kind: 'fact',
  meaning: 'The close of an outside accumulation index that analysts are measured against.',
  key: ({ benchmark }) => benchmark,
  describe: ({ benchmark, level }) => `The ${benchmark} accumulation index closed at ${level}`,
});

export const benchmarks: FactKind = {
  name: 'benchmarks',
  columns: [
    DATE,
    { name: 'benchmark', type: 'word', aliases: ['index'] },
    { name: 'level', type: 'decimal', aliases: ['close'] },
  ],
  reader:
    () =>
    (cells): Entry<BenchmarkLevel> => ({
      type: benchmarkLevelReported,
      date: cells.date!,
      data: { benchmark: oneOf(cells, 'benchmark', BENCHMARKS), level: positive(cells, 'level') },
    }),
};
