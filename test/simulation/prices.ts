import type { Day, Scenario } from './scenario';

/** The closes after one day and through another, as the scenario's actions and suspensions leave them. */
export function closesBetween(scenario: Scenario, after: Day, through: Day) {
  const { companies, dates, pricedDates, items } = scenario;
  const offset = pricedDates.length - dates.length;
  return companies.flatMap(({ code, closes, shares, turnover }) => {
    const effects = items.flatMap(({ about, prices }) => (about === code && prices) || []);
    const rows: { date: string; code: string; close: number; volume: number }[] = [];
    for (let day = Math.max(after + 1, -offset); day <= through; day++) {
      const factor = effects
        .filter(({ from, until = Infinity }) => from <= day && day < until)
        .reduce((product, effect) => product * effect.factor, 1);
      if (factor === 0) continue;
      const close = Math.max(1, Math.round(closes[day + offset]! * factor * 1000)) / 1000;
      const volume = Math.round((shares * turnover) / factor);
      rows.push({ date: pricedDates[day + offset]!, code, close, volume });
    }
    return rows;
  });
}
