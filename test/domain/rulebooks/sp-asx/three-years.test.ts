import { marketFiles } from '../../../../domain/generation/generated-market';
import { openingMembers } from '../../../../domain/generation/opening-members';
import { Decimal, sum } from '../../../../domain/decimal';
import { history } from '../../../support/memory/history';
import { COMMITTEE, resolution, SIZES } from './market';

const [BASE, LAST] = ['2016-12-30', '2019-12-31'];

test('over three back-calculated years, nesting and sizes hold and no change moves a level', () => {
  const { files, ranked } = marketFiles({
    seed: 4,
    securities: 420,
    from: '2016-09-01',
    base: BASE,
    through: LAST,
    shareChangesPerQuarter: 60,
    splitsPerYear: 8,
    takeoversPerYear: 14,
    dividends: true,
  });
  const family = { id: 'asx', rulebook: 'sp-asx', base: { date: BASE, value: '1000' } };
  const authority = { action: 'authorise-back-calculation', from: BASE, through: '2019-12-24' };
  const market = history();
  market.define(family);
  market.import({ ...files, constituents: openingMembers(ranked, BASE, [family]) });
  market.record([COMMITTEE, resolution('history', '2020-01-03', [authority])]);
  market.publish();

  const { book, replay } = market.view();
  const asx = book.family('asx');
  const calculation = replay.calculationAt(asx, BASE);
  const watched = ['20', 'small', '100-ew', '200-resources'].map((each) => `asx-${each}`);
  const levelOf = (index: string) => {
    const members = calculation.constituents(index);
    const value = sum(members.map(({ price, indexShares }) => price.times(indexShares)));
    return value.div(calculation.divisor(index)!);
  };
  const faults: string[] = [];
  let levels = watched.map(() => new Decimal(1000));
  for (const day of asx.pricedDays(BASE)) {
    calculation.open(day);
    watched.forEach((index, at) => {
      if (levelOf(index).minus(levels[at]!).abs().gt(1e-20)) faults.push(`${day}: ${index} moved`);
    });
    SIZES.forEach((size, at) => {
      const members = [...calculation.members(`asx-${size}`).keys()];
      const outer = calculation.members(`asx-${SIZES[at + 1] ?? 300}`);
      if (members.length !== size) faults.push(`${day}: the ${size} has ${members.length}`);
      if (!members.every((each) => outer.has(each)))
        faults.push(`${day}: the ${size} is not nested`);
    });
    const closes = calculation.close();
    levels = watched.map((index) => new Decimal(closes.get(index)!.levels.price!));
  }
  expect(faults).toEqual([]);

  const count = (type: string, clause?: string) =>
    book.events.filter(
      (each: any) => each.type === type && (!clause || each.data.basis.clause === clause),
    ).length;
  expect(count('review-concluded')).toBe(12);
  expect(count('security-delisted')).toBeGreaterThan(30);
  expect(count('membership-changed', 'entry-rank')).toBeGreaterThan(10);
  expect(count('index-shares-set', 'share-change')).toBeGreaterThan(5);
  expect(count('index-shares-set', 'share-true-up')).toBeGreaterThan(5);

  const rows = market.levelsOf('asx-200');
  expect(rows.filter(({ level, published }) => level !== published)).toEqual([]);
  expect(rows.filter(({ status }) => status !== 'back-calculated').map(({ date }) => date)).toEqual(
    ['2019-12-27', '2019-12-30', '2019-12-31'],
  );
});
