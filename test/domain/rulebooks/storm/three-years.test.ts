import { marketFiles } from '../../../../domain/generation/generated-market';
import { openingMembers } from '../../../../domain/generation/opening-members';
import { Decimal, sum } from '../../../../domain/decimal';
import { history } from '../../../support/memory/history';
import { COMMITTEE, resolution } from './market';

const [FROM, BASE, THROUGH] = ['2016-03-01', '2016-06-30', '2019-06-28'];
const PARTS = ['industrials', 'resources', 'technology'];
const BASE_VALUES: Record<string, Record<string, string>> = {
  industrials: { price: '5500.5', 'total-return': '41000' },
  resources: { price: '2100', 'total-return': '9000.25' },
  technology: { price: '612.3', 'total-return': '700' },
  broad: { price: '3532.9', 'total-return': '19356' },
};

const { files, ranked, days } = marketFiles({
  seed: 6,
  securities: 40,
  from: FROM,
  base: BASE,
  through: THROUGH,
  shareChangesPerQuarter: 25,
  splitsPerYear: 6,
  takeoversPerYear: 2,
  dividends: true,
});

/** A file's rows by date, as cells. */
function byDate(text = ''): Map<string, string[][]> {
  const rows = new Map<string, string[][]>();
  for (const line of text.trim().split('\n').slice(1)) {
    const [date, ...cells] = line.split(',');
    rows.set(date!, [...(rows.get(date!) ?? []), cells]);
  }
  return rows;
}

function backCalculated() {
  const storm = history({ now: '2019-07-01T07:00:00.000Z' });
  const values = Object.fromEntries(
    Object.entries(BASE_VALUES).map(([part, each]) => [`storm-${part}`, each]),
  );
  storm.define({
    id: 'storm',
    rulebook: 'storm',
    base: { date: BASE, value: '1000', values },
  });
  // The largest technology company is left to enter at a review, where it is split.
  const opening = ranked.toSpliced(
    ranked.findIndex((each) => each.storm === 'technology'),
    1,
  );
  storm.import({
    ...files,
    constituents: openingMembers(opening, BASE, [{ id: 'storm', rulebook: 'storm' }]),
  });
  storm.record([
    { ...COMMITTEE, from: FROM },
    resolution('history', '2019-07-01', [
      { action: 'authorise-back-calculation', from: BASE, through: THROUGH },
    ]),
  ]);
  storm.publish();
  return storm;
}

it("gives Appendix A's levels, and a Broadmarket that is the sum of its parts, on every day", () => {
  const storm = backCalculated();
  const [prices, dividends, actions] = [files.prices, files.dividends, files.actions].map(byDate);
  const view = storm.view();
  const family = view.book.family('storm');
  const run = view.replay.runThrough(family, FROM);

  const codes = new Map(view.book.securities.all().map(({ security, code }) => [security, code]));

  const series = new Map<string, any[]>();
  const expected = new Map<string, Decimal>();
  for (const [part, variants] of Object.entries(BASE_VALUES)) {
    for (const [variant, value] of Object.entries(variants)) {
      series.set(`${part} ${variant}`, storm.levelsOf(`storm-${part}`, { variant, decimals: 12 }));
      expected.set(`${part} ${variant}`, new Decimal(value));
    }
  }

  const closes = new Map<string, Decimal>();
  const faults: string[] = [];
  let at = 0;
  for (const day of days) {
    // Only the holdings come from the ledger. Prices, splits and dividends come from the files.
    const opens = new Map(closes);
    for (const [code, action, newShares, oldShares] of actions!.get(day) ?? [])
      if (action === 'split') opens.set(code!, opens.get(code!)!.times(oldShares!).div(newShares!));
    for (const [code, close] of prices!.get(day)!) closes.set(code!, new Decimal(close!));
    const paid = new Map(
      (dividends!.get(day) ?? []).map(([code, cash]) => [code!, new Decimal(cash!)]),
    );
    if (day > FROM) run.step(day);
    if (day < BASE) continue;

    const caps: Record<string, Decimal> = {};
    for (const part of Object.keys(BASE_VALUES)) {
      const held = run.calculation.constituents(`storm-${part}`);
      const worth = (each: Map<string, Decimal>) =>
        sum(
          held.map(({ security, indexShares }) =>
            indexShares.times(each.get(codes.get(security)!) ?? 0),
          ),
        );
      const [cap, opening] = [(caps[part] = worth(closes)), worth(opens)];
      for (const [variant, income] of [
        ['price', 0],
        ['total-return', worth(paid)],
      ] as const) {
        const name = `${part} ${variant}`;
        if (day > BASE)
          expected.set(name, cap.plus(income).div(opening).times(expected.get(name)!));
        const { date, level, published } = series.get(name)![at];
        const agrees =
          expected.get(name)!.minus(level).abs().lt('1e-11') &&
          published === expected.get(name)!.toFixed(2);
        if (date !== day || !agrees) faults.push(`${name} on ${day}`);
      }
    }
    if (
      sum(PARTS.map((part) => caps[part]!))
        .minus(caps.broad!)
        .abs()
        .gt('1e-15')
    )
      faults.push(`the sum on ${day}`);
    at++;
  }
  expect(faults).toEqual([]);
  expect(at).toBeGreaterThan(750);

  // The history has what makes the sum and the formula worth checking.
  const clauses = [...new Set(view.book.events.map(({ data }: any) => data.basis?.clause))];
  expect(clauses).toEqual(expect.arrayContaining(['2.3', '4.4', '5.4.3']));
  expect(view.book.events.filter(({ type }) => type === 'review-concluded')).toHaveLength(6);
});
