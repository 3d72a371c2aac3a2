import { SeededRandom } from '../../../../domain/generation/seeded-random';
import { CALENDAR, type Closes, desk } from './desk';

const THROUGH = '2020-08-31';
const RESETS = ['2019-06-28', '2020-06-30'];
const SIZES: Record<string, number> = { Buy: 1e5, Add: 1e5, Hold: 5e4, Sell: -1e5, Cease: 0 };
const CODES = ['AAA', 'BBB', 'CCC', 'DDD', 'EEE', 'FFF'];

interface Held {
  size: number;
  units: number;
  analyst: string;
  owed: { cash: number; paid: string }[];
}

/** Makes up a desk's history, and works out its levels in plain floating point as it goes. */
function simulate(seed: number, shortCapital: string) {
  const random = new SeededRandom(seed);
  const closes: Closes = Object.fromEntries(CODES.map((code) => [code, {}]));
  const rows = { recommendations: '', dividends: '', actions: '' };
  const levels: Record<string, number[]> = {
    research: [],
    'research-lead': [],
    'research-junior': [],
  };
  const prices = new Map(CODES.map((code) => [code, 10]));
  const book = new Map<string, Held>();

  CALENDAR.tradingDays('2019-06-03', THROUGH).forEach((date, day) => {
    const moves: { analyst: string; gain: number; exposure: number }[] = [];
    CODES.forEach((code, at) => {
      const held = book.get(code);
      let previous = prices.get(code)!;
      if (day > 0 && random.chance(0.004)) {
        rows.actions += `${date},${code},split,2,1,,\n`;
        previous /= 2;
        if (held) held.units *= 2;
      }
      const cash = day > 0 && random.chance(0.03) ? Number((previous * 0.02).toFixed(4)) : 0;
      const paid = CALENDAR.addTradingDays(date, 12);
      if (cash) rows.dividends += `${date},${code},${cash},${paid}\n`;
      const close = Number((previous * (1 + 0.02 * random.bell())).toFixed(4));
      prices.set(code, (closes[code]![date] = close));

      if (held) {
        const { analyst, units } = held;
        moves.push({
          analyst,
          gain: units * (close + cash - previous),
          exposure:
            units < 0 && shortCapital === 'committed'
              ? Math.max(0, -2 * held.size + units * previous)
              : Math.abs(units * previous),
        });
        if (cash) held.owed.push({ cash: units * cash, paid });
        for (const due of held.owed) if (due.paid === date) held.units += due.cash / close;
      }
      if (day === 0 || random.chance(0.04)) {
        const analyst =
          day === 0 ? ['Lead', 'Junior'][at % 2]! : random.pick(['Lead', 'Senior', 'Junior']);
        const words = day === 0 ? 'Buy' : random.pick(Object.keys(SIZES));
        rows.recommendations += `${date},${code},${analyst},${words}\n`;
        const size = SIZES[words]!;
        if (size === 0) book.delete(code);
        else if (size === held?.size) held.analyst = analyst;
        else book.set(code, { size, units: size / close, analyst, owed: [] });
      }
      const now = book.get(code);
      if (now && RESETS.includes(date)) Object.assign(now, { units: now.size / close, owed: [] });
    });
    for (const [id, series] of Object.entries(levels)) {
      const own = moves.filter(({ analyst }) =>
        id === 'research' ? analyst !== 'Junior' : id.endsWith(analyst.toLowerCase()),
      );
      const total = (part: 'gain' | 'exposure') => own.reduce((all, move) => all + move[part], 0);
      series.push(
        (series.at(-1) ?? 1000) * (1 + (own.length ? total('gain') / total('exposure') : 0)),
      );
    }
  });
  return { closes, rows, levels };
}

it.each([
  [1, 'committed'],
  [2, 'market-value'],
])('follows a plain calculation through two resets, with seed %d and %s shorts', (seed, shorts) => {
  const { closes, rows, levels } = simulate(seed, shorts);
  const definition = { parameters: { 'short-capital': shorts } };
  const research = desk(closes, rows, { through: THROUGH, definition });
  research.publish();
  for (const [id, expected] of Object.entries(levels)) {
    // The second answer starts from a month's snapshot, with its accruals.
    for (const from of [undefined, THROUGH]) {
      const found = research.levelsOf(id, { from, decimals: 10 });
      const gaps = found.map(({ level }, at) => Math.abs(level - expected.at(at - found.length)!));
      expect(found).toHaveLength(from ? 1 : expected.length);
      expect(Math.max(...gaps)).toBeLessThan(1e-6);
    }
  }
});
