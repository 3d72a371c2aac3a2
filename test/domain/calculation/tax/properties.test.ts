import fc from 'fast-check';
import { marketFiles } from '../../../../domain/generation/generated-market';
import { openingMembers } from '../../../../domain/generation/opening-members';
import { END } from '../../../../domain/calendar/market-date';
import { sum } from '../../../../domain/decimal';
import { indexSharesSet } from '../../../../domain/family/determinations';
import { sharesReported } from '../../../../domain/market/facts/shares';
import { testLedger } from '../../../support/test-ledger';

const BASE = '2018-05-01';
const RUNS = { seed: 5, numRuns: 4 };

/** Sixteen months of splits, takeovers and unfranked dividends, with every share change taken. */
async function generated(seed: number, parameters = {}) {
  const recipe = { seed, securities: 12, from: BASE, through: '2019-08-30', dividends: true };
  const { files, ranked } = marketFiles({
    ...recipe,
    shareChangesPerQuarter: 12,
    splitsPerYear: 8,
    takeoversPerYear: 2,
  });
  const family = { id: 'f', rulebook: 'ftse-asfa', base: { date: BASE, value: '1000' } };
  const ledger = await testLedger();
  await ledger.define({ ...family, parameters });
  await ledger.import({
    ...files,
    dividends: files.dividends.replace(/,(100|50),/g, ',0,'),
    constituents: openingMembers(ranked, BASE, [family]),
  });
  await ledger.run('test', (transaction) => {
    const { book } = transaction;
    for (const { date, data } of book.table(sharesReported).between(BASE, END)) {
      const basis = { clause: 'test' };
      transaction.emit(book.family('f').draft(indexSharesSet, date, { ...data, basis }));
    }
    return { summary: '' };
  });
  const view = await ledger.ledger.view();
  const own = view.book.family('f');
  return { run: view.replay.runThrough(own, BASE), days: own.pricedDays(BASE) };
}

test('tax lots always sum to the index shares', () =>
  fc.assert(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const { run, days } = await generated(seed);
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
    fc.asyncProperty(fc.nat(), async (seed) => {
      const brackets = ['super', 'mid-tax', 'high-tax'];
      const rates = Object.fromEntries(brackets.map((each) => [`tax-rate-${each}`, '0']));
      const { run, days } = await generated(seed, rates);
      const closes = days.map((day) => run.step(day).get('f-all')!.levels);
      for (const { price, 'tax-adjusted-price': adjusted, ...returns } of closes) {
        expect(adjusted).toBe(price);
        expect(new Set(Object.values(returns)).size).toBe(1);
      }
      expect(Number(closes.at(-1)!.super)).toBeGreaterThan(Number(closes.at(-1)!.price));
    }),
    RUNS,
  ));
