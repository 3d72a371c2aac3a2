import type { MarketDate } from '../../calendar/market-date';
import type { Recorded } from '../../event';
import { newsOf } from '../../market/company-news';
import type { CompanyEvent } from '../../market/facts/company-events';
import { type SecurityId, tradingStatusChanged } from '../../market/security';
import type { Finding, Rule } from './clauses';
import type { Family, Parameters } from './terms';

export interface Ending extends Finding {
  readonly rule: Rule;
  readonly news: Recorded<CompanyEvent>;
}

/**
 * The endings that a company has announced by a date, oldest first. The latest news of a bid
 * replaces earlier news, and a company that resumes trading has left administration. Where the
 * last day of an acquired company is known, it stays until then.
 */
export function endingsBy(
  family: Family,
  security: SecurityId,
  date: MarketDate,
  parameters: Parameters,
): Ending[] {
  const { record } = family;
  const resumedAfter = (since: MarketDate): boolean =>
    record
      .table(tradingStatusChanged)
      .of(security, date)
      .some((status) => status.date > since && !status.data.suspended);
  const all = newsOf(record, security, date);
  const isDated = record.securities.lastDay(security) !== undefined;
  return all
    .filter((news) => news === all.findLast(({ data }) => data.event === news.data.event))
    .filter((news) => news.data.event !== 'administration' || !resumedAfter(news.date))
    .filter((news) => news.data.event !== 'unconditional-takeover' || !isDated)
    .flatMap((news) => endingOf(news, parameters) ?? []);
}

function endingOf(news: Recorded<CompanyEvent>, parameters: Parameters): Ending | undefined {
  const { date, data } = news;
  switch (data.event) {
    case 'administration':
    case 'liquidation':
      return { rule: 'voluntary-administration', reason: `In ${data.event} since ${date}`, news };
    case 'merger':
      return { rule: 'acquisition', reason: `Absorbed in a merger announced on ${date}`, news };
    case 'unconditional-takeover': {
      const stake = parameters.decimal('acquisition-stake').times(100);
      const reason = `An unconditional bid had ${data.percent}% on ${date}`;
      return stake.lte(data.percent!) ? { rule: 'acquisition', reason, news } : undefined;
    }
    default:
      return undefined;
  }
}
