import type { MarketDate } from '../../calendar/market-date';
import type { Recorded } from '../../event';
import { type CompanyEvent, companyEventReported } from '../../market/facts/company-events';
import type { SecurityId } from '../../market/security';
import type { Rule } from './clauses';
import type { Family } from './terms';

/** News that ends a membership. */
export interface Ending {
  readonly rule: Rule;
  readonly reason: string;
  /** The first day on which the company is out. */
  readonly out: MarketDate;
}

/** The first day out, after an announcement that justifies a removal (5.1.2). */
export function removalDay(family: Family, announced: MarketDate): MarketDate {
  const days = family.parametersOn(announced).count('removal-days');
  return family.calendar.addTradingDays(announced, Math.max(days, 1));
}

export function endingOf(
  family: Family,
  { date, data }: Recorded<CompanyEvent>,
): Ending | undefined {
  const { calendar } = family;
  const ending = (rule: Rule, reason: string): Ending => ({
    rule,
    reason,
    out: removalDay(family, date),
  });
  switch (data.event) {
    case 'left-all-ordinaries':
      return ending('5.1.1', `It left the All Ordinaries on ${date}`);
    case 'takeover':
    case 'unconditional-takeover': {
      const terms = data.event === 'takeover' ? 'conditional' : 'unconditional';
      const stake = family.parametersOn(date).decimal(`${terms}-stake`).times(100);
      const reason = `The bidder had ${data.percent}% on ${date}, and the offer was ${terms}`;
      return stake.lte(data.percent!) ? ending('5.1.2', reason) : undefined;
    }
    case 'merger':
      return ending(
        '5.2.1',
        `Its absorption by ${data.other?.code ?? 'another company'} was announced on ${date}`,
      );
    case 'liquidation':
      return {
        rule: '5.3.2',
        reason: `Its liquidation was announced on ${date}`,
        out: calendar.next(calendar.onOrAfter(date)),
      };
    default:
      return undefined;
  }
}

/** The endings that stand on a date. Later news of a bid, or of the All Ordinaries, replaces earlier. */
export function endingsBy(family: Family, security: SecurityId, date: MarketDate): Ending[] {
  const latest = new Map(
    family.record
      .table(companyEventReported)
      .of(security, date)
      .map((news) => [news.data.event.replace(/^(unconditional|left|joined)-/, ''), news]),
  );
  return [...latest.values()].flatMap((news) => endingOf(family, news) ?? []);
}
