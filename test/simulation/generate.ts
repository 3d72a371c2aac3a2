import { ASX, TradingCalendar } from '../../domain/calendar/trading-calendar';
import { SeededRandom } from '../../domain/generation/seeded-random';
import { FAMILIES, type FamilyKind } from './families';
import { COMMITTEE_BUSINESS } from './happenings/committee';
import { ENTITLEMENTS } from './happenings/entitlements';
import { MARKET_EVENTS } from './happenings/market-events';
import { NEWS } from './happenings/news';
import type { Happening, Stage } from './happenings/stage';
import { TAKEOVERS } from './happenings/takeovers';
import { type Company, isFixed, type Item, type RulebookId, type Scenario } from './scenario';

const HAPPENINGS: Record<string, Happening> = {
  ...MARKET_EVENTS,
  ...TAKEOVERS,
  ...ENTITLEMENTS,
  ...NEWS,
  ...COMMITTEE_BUSINESS,
};

const CALENDAR = new TradingCalendar(ASX);

/** One season has a half-yearly review. The other has a quarterly one, and the tax year's end. */
const SEASONS = [
  { history: '2019-03-01', base: '2019-07-31', last: '2019-10-04', period: '2019-09' },
  { history: '2018-12-03', base: '2019-04-30', last: '2019-07-04', period: '2019-06' },
];

/** One seed in so many has the real index sizes, the default parameters and months of history. */
export const FULL_SIZE_EVERY = 250;

const INDICES: Record<RulebookId, [chosen: string[], derived: string[]]> = {
  custom: [[''], []],
  'sp-asx': [
    ['20', '50', '100', '200', '300'],
    ['mid-50', 'small', '100-ew'],
  ],
  'ftse-asfa': [
    ['50', '100', 'mid-150', '300', 'all'],
    ['200', 'small', 'all-ex-100'],
  ],
  storm: [['industrials', 'resources', 'technology'], ['broad']],
  research: [[''], []],
};

export function generate(rulebook: RulebookId, seed: number): Scenario {
  const random = new SeededRandom(seed);
  // Neighbouring seeds begin alike.
  for (let warming = 0; warming < 8; warming++) random.next();
  const upTo = (low: number, high: number) => Math.floor(random.between(low, high + 1));
  const full = seed % FULL_SIZE_EVERY === 0;
  const season = SEASONS[random.chance(0.7) ? 0 : 1]!;
  const dates = CALENDAR.tradingDays(season.base, season.last);
  const pricedDates = CALENDAR.tradingDays(full ? season.history : season.base, season.last);
  const dateOf = (day: number) => dates[day] ?? CALENDAR.addTradingDays(season.base, day);
  const kind = FAMILIES[rulebook];
  const opening = kind.opening(full, upTo(0, 23));

  const companies: Company[] = [];
  const list = (size: number): Company => {
    let close = random.between(4, 40);
    const drift = random.bell() * 0.004;
    const company = {
      code: `C${String(companies.length + 1).padStart(3, '0')}`,
      shares: Math.round(size / close / 1000) * 1000,
      float: random.pick([1, 1, 0.9, 0.62, 0.45, 0.35]),
      sector: ['industrials', 'resources', 'technology'][companies.length % 3]!,
      type: companies.length % 2 ? 'partly-paid' : 'ordinary',
      closes: pricedDates.map(() => (close *= 1 + drift + 0.015 * random.bell())),
      turnover: random.chance(0.08) ? 0.0001 : random.between(0.002, 0.004),
    };
    companies.push(company);
    return company;
  };
  // The opening members are only roughly the largest, so a review has changes to make.
  for (let rank = 1; rank <= opening.companies; rank++)
    list((full ? 1e11 / rank ** 0.9 : 4e10 * 0.78 ** rank) * random.between(0.6, 1.5));
  const listed = [...companies];
  const busy = Array.from({ length: full ? 40 : 7 }, () => random.pick(listed));

  const bystanders = listed.filter((each) => !busy.includes(each));

  const items: Item[] = [];
  const add = (item: Item) => items.push({ id: `item-${items.length + 1}`, ...item });
  const meeting = kind.meetings[season.period];
  if (meeting) {
    const { code, shares } = random.pick(busy);
    const departure = { code, outcome: 'shares', value: `${shares + 30_000}`, reason: 'A view' };
    const departures = random.chance(0.3) ? [departure] : undefined;
    const business = { kind: 'review', period: season.period, departures } as const;
    add({ what: 'review', on: dates.indexOf(meeting), about: departures && code, business });
    const postponement = { action: 'postpone-review', period: season.period, until: dates.at(-3) };
    if (random.chance(0.15))
      add({
        what: 'the review is postponed',
        on: dates.indexOf(meeting) - 2,
        actions: [postponement],
      });
  }

  const choices = Object.entries(HAPPENINGS).flatMap(([what, happening]) =>
    (happening.rulebooks?.includes(rulebook) ?? true)
      ? Array.from({ length: 10 * (happening.weight ?? 1) }, () => ({ what, happening }))
      : [],
  );
  const [chosenIndices, derived] = INDICES[rulebook];
  // Happenings crowd around one day, since it is where they meet that things go wrong.
  const crowded = upTo(14, dates.length - 8);
  for (let left = full ? 30 : upTo(4, 9); left > 0; left--) {
    const { what, happening } = random.pick(choices);
    const company = random.pick(busy);
    const day = random.chance(0.6) ? crowded + upTo(-3, 3) : upTo(11, dates.length - 5);
    const stage: Stage = {
      ...company,
      ...{ rulebook, kind, random, upTo, day, dateOf, date: dateOf(day), earlier: items },
      ...{ chosenIndices, indices: [...chosenIndices, ...derived] },
      price: company.closes[pricedDates.indexOf(dateOf(day))]!,
      other: random.pick(listed.filter((each) => each !== company)),
      bystander: bystanders[day % bystanders.length],
      newcomer(size) {
        const newcomer = list(size);
        add({
          what,
          about: newcomer.code,
          on: 0,
          prices: { from: -Infinity, until: day, factor: 0 },
        });
        return newcomer;
      },
    };
    const made = happening.items(stage);
    const together = { items: made.length };
    for (const item of made)
      add(withinNotice(kind, { what, about: company.code, happening: together, ...item }));
  }

  const date = season.base;
  const since = pricedDates[0]!;
  return {
    ...{ rulebook, seed, dates, pricedDates, companies, sizes: opening.sizes },
    definition: opening.definition,
    facts: {
      securities: listed.map(({ code, type }) => ({ code, name: `${code} Ltd`, type })),
      shares: listed.map(({ code, shares }) => ({ date: since, code, shares })),
      iwf: listed.map(({ code, float }) => ({ date: since, code, iwf: float })),
      ...opening.facts(listed, date),
    },
    items: disordered(
      items.filter(({ on }) => on < dates.length),
      random,
    ),
  };
}

