import type { MarketDate } from '../../domain/calendar/market-date';
import type { Files } from './market-feed';
import type { SeededRandom } from '../../domain/generation/seeded-random';

const ANALYSTS = [
  ['Banks analyst', 'lead'],
  ['Resources analyst', 'lead'],
  ['Industrials analyst', 'senior'],
  ['Health analyst', 'senior'],
  ['Graduate analyst', 'junior'],
] as const;
const LEAVER = 'Health analyst';
const COMPANIES_EACH = 6;
const REPORTS_A_DAY = 0.01;
const WORDS = ['Buy', 'Buy', 'Strong Buy', 'Hold', 'Hold', 'Sell'];

export interface DeskRecipe {
  /** From the base date on. */
  readonly days: readonly MarketDate[];
  /** The market's return on each of those days. */
  readonly moves: readonly number[];
  /** Companies that stay listed throughout. */
  readonly codes: readonly string[];
}

/** A broker's analysts, their recommendations, and the two benchmarks that they are held to. */
export function researchFiles({ days, moves, codes }: DeskRecipe, random: SeededRandom): Files {
  const leaves = days[Math.floor(days.length * 0.6)]!;
  const analysts = [
    ...ANALYSTS.map(([analyst, status]) => `${days[0]},${analyst},${status}`),
    `${leaves},${LEAVER},left`,
  ];
  const recommendations = ANALYSTS.flatMap(([analyst], desk) =>
    codes.slice(desk * COMPANIES_EACH, (desk + 1) * COMPANIES_EACH).flatMap((code) =>
      days
        .filter((day, at) => at === 0 || random.chance(REPORTS_A_DAY))
        .filter((day) => analyst !== LEAVER || day < leaves)
        .map((day) => `${day},${code},${analyst},${random.pick(WORDS)}`),
    ),
  );
  const benchmark = (name: string, opening: number, spread: number): string[] => {
    let level = opening;
    return days.map((day, at) => {
      if (at > 0) level *= 1 + moves[at]! + spread * random.bell();
      return `${day},${name},${level.toFixed(2)}`;
    });
  };
  const benchmarks = [
    ...benchmark('all-ordinaries', 50_000, 0.001),
    ...benchmark('small-ordinaries', 8_000, 0.003),
  ];
  return {
    analysts: ['date,analyst,status', ...analysts].join('\n'),
    recommendations: ['date,code,analysts,recommendation', ...recommendations].join('\n'),
    benchmarks: ['date,benchmark,level', ...benchmarks].join('\n'),
  };
}
