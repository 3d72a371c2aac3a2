import { watchDay } from '../../../projections/explanation/index-day';
import { LevelExplanation } from '../../../projections/explanation/explain-level';
import type { Facts } from '../../support/memory/facts';
import { history } from '../../support/memory/history';

export const DAYS = ['2019-07-01', '2019-07-02', '2019-07-03', '2019-07-04'] as const;

/**
 * An index of AAA (1,000 shares at $10), BBB (500 at $20) and CCC (2,000 at $5), from 1000 on Monday
 * 1 July 2019: worth $30,000, with a divisor of 30. Each list of closes runs from that day; 0 is no row.
 */
export function threeCompanies(
  closes: Record<string, number[]>,
  facts: Facts = {},
  definition: object = {},
) {
  const past = history();
  const variants = ['price', 'total-return', 'tax-exempt'];
  past.define({
    id: 'x',
    rulebook: 'custom',
    variants,
    base: { date: DAYS[0], value: '1000' },
    ...definition,
  });
  const all = { AAA: [10, 10, 10, 10], BBB: [20, 20, 20, 20], CCC: [5, 5, 5, 5], ...closes };
  past.import({
    securities: 'code,name,type\nAAA,Alpha,\nBBB,Beta,\nCCC,Gamma,partly-paid',
    shares: `date,code,shares\n${DAYS[0]},AAA,1000\n${DAYS[0]},BBB,500\n${DAYS[0]},CCC,2000`,
    constituents: ['AAA', 'BBB', 'CCC'].map((code) => ({ date: DAYS[0], index: 'x', code })),
  });
  const { warnings } = past.import({
    ...facts,
    prices: Object.entries(all).flatMap(([code, series]) =>
      series.flatMap((close, at) => (close ? { date: DAYS[at], code, close } : [])),
    ),
  });
  return {
    ...past,
    warnings,
    levels: (variant = 'price') =>
      past.levelsOf('x', { variant, decimals: 4 }).map(({ level }) => Number(level)),
    shares: (on: string) =>
      Object.fromEntries(
        past.constituentsOf('x', on).map(({ code, shares }) => [code, Number(shares)]),
      ),
    /** What `explain` says of one item and code. */
    explained(on: string, item: string, code: string, variant = 'total-return') {
      const { book, replay } = past.view();
      const family = book.family('x');
      const plan = family.index('x').variants.find(({ id }) => id === variant)!;
      const rows = new LevelExplanation(book, watchDay(replay, family, 'x', on), plan).rows();
      return rows
        .filter((row) => row.item === item && row.code === code)
        .map((row) => row.description)
        .join('\n');
    },
  };
}

/** The causes that an import is refused for. */
export function causesOf(work: () => unknown): string {
  try {
    work();
  } catch (error: any) {
    return (error.details.problems ?? [error]).map(({ message }) => message).join('\n');
  }
  return 'not refused';
}
