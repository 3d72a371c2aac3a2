import { SeededRandom } from '../../../../domain/generation/seeded-random';
import { Decimal, sum } from '../../../../domain/decimal';
import { CALENDAR, M, type Stock, stormMarket } from './market';

const SECTORS = ['industrials', 'resources', 'technology'];
const ENDINGS = ['takeover,95', 'merger,', 'liquidation,', 'left-all-ordinaries,'];
const [BASE, APPROVAL, QUIET, END] = ['2019-08-01', '2019-09-13', '2019-10-09', '2019-10-18'];

/** Thirty companies to which much happens around one review, and then nothing for a week. */
function turmoil(seed: number) {
  const random = new SeededRandom(seed);
  const codes = Array.from({ length: 30 }, (_, at) => `Z${10 + at}`);
  const days = CALENDAR.tradingDays('2019-08-02', QUIET);
  const stocks: Record<string, Stock> = {};
  const rows = { shares: '', iwf: '', actions: '', classifications: '', 'company-events': '' };
  const quoted = new Map<string, number>();
  const ended = new Set<string>();
  for (const code of codes) {
    const sector = random.pick(SECTORS);
    const listed = random.chance(0.2) ? random.pick(days) : undefined;
    let shares = random.pick([10, 25, 60, 400]) * M;
    stocks[code] = {
      shares,
      sector,
      listed,
      member: !listed && random.chance(0.6) ? sector : undefined,
    };
    for (const date of days.filter((day) => day > (listed ?? ''))) {
      if (random.chance(0.02)) {
        shares *= 2;
        rows.actions += `${date},${code},split,2,1,,\n`;
      }
      if (random.chance(0.15)) {
        shares += random.pick([1000, -1000, 5 * M]);
        rows.shares += `${date},${code},${shares},\n`;
      }
      if (random.chance(0.02)) rows.iwf += `${date},${code},${random.pick([0.2, 0.6, 0.9])}\n`;
      if (random.chance(0.05))
        rows.classifications += `${date},${code},storm,${random.pick(SECTORS)}\n`;
      if (!ended.has(code) && date > '2019-09-20' && random.chance(0.03)) {
        ended.add(code);
        rows['company-events'] += `${date},${code},${random.pick(ENDINGS)},${random.pick(codes)}\n`;
      }
    }
    quoted.set(code, shares);
  }
  return { stocks, rows, quoted, ended };
}

const dated = (rows: Record<string, string>, test: (line: string) => boolean) =>
  Object.fromEntries(
    Object.entries(rows)
      .map(([kind, text]) => [kind, text.trim().split('\n').filter(test).join('\n')])
      .filter(([, text]) => text),
  );

it.each([1, 2, 11, 32, 71])('keeps the family whole through the turmoil of seed %d', (seed) => {
  const { stocks, rows, quoted, ended } = turmoil(seed);
  const definition = { parameters: { 'fast-entry': 'automatic' } };
  // With an odd seed, the committee approves the review before the later facts are known.
  const isKnown = (line: string) => seed % 2 === 0 || line.slice(0, 10) <= APPROVAL;
  const storm = stormMarket(stocks, {
    base: BASE,
    from: BASE,
    through: END,
    definition,
    rows: dated(rows, isKnown),
  });
  storm.publish(APPROVAL);
  storm.decide(APPROVAL, { action: 'approve-review', period: '2019-09' });
  if (seed % 2 === 1) storm.add(dated(rows, (line) => !isKnown(line)));
  storm.publish();

  const view = storm.view();
  const run = view.replay.runThrough(view.book.family('storm'), BASE);
  for (const day of CALENDAR.tradingDays('2019-08-02', END)) {
    run.step(day);
    const odd = [...run.calculation.members('storm-broad').keys()].filter((security) => {
      const portions = SECTORS.map(
        (sector) => run.calculation.members(`storm-${sector}`).get(security) ?? 0,
      );
      return !sum(portions.map((each) => new Decimal(each))).eq(1);
    });
    expect({ day, odd }).toEqual({ day, odd: [] });
  }
  const held = Object.values(storm.holdings('broad', END)).filter(({ code }) => quoted.has(code));
  expect(held.length).toBeGreaterThan(3);
  expect(held.filter(({ code }) => ended.has(code))).toEqual([]);
  expect(held.filter(({ code, shares }) => Number(shares) !== quoted.get(code))).toEqual([]);
});
