import fc from 'fast-check';
import { marketFiles } from '../../../../domain/generation/generated-market';
import { openingMembers } from '../../../../domain/generation/opening-members';
import { END } from '../../../../domain/calendar/market-date';
import { sum } from '../../../../domain/decimal';
import { indexSharesSet } from '../../../../domain/family/determinations';
import { sharesReported } from '../../../../domain/market/facts/shares';
import { history } from '../../../support/memory/history';

const BASE = '2018-05-01';
const RUNS = { seed: 5, numRuns: 4 };

/** Sixteen months of splits, takeovers and unfranked dividends, with every share change taken. */
function generated(seed: number, parameters = {}) {
  const recipe = { seed, securities: 12, from: BASE, through: '2019-08-30', dividends: true };
  const { files, ranked } = marketFiles({
    ...recipe,
    shareChangesPerQuarter: 12,
    splitsPerYear: 8,
    takeoversPerYear: 2,
  });
  const family = { id: 'f', rulebook: 'ftse-asfa', base: { date: BASE, value: '1000' } };
  const past = history();
  past.define({ ...family, parameters });
  past.import({
    ...files,
    dividends: files.dividends.replace(/,(100|50),/g, ',0,'),
    constituents: openingMembers(ranked, BASE, [family]),
  });
  const [own, basis] = [past.book.family('f'), { clause: 'test' }];
  const reports = past.book.table(sharesReported).between(BASE, END);
  past.given(
    ...reports.map(({ date, data }) => own.draft(indexSharesSet, date, { ...data, basis })),
  );
  const view = past.view();
  return { run: view.replay.runThrough(own, BASE), days: own.pricedDays(BASE) };
}

test('tax lots always sum to the index shares', () =>
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const { run, days } = generated(seed);
      for (const day of days) {
        run.step(day);
        const members = run.calculation.constituents('f-all');
        const inLots = members.map(({ security }) =>
          sum(run.calculation.lots!('f-all', security).map(({ units }) => units)),
        );
        expect(inLots.join()).toBe(members.map(({ indexShares }) => indexShares).join());
      }
    }),
    RUNS,
  ));

test('with no tax and no franking, every return variant is the total return', () =>
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const brackets = ['super', 'mid-tax', 'high-tax'];
      const rates = Object.fromEntries(brackets.map((each) => [`tax-rate-${each}`, '0']));
      const { run, days } = generated(seed, rates);
      const closes = days.map((day) => run.step(day).get('f-all')!.levels);
      for (const { price, 'tax-adjusted-price': adjusted, ...returns } of closes) {
        expect(adjusted).toBe(price);
        expect(new Set(Object.values(returns)).size).toBe(1);
      }
      expect(Number(closes.at(-1)!.super)).toBeGreaterThan(Number(closes.at(-1)!.price));
    }),
    RUNS,
  ));
