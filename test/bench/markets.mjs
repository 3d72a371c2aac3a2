// Writes the benchmark's generated markets as folders that `import` and the peer both read.
import { appendFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

export const built = createRequire(join(import.meta.dirname, '../../dist/'));
const { generateMarket } = built('./domain/generation/generated-market');
const { openingMembers } = built('./domain/generation/opening-members');
const { ASX, TradingCalendar } = built('./domain/calendar/trading-calendar');

const LAST_DAY = '2024-12-10';

export const USUAL = { securities: 2000, days: 1250 };
export const TEN_TIMES = { securities: 5000, days: 5000 };

/** `baseDay` counts the days of prices that come before the families begin. */
export function writeMarket(folder, size, families, { baseDay = 0, ...more } = {}) {
  const calendar = new TradingCalendar(ASX);
  const from = calendar.addTradingDays(LAST_DAY, 1 - size.days);
  const base = calendar.addTradingDays(from, baseDay);
  const recipe = { seed: 1, from, through: LAST_DAY, base, shareChangesPerQuarter: 500, ...more };

  mkdirSync(folder, { recursive: true });
  const path = (kind) => join(folder, `${kind}.csv`);
  const small = {};
  const market = generateMarket({ ...recipe, securities: size.securities }, (kind, text) => {
    if (kind === 'prices') appendFileSync(path(kind), text);
    else (small[kind] ??= []).push(text);
  });
  for (const [kind, lines] of Object.entries(small)) {
    if (lines.length > 1) writeFileSync(path(kind), lines.join(''));
  }
  if (families.every(({ rulebook }) => rulebook === 'custom')) rmSync(path('classifications'));

  writeFileSync(path('constituents'), openingMembers(market.ranked, base, families));
  const definitions = families.map((each) => ({ ...each, base: { date: base, value: '1000' } }));
  writeFileSync(join(folder, 'indices.yaml'), JSON.stringify(definitions));
  return { ...market, folder, base };
}
