import { marketFiles } from '../../../../domain/generation/generated-market';
import { openingMembers } from '../../../../domain/generation/opening-members';
import { methodOf } from '../../../../domain/calculation/methods';
import { addDays } from '../../../../domain/calendar/market-date';
import { sum } from '../../../../domain/decimal';
import { findDiscrepancies } from '../../../../projections/discrepancies';
import { history } from '../../../support/memory/history';
import { committee } from './market';

const [BASE, THROUGH] = ['2017-06-30', '2019-06-28'];
const FAMILY = { id: 'ftse', rulebook: 'ftse-asfa' };
const SIZES = { '50': 50, 'mid-150': 150, '200': 200, '100': 100, '300': 300 };

test('over two generated years, nesting and counts hold, and no change moves a level', () => {
  const market = marketFiles({
    seed: 5,
    securities: 520,
    from: '2017-03-01',
    base: BASE,
    through: THROUGH,
    shareChangesPerQuarter: 80,
    splitsPerYear: 10,
    takeoversPerYear: 15,
  });
  const series = history();
  series.define({ ...FAMILY, variants: ['price'], base: { date: BASE, value: '1000' } });
  series.import({
    ...market.files,
    constituents: openingMembers(market.ranked, BASE, [FAMILY]),
  });
  series.record([
    committee(BASE),
    {
      command: 'pass-resolution',
      id: 'history',
      body: 'committee',
      title: 'Back-calculation',
      clause: '10.1.1',
      rationale: 'Users need a history.',
      actions: [{ action: 'authorise-back-calculation', from: BASE, through: THROUGH }],
      for: ['Chair', 'Deputy'],
    },
  ]);
  series.publish();

  const family = series.book.family('ftse');
  const { securities } = family.record;
  const calculation = methodOf(family.plan).start(family);
  const members = (index: string) => [...calculation.members(`ftse-${index}`).keys()];
  const outside = (inner: string, outer: string) =>
    members(inner).filter((each) => !calculation.members(`ftse-${outer}`).has(each));
  const faults: string[] = [];
  let reviews = 0;
  let closes = new Map<string, { levels: Record<string, string> }>();

  for (const day of family.pricedDays()) {
    calculation.open(day);
    const check = (holds: boolean, what: string) => holds || faults.push(`${day}: ${what}`);
    const reviewed =
      day > BASE && family.calendar.next(family.calendar.quarterlyCloseBefore(day)) === day;
    const semiAnnual = reviewed && /-0[39]-/.test(day);
    reviews += Number(reviewed);
    for (const index of reviewed
      ? closes.keys()
      : ['ftse-300', 'ftse-small-financials'].filter((each) => closes.has(each))) {
      const held = calculation.constituents(index);
      if (held.length === 0) continue;
      const opening = sum(held.map(({ price, indexShares }) => price.times(indexShares))).div(
        calculation.divisor(index)!,
      );
      check(
        opening.minus(closes.get(index)!.levels.price!).abs().lt(1e-20),
        `${index} moved at the open`,
      );
    }
    // 6.7.12. The meeting is twelve days before the day of effect.
    const lateLeavers = securities.all().filter(({ security }) => {
      const lastDay = securities.lastDay(security) ?? '';
      return reviewed && addDays(day, -12) <= lastDay && lastDay < day;
    }).length;
    for (const [index, size] of Object.entries(SIZES)) {
      const filled = semiAnnual || (reviewed && index !== '100' && index !== '300');
      const count = members(index).length;
      check(count <= size && (!filled || count >= size - lateLeavers), `the ${index} has ${count}`);
    }
    check(outside('50', 'mid-150').length === members('50').length, 'the 50 and the 150 overlap');
    for (const index of ['200', '100'])
      check(outside(index, 'all').length === 0, `the ${index} is not in the All-Share`);
    check(
      members('200').length + members('small').length === members('all').length,
      'the All-Share is not the 200 and the Small Cap',
    );
    for (const [inner, outer] of semiAnnual
      ? [
          ['50', '100'],
          ['100', '200'],
          ['200', '300'],
          ['300', 'all'],
        ]
      : [])
      check(outside(inner!, outer!).length === 0, `the ${inner} is not in the ${outer}`);
    closes = new Map(calculation.close());
  }
  expect({ faults, reviews }).toEqual({ faults: [], reviews: 8 });
  const clauses = series.book.events.map(
    ({ kind, data }: any) => kind === 'determination' && data.basis?.clause,
  );
  for (const clause of ['5.2.1', '5.2.4', '6.7.2', '6.7.7']) expect(clauses).toContain(clause);
  expect(findDiscrepancies(series.view(), family)).toEqual([]);
});