/**
 * Where the rules choose a company ahead of its day, they pass over one that is known to be leaving.
 * Within that notice, the day on which a change of members is recorded can rightly decide another's lot.
 */
function withinNotice({ choosesAhead, notice }: FamilyKind, item: Item): Item {
  const { on, window, ends, actions = [], mistake } = item;
  const movesMembers = ends ?? actions.some(({ action }) => MOVES.includes(action));
  if (!choosesAhead || !window || !movesMembers) return item;
  const latest = window[1] - notice - 1;
  if (on <= latest) return { ...item, window: [window[0], latest] };
  return { ...item, window: undefined, mistake: mistake && { ...mistake, on } };
}

const MOVES = ['include', 'exclude', 'remove-at-price'];

const isDecided = ({ actions, mistake }: Item) => Boolean(actions ?? mistake?.actions);

/** Gives each item another day and turn, within its window, and on its side of every fixed item. */
function disordered(items: Item[], random: SeededRandom): Item[] {
  const inRange = items.map((item) => ({ ...item, on: Math.max(1, item.on) }));
  return inRange.map((item, at) => {
    const fixed = inRange
      .filter((each) => isFixed(each))
      .filter(({ business }) => !(item.bindsApprovedReview && business?.kind === 'review'));
    const first = Math.max(1, ...fixed.filter(({ on }) => on < item.on).map(({ on }) => on + 1));
    const last = Math.min(...fixed.filter(({ on }) => on >= item.on).map(({ on }) => on));
    const within = (day: number) => Math.min(last, Math.max(first, day));
    // Of two items on one matter the later prevails, so they keep their order.
    const isRival = (each: Item) =>
      each !== item &&
      each.about === item.about &&
      (isDecided(item) ? isDecided(each) : !isDecided(each) && each.what === item.what);
    if (isFixed(item) || inRange.some(isRival))
      return { ...item, mistake: undefined, disorder: { on: item.on, turn: at / inRange.length } };

    const [from, to] = item.window ?? [item.on, item.on];
    const on = within(Math.floor(random.between(from, to + 1)));
    const mistake = item.mistake && { ...item.mistake, on: Math.min(on, within(item.mistake.on)) };
    return { ...item, mistake, disorder: { on, turn: random.next() } };
  });
}
