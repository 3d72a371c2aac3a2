import { methodOf } from '../../domain/calculation/methods';
import { PublishedLevels } from '../../domain/publication/published-levels';
import type { History } from '../support/memory/history';
import { FAMILY, type Scenario } from './scenario';

export interface Member {
  portion: number;
  indexShares: number;
  price: number;
}

export interface IndexDay {
  /** By code. */
  members: Map<string, Member>;
  /** By variant. */
  levels: Record<string, string>;
  official: Record<string, string | undefined>;
}

export interface FamilyDay {
  date: string;
  /** Those that have members or a level. */
  indices: Map<string, IndexDay>;
  /** By code, what the family counts for each of its members. */
  holdings: Map<string, { shares: number; iwf: number; factor: number }>;
}

/** What a ledger shows for each day of a scenario, in one replay from the beginning. */
export function outcomeOf({ book }: History, { dates, pricedDates }: Scenario): FamilyDay[] {
  const family = book.family(FAMILY);
  const calculation = methodOf(family.plan).start(family);
  const published = new PublishedLevels(family);
  const ids = family.indices().map(({ id }) => id);
  return pricedDates.flatMap((date) => {
    calculation.open(date);
    const closes = calculation.close();
    if (date < dates[0]!) return [];
    const day: FamilyDay = { date, indices: new Map(), holdings: new Map() };
    for (const id of ids.filter((each) => closes.has(each))) {
      const portions = calculation.members(id);
      const members = calculation.constituents(id).map(({ security, text }) => {
        const { code } = book.securities.on(security, date);
        if (!day.holdings.has(code)) {
          const { shares, iwf, factor } = calculation.holding(security);
          day.holdings.set(code, { shares: Number(shares), iwf: +iwf, factor: +factor });
        }
        const portion = Number(portions.get(security));
        return [code, { portion, indexShares: +text.indexShares, price: +text.price }] as const;
      });
      const { levels } = closes.get(id)!;
      const official = Object.keys(levels).map((variant) => [
        variant,
        published.get(id, variant, date)?.level,
      ]);
      day.indices.set(id, {
        members: new Map(members),
        levels,
        official: Object.fromEntries(official),
      });
    }
    return [day];
  });
}

export const codesIn = (day: FamilyDay, index: string): string[] =>
  [...(day.indices.get(index)?.members.keys() ?? [])].sort();

export const isIn = (day: FamilyDay, index: string, code: string): boolean =>
  day.indices.get(index)?.members.has(code) ?? false;

export const isClose = (a: number, b: number): boolean =>
  Math.abs(a - b) <= 1e-12 * Math.max(Math.abs(a), Math.abs(b));
