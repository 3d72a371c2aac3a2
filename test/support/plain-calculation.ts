import type DecimalJs from 'decimal.js';
import { type Scenario, Wide } from './random-scenario';

/** The closes after which an equal-weight index is reset in the first half of 2008. */
const REBALANCINGS = ['2008-03-20', '2008-06-20'];

/**
 * The same index by the book: decimal.js alone, a row at a time, with each day's level chained from
 * its opening and closing values. It shares no code with the product, and has no divisor.
 */
export function plainLevels({ days, rows }: Scenario, weighting: string) {
  const price: Record<string, DecimalJs> = {};
  const aboveZero: Record<string, DecimalJs> = {};
  const shares: Record<string, DecimalJs> = {};
  const iwf: Record<string, string> = {};
  const equalUnits: Record<string, DecimalJs> = {};
  let members: string[] = [];
  let levels = { price: new Wide(1000), 'total-return': new Wide(1000), super: new Wide(1000) };

  const on = (kind: string, date?: string) => rows[kind]!.filter((row) => row.date === date);
  const units = (code: string) =>
    weighting === 'price'
      ? new Wide(1)
      : weighting === 'equal'
        ? equalUnits[code]!
        : shares[code]!.times(iwf[code] ?? 1);
  const total = (codes: string[], prices = price) =>
    codes.reduce((sum, code) => sum.plus(units(code).times(prices[code]!)), new Wide(0));

  return days.map((date, day) => {
    for (const action of ['split', 'special-dividend', 'spin-off', 'rights']) {
      for (const row of on('actions', date).filter((each) => each.action === action)) {
        const [code, before] = [row.code!, price[row.code!]!];
        const [n, o, amount] = [row.new, row.old, row.amount].map(
          (text) => new Wide(text ?? 0),
        ) as [DecimalJs, DecimalJs, DecimalJs];
        const scale = (numerator: DecimalJs) =>
          (shares[code] = shares[code]!.times(numerator)
            .div(o)
            .toDecimalPlaces(0, Wide.ROUND_HALF_UP));
        if (action === 'split') price[code] = before.times(o).div(n);
        if (action === 'split') scale(n);
        if (action === 'special-dividend') price[code] = before.minus(amount);
        if (action === 'spin-off') price[code] = before.minus(amount.times(n).div(o));
        if (action === 'rights' && amount.lt(before)) {
          price[code] = o.times(before).plus(n.times(amount)).div(o.plus(n));
          scale(o.plus(n));
        }
        if (action !== 'special-dividend' && equalUnits[code])
          equalUnits[code] = equalUnits[code].times(before).div(price[code]!);
      }
    }
    for (const row of on('shares', date)) shares[row.code!] = new Wide(row.shares!);
    for (const row of on('iwf', date)) iwf[row.code!] = row.iwf!;
    for (const [code, close] of Object.entries(price)) if (close.gt(0)) aboveZero[code] = close;

    const changes = on('constituents', date).filter(({ index }) => index === weighting);
    const going = [
      ...changes.filter(({ change }) => change === 'remove'),
      ...on('actions', days[day - 1]).filter(({ action }) => action === 'delist'),
    ];
    const leavers = members.filter((code) => going.some((row) => row.code === code));
    const joiners = changes.filter(({ change }) => change === 'add').map(({ code }) => code!);
    if (day > 0 && weighting === 'equal') {
      const value =
        leavers.length > 0
          ? total(leavers, aboveZero).div(joiners.length)
          : total(members).div(members.length);
      for (const code of joiners) equalUnits[code] = value.div(price[code]!);
    }
    members = [...members.filter((code) => !leavers.includes(code)), ...joiners];
    const equalise = () =>
      members.forEach((code) => (equalUnits[code] = new Wide(1).div(price[code]!)));
    if (REBALANCINGS.includes(days[day - 1]!)) equalise();

    const opening = day > 0 ? total(members) : undefined;
    for (const row of on('prices', date)) price[row.code!] = new Wide(row.close!);
    for (const row of on('actions', date))
      if (row.action === 'delist' && row.amount) price[row.code!] = new Wide(row.amount);
    if (!opening) {
      equalise();
      return levels;
    }

    const income = (kept: (cash: DecimalJs, franking: string) => DecimalJs) =>
      on('dividends', date)
        .filter(({ code }) => members.includes(code!))
        .reduce(
          (sum, row) =>
            sum.plus(units(row.code!).times(kept(new Wide(row.amount!), row.franking!))),
          total(members),
        );
    return (levels = {
      price: levels.price.times(total(members)).div(opening),
      'total-return': levels['total-return'].times(income((cash) => cash)).div(opening),
      super: levels.super
        .times(
          income((cash, franking) =>
            cash.plus(cash.times(franking).div(100).times(3).div(7)).times('0.85'),
          ),
        )
        .div(opening),
    });
  });
}
