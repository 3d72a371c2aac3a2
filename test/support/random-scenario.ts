import DecimalJs from 'decimal.js';
import { SeededRandom } from '../../domain/generation/seeded-random';
import { TradingCalendar } from '../../domain/calendar/trading-calendar';

/** Far wider than the product's 34 digits, so that its rounding is not repeated here. */
export const Wide = DecimalJs.clone({ precision: 80, toExpNeg: -200, toExpPos: 200 });

export type Row = Record<string, string>;
export type Scenario = ReturnType<typeof randomScenario>;

export const WEIGHTINGS = ['float-cap', 'equal', 'price'];
export const VARIANTS = ['price', 'total-return', 'super'];

/**
 * A small market in which everything happens, from prices of a thousandth of a cent to billions of
 * dollars, with up to twelve decimals, and from a thousand shares to 10^15. With `still`, no price
 * moves except by its adjustments.
 */
export function randomScenario(seed: number, { still = false } = {}) {
  const random = new SeededRandom(seed);
  const days = new TradingCalendar('asx').tradingDays('2008-02-25', '2008-06-27');
  const rows: Record<string, Row[]> = {
    securities: [],
    prices: [],
    shares: [],
    iwf: [],
    dividends: [],
    actions: [],
    constituents: [],
  };
  const someShares = () => new Wide(10).pow(random.between(3, 15)).round().toString();
  const join = (date: string, code: string, change: string) =>
    rows.constituents!.push(...WEIGHTINGS.map((index) => ({ date, index, code, change })));

  const companies = Array.from({ length: 9 }, (_, n) => {
    const digits = random.pick([3, 5, 7, 13]);
    return {
      code: `C${n}`,
      digits,
      member: n < 6,
      gone: false,
      price: new Wide(10).pow(random.between(-5, 10)).toSignificantDigits(digits),
    };
  });
  for (const { code, member } of companies) {
    rows.securities!.push({ code, name: `Company ${code}` });
    rows.shares!.push({ date: days[0]!, code, shares: someShares() });
    if (member) join(days[0]!, code, 'add');
  }

  days.forEach((date, day) => {
    for (const company of companies.filter(({ gone }) => !gone)) {
      const { code } = company;
      const sometimes = () => day > 0 && random.chance(0.025);
      const part = (low: number, high: number) =>
        company.price.times(random.between(low, high)).toSignificantDigits(4);
      const act = (action: string, more: Row) =>
        rows.actions!.push({ date, code, action, ...more });
      if (sometimes()) {
        const [newShares, old] = random.pick([
          [7, 1],
          [1, 3],
          [3, 2],
        ]) as [number, number];
        act('split', { new: `${newShares}`, old: `${old}` });
        company.price = company.price.times(old).div(newShares);
      }
      if (sometimes()) {
        const amount = part(0.01, 0.3);
        act('special-dividend', { amount: `${amount}` });
        company.price = company.price.minus(amount);
      }
      if (sometimes()) {
        const amount = part(0.1, 0.9);
        act('spin-off', { new: '1', old: '3', amount: `${amount}`, other: 'NEW' });
        company.price = company.price.minus(amount.div(3));
      }
      if (sometimes()) {
        const amount = part(0.5, 1.3);
        act('rights', { new: '2', old: '7', amount: `${amount}` });
        if (amount.lt(company.price))
          company.price = company.price.times(7).plus(amount.times(2)).div(9);
      }
      if (sometimes()) rows.shares!.push({ date, code, shares: someShares() });
      if (sometimes())
        rows.iwf!.push({ date, code, iwf: random.between(0.05, 1).toFixed(random.pick([2, 9])) });
      if (sometimes() && !still)
        rows.dividends!.push({
          date,
          code,
          amount: `${part(0.001, 0.05)}`,
          franking: random.pick(['0', '37.5', '100']),
        });

      // The first three never leave, so no index is ever empty.
      if (code > 'C2' && sometimes()) {
        join(date, code, company.member ? 'remove' : 'add');
        company.member = !company.member;
      } else if (code > 'C2' && day > 0 && random.chance(0.005)) {
        act(
          'delist',
          still ? {} : random.pick<Row>([{}, { amount: '0' }, { amount: `${part(1, 1.2)}` }]),
        );
        company.gone = true;
      }
      if (day === 0 || (!still && random.chance(0.85))) {
        company.price = company.price
          .times(random.between(0.95, 1.05))
          .toSignificantDigits(company.digits);
        rows.prices!.push({ date, code, close: `${company.price}` });
      }
    }
    // A close of something else, so that every day has prices.
    rows.prices!.push({ date, code: 'OTHER', close: '1' });
  });

  const definitions = WEIGHTINGS.map((id) => ({
    id,
    rulebook: 'custom',
    weighting: id,
    variants: VARIANTS,
    base: { date: days[0]!, value: '1000' },
  }));
  return { days, rows, definitions };
}

/** The scenario as CSV texts, with its rows shuffled if a seed is given. */
export function filesOf(
  { rows }: Pick<Scenario, 'rows'>,
  shuffleSeed?: number,
): Record<string, string> {
  const random = new SeededRandom(shuffleSeed ?? 0);
  const texts = Object.entries(rows)
    .filter(([, list]) => list.length > 0)
    .map(([kind, list]) => {
      const columns = [...new Set(list.flatMap(Object.keys))];
      const lines = list.map((row) => ({
        line: columns.map((column) => row[column] ?? '').join(','),
        place: shuffleSeed ? random.next() : 0,
      }));
      return [
        kind,
        [
          columns.join(','),
          ...lines.sort((a, b) => a.place - b.place).map(({ line }) => line),
        ].join('\n'),
      ];
    });
  return Object.fromEntries(texts);
}
