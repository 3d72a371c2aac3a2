import { marketFiles } from '../../../../domain/generation/generated-market';
import { history } from '../../../support/memory/history';

const BASE = '2019-06-28';

test('facts that arrive day by day give the levels of facts that were all known ahead', () => {
  const { files, ranked, days } = marketFiles({
    seed: 2,
    securities: 70,
    from: '2019-06-24',
    base: BASE,
    through: '2019-08-09',
    shareChangesPerQuarter: 500,
    splitsPerYear: 60,
    takeoversPerYear: 80,
  });
  const members = [20, 50].flatMap((size) =>
    ranked.slice(0, size).map(({ code }) => `${BASE},asx-${size},${code}`),
  );
  const { securities, ...dated } = files;
  const filesBetween = (after: string, through: string) =>
    Object.fromEntries(
      Object.entries(dated).flatMap(([kind, text]) => {
        const [header, ...rows] = text.trim().split('\n');
        const chosen = rows.filter(
          (row) => row.slice(0, 10) > after && row.slice(0, 10) <= through,
        );
        return chosen.length > 0 ? [[kind, [header, ...chosen].join('\n')]] : [];
      }),
    );
  const levelsWith = (deliveries: readonly string[]) => {
    const market = history();
    market.define({ id: 'asx', rulebook: 'sp-asx', base: { date: BASE, value: '1000' } });
    const constituents = ['date,index,code', ...members].join('\n');
    market.import({ securities: securities!, constituents, ...filesBetween('', BASE) });
    for (const [at, day] of deliveries.entries()) {
      market.import(filesBetween(deliveries[at - 1] ?? BASE, day));
      market.publish();
    }
    expect(market.events('membership-changed').length).toBeGreaterThan(members.length);
    const levelsOf = (id: string) => market.levelsOf(id, { decimals: 12 });
    return [levelsOf('asx-20'), levelsOf('asx-50')];
  };
  const daily = levelsWith(days.filter((day) => day > BASE));
  expect(daily).toEqual(levelsWith(days.slice(-1)));
});
