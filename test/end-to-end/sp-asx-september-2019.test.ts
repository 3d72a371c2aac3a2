import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { cli } from '../support/cli';
import { scratch } from '../support/scratch';
import { describeWithSharedData, sharedPath } from '../support/shared-data';

const [FIRST, BASE, LAST] = ['2019-03-01', '2019-06-28', '2019-08-30'];

/** A list's companies with their capitalisations at the close before its date. Funds have no sector. */
function listed(file: string): Map<string, number> {
  const text = readFileSync(sharedPath('real/asx-lists', file));
  const rows: string[][] = parse(text, { bom: true, relax_column_count: true });
  const caps = rows
    .filter(([, , sector]) => sector)
    .map(([code, , , cap]) => [code!, Number(cap?.replaceAll(',', ''))] as const);
  return new Map(caps.filter(([, cap]) => cap > 0));
}

const dailyFile = (date: string) => sharedPath('real/asx-daily', `${date.replaceAll('-', '')}.txt`);

function pricesOn(date: string): Map<string, { close: string; volume: string }> {
  const text = readFileSync(dailyFile(date), 'utf8');
  const rows = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return new Map(rows.map((cells) => [cells[0]!, { close: cells[5]!, volume: cells[6]! }]));
}

describeWithSharedData('the September 2019 review of the 200, on real data', () => {
  test('agrees with a plain calculation of the same rules', () => {
    const days = readdirSync(sharedPath('real/asx-daily'))
      .map((name) => name.replace(/^(....)(..)(..)\.txt$/, '$1-$2-$3'))
      .filter((date) => date >= FIRST && date <= LAST)
      .sort();
    const prices = days.map(pricesOn);
    const july = listed('20190701-asx200.csv');
    // Members' shares come from the July list. Only the October list has the other companies.
    const shares = new Map<string, number>();
    for (const [caps, closes] of [
      [listed('20191001-all-companies.csv'), pricesOn('2019-09-30')],
      [july, pricesOn(BASE)],
    ] as const) {
      for (const [code, cap] of caps)
        if (closes.has(code)) shares.set(code, Math.round(cap / Number(closes.get(code)!.close)));
    }
    const members = [...july.keys()].filter((code) => shares.has(code));
    const csv = (header: string, rows: string[]) => [header, ...rows].join('\n');

    const market = scratch({
      'indices.yaml': `{ id: asx, rulebook: sp-asx, base: { date: ${BASE}, value: 1000 } }`,
      'securities.csv': csv(
        'code,name',
        [...shares.keys()].map((code) => `${code},${code}`),
      ),
      'shares.csv': csv(
        'date,code,shares',
        [...shares].map((each) => `${FIRST},${each}`),
      ),
      'constituents.csv': csv(
        'date,index,code',
        members.map((code) => `${BASE},asx-200,${code}`),
      ),
    });
    const ledger = cli();
    ledger.ok('init');
    ledger.ok('import', market);
    ledger.ok('import', 'prices', ...days.map(dailyFile));
    const rows = ledger.rows('review', 'asx', '--period', '2019-09', '--index', 'asx-200');
    const withOutcome = (...outcomes: string[]) =>
      rows
        .filter(({ outcome }) => outcomes.includes(outcome!))
        .map(({ code }) => code)
        .sort();

    const measured = [...shares]
      .map(([code, count]) => {
        let [close, since] = [0, ''];
        const caps: number[] = [];
        const turnovers: number[] = [];
        days.forEach((date, at) => {
          const row = prices[at]!.get(code);
          if (row) [close, since] = [Number(row.close), since || date];
          if (!since) return;
          caps.push(close * count);
          turnovers.push(Number(row?.volume ?? 0) / count);
        });
        turnovers.sort((a, b) => a - b);
        const median =
          (turnovers[(turnovers.length - 1) >> 1]! + turnovers[turnovers.length >> 1]!) / 2;
        return { code, since, median, size: caps.reduce((a, b) => a + b, 0) / caps.length };
      })
      .filter(({ since }) => since)
      .sort((a, b) => b.size - a.size);
    const peers = measured.slice(0, 500);
    const yardstick =
      peers.reduce((total, each) => total + each.size * each.median, 0) /
      peers.reduce((total, each) => total + each.size, 0);
    const ranked = measured
      .filter(({ code, since, median }) =>
        july.has(code) ? median >= yardstick / 4 : median >= yardstick / 2 && since <= '2019-07-05',
      )
      .map(({ code }) => code);
    const kept = ranked.filter((code, at) => at + 1 <= (july.has(code) ? 220 : 179));
    const expected = [...kept, ...ranked.filter((code) => !kept.includes(code))].slice(0, 200);

    expect(rows).toHaveLength(shares.size);
    expect(withOutcome('add', 'keep')).toEqual(expected.sort());
    expect(withOutcome('add').join()).toBe('GMA,JIN,LOV,MGX,NWL,PME');
    expect(withOutcome('delete').join()).toBe('ALG,ECX,FPH,SIG,SKC,SPK');
  });
});
