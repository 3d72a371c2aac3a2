import type { MarketDate } from '../../calendar/market-date';
import type { Recorded } from '../../event';
import { newsOf } from '../../market/company-news';
import type { CompanyEvent } from '../../market/facts/company-events';
import type { SecurityId } from '../../market/security';
import type { Rule } from './clauses';
import type { Family, Parameters } from './terms';

/** News that ends a membership. */
export interface Ending {
  readonly rule: Rule;
  readonly reason: string;
  readonly news: Recorded<CompanyEvent>;
}

/** Trading days from an announcement to the removal that it justifies (5.1.2). */
export const removalDays = (parameters: Parameters): number =>
  Math.max(parameters.count('removal-days'), 1);

/** The first day on which the company is out. */
export function dayOut(
  { calendar }: Family,
  { rule, news }: Ending,
  parameters: Parameters,
): MarketDate {
  return rule === '5.3.2'
    ? calendar.next(calendar.onOrAfter(news.date))
    : calendar.addTradingDays(news.date, removalDays(parameters));
}

/** The endings that stand on a date. */
export function endingsBy(
  family: Family,
  security: SecurityId,
  date: MarketDate,
  parameters: Parameters,
): Ending[] {
  const all = newsOf(family.record, security, date);
  return all
    .filter((news) => !all.some((other) => replaces(other, news)))
    .flatMap((news) => endingOf(news, parameters) ?? []);
}

const matterOf = ({ data }: Recorded<CompanyEvent>): string =>
  data.event.replace(/^(unconditional|left|joined)-/, '');

/**
 * A later day's news of a bid, or of the All Ordinaries, replaces earlier news. One day's news has no
 * order: each stake stands, and a company that left and joined is in.
 */
const replaces = (news: Recorded<CompanyEvent>, earlier: Recorded<CompanyEvent>): boolean =>
  matterOf(news) === matterOf(earlier) &&
  (news.date > earlier.date ||
    (news.date === earlier.date && news.data.event === 'joined-all-ordinaries'));

function endingOf(news: Recorded<CompanyEvent>, parameters: Parameters): Ending | undefined {
  const { date, data } = news;
  switch (data.event) {
    case 'left-all-ordinaries':
      return { rule: '5.1.1', reason: `It left the All Ordinaries on ${date}`, news };
    case 'takeover':
    case 'unconditional-takeover': {
      const terms = data.event === 'takeover' ? 'conditional' : 'unconditional';
      const stake = parameters.decimal(`${terms}-stake`).times(100);
      const reason = `The bidder had ${data.percent}% on ${date}, and the offer was ${terms}`;
      return stake.lte(data.percent!) ? { rule: '5.1.2', reason, news } : undefined;
    }
    case 'merger': {
      const reason = `Its absorption by ${data.other?.code ?? 'another company'} was announced on ${date}`;
      return { rule: '5.2.1', reason, news };
    }
    case 'liquidation':
      return { rule: '5.3.2', reason: `Its liquidation was announced on ${date}`, news };
    default:
      return undefined;
  }
}
