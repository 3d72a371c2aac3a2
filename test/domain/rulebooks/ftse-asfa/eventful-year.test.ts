import { SeededRandom } from '../../../../domain/generation/seeded-random';
import { methodOf } from '../../../../domain/calculation/methods';
import { membershipChanged } from '../../../../domain/family/determinations';
import { calendar, codes, type Company, ftse, ladder, MINIATURE } from './market';

const [BASE, THROUGH] = ['2019-01-02', '2019-12-31'];
const DAYS = calendar.tradingDays(BASE, THROUGH);
const EFFECT = ['2019-03-18', '2019-06-24', '2019-09-23', '2019-12-23'];
const SIZES = { '50': 3, '100': 5, 'mid-150': 4, '300': 9 };

/**
 * Forty companies, most of which meet one event. No price moves but by a demerger, and suspended
 * companies resume in time, so every level must stay at 1000.
 */
function eventfulMarket(seed: number) {
  const random = new SeededRandom(seed);
  const companies: Record<string, Company> = {};
  const rows = {
    shares: ['date,code,shares'],
    iwf: ['date,code,iwf'],
    actions: ['date,code,action,new,old,amount,other'],
    'company-events': ['date,code,event,percent,other'],
    'exchange-rates': ['date,rate', `${BASE},0.7`],
  };
  const nearReviews = DAYS.filter((day) => /-(03|06|09|12)-[012]/.test(day));
  const market = ladder(40);
  for (const [code, { shares }] of Object.entries(market)) {
    const day = random.pick(random.chance(0.6) ? nearReviews : DAYS.slice(1));
    const other = random.pick(codes(1, 40).filter((each) => each !== code));
    const events = [
      () => rows.shares.push(`${day},${code},${Math.round(shares! * random.between(0.5, 2))}`),
      () => rows.iwf.push(`${day},${code},${random.pick([0.04, 0.3, 0.6])}`),
      () => rows['company-events'].push(`${day},${code},unconditional-takeover,90,${other}`),
      () => rows['company-events'].push(`${day},${code},merger,,${other}`),
      () => rows.actions.push(`${day},${code},delist,,,,`),
      () =>
        rows.actions.push(
          `${day},${code},suspend,,,,`,
          `${calendar.addTradingDays(day, 10)},${code},resume,,,,`,
        ),
      () => (companies[`N${code}`] = { listed: day, shares: Math.round(random.between(1e6, 6e7)) }),
      () => {
        rows.actions.push(`${day},${code},spin-off,1,1,4,S${code}`);
        companies[code] = { close: (date) => (date < day ? 10 : 6) };
        companies[`S${code}`] = { listed: day, shares, close: 4 };
      },
    ];
    random.pick(events)();
  }
  const files = Object.entries(rows).flatMap(([kind, lines]) =>
    lines.length > 1 ? [[kind, lines.join('\n')]] : [],
  );
  return { market, companies, files: Object.fromEntries(files) };
}

test.each([3, 17, 20, 22, 23, 24])(
  'through the events of seed %i, levels stay put and the indices keep their shape',
  (seed) => {
    const members = {
      '50': codes(1, 3),
      '100': codes(1, 5),
      'mid-150': codes(4, 7),
      '300': codes(1, 9),
      all: codes(1, 30),
    };
    const series = ftse({
      ...eventfulMarket(seed),
      members,
      parameters: MINIATURE,
      base: BASE,
      through: THROUGH,
    });
    const live = seed % 2 === 0;
    if (!live)
      series.decide({ action: 'authorise-back-calculation', from: BASE, through: THROUGH });
    for (const period of live ? ['2019-03', '2019-06', '2019-09', '2019-12'] : []) {
      series.publish(`${period}-06`);
      series.decide({ action: 'approve-review', period });
    }
    series.publish();

    const family = series.book.family('ftse');
    const calculation = methodOf(family.plan).start(family);
    const held = (index: string) => [...calculation.members(`ftse-${index}`).keys()];
    /** 7.3.3: a demerger adds a member until the first review that is approved after it. */
    const demergers = (index: string, day: string) => {
      const reviews = ['100', '300'].includes(index) ? [EFFECT[0]!, EFFECT[2]!] : EFFECT;
      const since = reviews.findLast((each) => each <= day)?.slice(0, 7) ?? '';
      const changes = family.table(membershipChanged).between(since, day);
      return new Set(
        changes.filter(({ data }) => data.basis.clause === '7.3.3').map(({ data }) => data.code),
      ).size;
    };
    const faults: string[] = [];
    for (const day of DAYS) {
      calculation.open(day);
      const check = (holds: boolean, what: string) => holds || faults.push(`${day}: ${what}`);
      for (const [index, { levels }] of calculation.close())
        check(Math.abs(Number(levels.price) - 1000) < 1e-9, `${index} is at ${levels.price}`);
      check(
        held('200').length === held('50').length + held('mid-150').length,
        'the 50 and the 150 overlap',
      );
      for (const [index, size] of Object.entries(SIZES)) {
        check(
          held(index).every((each) => held('all').includes(each)),
          `the ${index} is not in the All-Share`,
        );
        const count = held(index).length;
        check(count <= size + demergers(index, day), `the ${index} has ${count} companies`);
      }
    }
    expect(faults.slice(0, 4)).toEqual([]);
  },
);
