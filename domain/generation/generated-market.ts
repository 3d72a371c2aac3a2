import type { MarketDate } from '../calendar/market-date';
import { ASX, TradingCalendar } from '../calendar/trading-calendar';
import { type Company, generateCompanies } from './generated-companies';
import { SeededRandom } from './seeded-random';

export interface MarketRecipe {
  readonly seed: number;
  readonly securities: number;
  readonly from: MarketDate;
  readonly through: MarketDate;
  /** The day on which the companies are ranked. None is taken over before it. The default is `from`. */
  readonly base?: MarketDate;
  readonly shareChangesPerQuarter?: number;
  readonly splitsPerYear?: number;
  /** A day on which the company that began as the largest splits two for one. It is never taken over. */
  readonly leaderSplitsOn?: MarketDate;
  /** Each ends in a delisting. */
  readonly takeoversPerYear?: number;
  readonly dividends?: boolean;
}

export interface GeneratedMarket {
  readonly days: readonly MarketDate[];
  /** The return that all companies share, on each of those days. */
  readonly moves: readonly number[];
  /** By full capitalisation at the base close, largest first. */
  readonly ranked: readonly Pick<Company, 'code' | 'name' | 'storm' | 'iwf' | 'turnover'>[];
  /** The code of the company that began as the largest. */
  readonly leader: string;
}

const HEADERS = {
  securities: 'code,name',
  shares: 'date,code,shares',
  iwf: 'date,code,iwf',
  classifications: 'date,code,scheme,value',
  prices: 'date,code,close,volume',
  dividends: 'date,code,amount,franking,paid',
  actions: 'date,code,action,new,old,amount,other',
};
export type GeneratedKind = keyof typeof HEADERS;

const DAYS_A_YEAR = 252;

/** Makes up a market and hands it over as CSV, piece by piece. One recipe always gives one market. */
export function generateMarket(
  recipe: MarketRecipe,
  write: (kind: GeneratedKind, text: string) => void,
): GeneratedMarket {
  const {
    from,
    through,
    shareChangesPerQuarter = 0,
    splitsPerYear = 0,
    takeoversPerYear = 0,
  } = recipe;
  const calendar = new TradingCalendar(ASX);
  const days = calendar.tradingDays(from, through);
  const base = calendar.onOrAfter(recipe.base ?? from);
  const random = new SeededRandom(recipe.seed);
  const bySize = generateCompanies(recipe.securities, random);
  const leader = recipe.leaderSplitsOn === undefined ? undefined : bySize[0];
  const companies = bySize.toSorted((a, b) => (a.code < b.code ? -1 : 1));
  const row = (kind: GeneratedKind, ...cells: (string | number)[]): void =>
    write(kind, `${cells.join(',')}\n`);
  const strikes = (perYear: number): boolean =>
    random.chance(perYear / DAYS_A_YEAR / companies.length);

  for (const [kind, header] of Object.entries(HEADERS)) row(kind as GeneratedKind, header);
  for (const company of companies) {
    row('securities', company.code, company.name);
    row('shares', days[0]!, company.code, company.shares);
    row('iwf', days[0]!, company.code, company.iwf);
    for (const scheme of ['gics', 'icb', 'storm'] as const)
      row('classifications', days[0]!, company.code, scheme, company[scheme]);
  }

  const move = (company: Company, date: MarketDate, day: number, marketMove: number): void => {
    const planned = company === leader && date === recipe.leaderSplitsOn;
    if (planned || strikes(splitsPerYear)) {
      const [newShares, oldShares] = planned || company.price > 10 ? [2, 1] : [1, 4];
      company.price *= oldShares / newShares;
      company.shares = Math.round((company.shares * newShares) / oldShares);
      row('actions', date, company.code, 'split', newShares, oldShares, '', '');
    } else if (strikes(4 * shareChangesPerQuarter)) {
      const growth = random.chance(0.05) ? random.between(0.05, 0.15) : random.between(-0.01, 0.02);
      company.shares = Math.round(company.shares * (1 + growth));
      row('shares', date, company.code, company.shares);
    } else if (date > base && company !== leader && strikes(takeoversPerYear)) {
      company.listed = false;
      row('actions', date, company.code, 'delist', '', '', '', '');
    } else if (recipe.dividends && day % (DAYS_A_YEAR / 2) === company.dividendDay) {
      row(
        'dividends',
        date,
        company.code,
        (company.price * 0.02).toFixed(4),
        company.franking,
        calendar.addTradingDays(date, 15),
      );
      company.price *= 0.98;
    }
    company.price = Math.max(
      0.05,
      company.price * (1 + marketMove + company.volatility * random.bell()),
    );
  };

  let ranked = companies;
  const moves: number[] = [];
  days.forEach((date, day) => {
    const marketMove = 0.0004 + 0.006 * random.bell();
    moves.push(marketMove);
    let closes = '';
    for (const company of companies.filter(({ listed }) => listed)) {
      if (day > 0) move(company, date, day, marketMove);
      const volume = Math.round(company.shares * company.turnover * random.between(0.5, 1.5));
      closes += `${date},${company.code},${company.price.toFixed(company.price < 2 ? 3 : 2)},${volume}\n`;
    }
    write('prices', closes);
    if (date === base)
      ranked = companies.toSorted((a, b) => b.price * b.shares - a.price * a.shares);
  });
  return { days, moves, ranked, leader: bySize[0]!.code };
}

/** A generated market as one CSV text for each kind of file. */
export function marketFiles(
  recipe: MarketRecipe,
): GeneratedMarket & { files: Record<string, string> } {
  const files: Record<string, string> = {};
  const market = generateMarket(recipe, (kind, text) => (files[kind] = (files[kind] ?? '') + text));
  const withRows = Object.entries(files).filter(([, text]) => text.indexOf('\n') < text.length - 1);
  return { ...market, files: Object.fromEntries(withRows) };
}
