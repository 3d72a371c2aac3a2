import type { MarketDate } from '../../calendar/market-date';
import type { Recorded } from '../../event';
import { type CompanyEvent, companyEventReported } from '../../market/facts/company-events';
import { type SecurityId, tradingStatusChanged } from '../../market/security';
import type { Finding, Rule } from './clauses';
import type { Family } from './terms';

export interface Ending extends Finding {
  readonly rule: Rule;
}

/** Why a company's news ends its membership, if it does. */
export function endingOf(
  family: Family,
  { date, data }: Recorded<CompanyEvent>,
): Ending | undefined {
  switch (data.event) {
    case 'administration':
    case 'liquidation':
      return { rule: 'voluntary-administration', reason: `In ${data.event} since ${date}` };
    case 'merger':
      return { rule: 'acquisition', reason: `Absorbed in a merger announced on ${date}` };
    case 'unconditional-takeover': {
      const stake = family.parametersOn(date).decimal('acquisition-stake').times(100);
      const reason = `An unconditional bid had ${data.percent}% on ${date}`;
      return stake.lte(data.percent!) ? { rule: 'acquisition', reason } : undefined;
    }
    default:
      return undefined;
  }
}

/** The ending that a company has announced by a date. One that resumes trading has left administration. */
export function endingBy(
  family: Family,
  security: SecurityId,
  date: MarketDate,
): Ending | undefined {
  const { record } = family;
  const resumedAfter = (since: MarketDate): boolean =>
    record
      .table(tradingStatusChanged)
      .of(security, date)
      .some((status) => status.date > since && !status.data.suspended);
  return record
    .table(companyEventReported)
    .of(security, date)
    .filter((event) => event.data.event !== 'administration' || !resumedAfter(event.date))
    .flatMap((event) => endingOf(family, event) ?? [])
    .at(-1);
}
