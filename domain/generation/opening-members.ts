import type { MarketDate } from '../calendar/market-date';
import type { GeneratedMarket } from './generated-market';

type Ranked = GeneratedMarket['ranked'];

const top =
  (count: number): ((ranked: Ranked) => Ranked) =>
  (ranked) =>
    ranked.slice(0, count);
const inSector =
  (sector: string): ((ranked: Ranked) => Ranked) =>
  (ranked) =>
    ranked
      .slice(0, Math.min(500, Math.ceil(ranked.length * 0.8)))
      .filter(({ storm }) => storm === sector);

/** For each rulebook, the indices whose members are imported, by the end of their ids. */
const OPENING: Readonly<Record<string, Readonly<Record<string, (ranked: Ranked) => Ranked>>>> = {
  custom: { '': (ranked) => ranked },
  'sp-asx': {
    '-20': top(20),
    '-50': top(50),
    '-100': top(100),
    '-200': top(200),
    '-300': top(300),
  },
  'ftse-asfa': {
    '-50': top(50),
    '-100': top(100),
    '-mid-150': (ranked) => ranked.slice(50, 200),
    '-300': top(300),
    '-all': (ranked) => ranked.slice(0, Math.max(300, Math.ceil(ranked.length * 0.8))),
  },
  storm: {
    '-industrials': inSector('industrials'),
    '-resources': inSector('resources'),
    '-technology': inSector('technology'),
  },
};

/** A `constituents` file that opens each family with the market's largest companies. */
export function openingMembers(
  ranked: Ranked,
  date: MarketDate,
  families: readonly { id: string; rulebook: string }[],
): string {
  const rows = families.flatMap(({ id, rulebook }) =>
    Object.entries(OPENING[rulebook] ?? {}).flatMap(([suffix, choose]) =>
      choose(ranked).map(({ code }) => `${date},${id}${suffix},${code},add\n`),
    ),
  );
  return `date,index,code,change\n${rows.join('')}`;
}
