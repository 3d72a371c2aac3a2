import { addMonths, type MarketDate } from '../../calendar/market-date';
import type { Recorded } from '../../event';
import { membershipChanged } from '../../family/determinations';
import type { Family } from '../../family/family';
import { type CompanyEvent, companyEventReported } from '../../market/facts/company-events';
import { type SecurityId, tradingStatusChanged } from '../../market/security';
import type { Finding } from './rules';

/** Why a company's news ends its membership (7.2.1, 7.3.1), if it does. */
export function removalFor(
  family: Family,
  { date, data: { event, percent, other } }: Recorded<CompanyEvent>,
): Finding | undefined {
  if (event === 'quotation-ceased') return { rule: '7.2.1', reason: 'It has no firm quotation' };
  if (event === 'merger')
    return { rule: '7.3.1', reason: `Absorbed by ${other?.code ?? 'another company'}` };
  const needed = family.parametersOn(date).decimal('takeover-acceptances').times(100);
  return event === 'unconditional-takeover' && needed.lte(percent!)
    ? { rule: '7.2.1', reason: `An unconditional offer has ${percent}% acceptances` }
    : undefined;
}

/** 7.2.4: why an outsider may not be considered at a meeting, going by what is known before a date. */
export function reEntryBar(
  family: Family,
  security: SecurityId,
  meeting: MarketDate,
  before: MarketDate,
): Finding | undefined {
  const news = family.record.table(companyEventReported).of(security);
  const removals = [
    ...news
      .filter((each) => removalFor(family, each))
      .map(({ date }) => family.calendar.next(date)),
    ...family
      .table(membershipChanged)
      .of(security)
      .filter(({ data }) => data.change === 'remove' && !data.basis.review)
      .filter(({ data }) => data.basis.clause.startsWith('7.2'))
      .map(({ date }) => date),
  ];
  const removed = removals
    .filter((date) => date <= before)
    .sort()
    .at(-1);
  if (!removed) return undefined;
  const until = addMonths(removed, family.parametersOn(before).count('re-entry-months'));
  return meeting < until
    ? { rule: '7.2.4', reason: `Out under 7.2 from ${removed}, and not considered before ${until}` }
    : undefined;
}

export interface Relisting {
  readonly resumed: MarketDate;
  /** 7.5.2: the suspension was long enough for the committee to treat it as a new issue. */
  readonly long: boolean;
}

/** 7.5: the return to trading of a security that last left the family while it was suspended. */
export function relistingOf(
  family: Family,
  security: SecurityId,
  through: MarketDate,
): Relisting | undefined {
  const statuses = family.record.table(tradingStatusChanged).of(security, through);
  if (statuses.length === 0) return undefined;
  const left = family.table(membershipChanged).of(security, through).at(-1);
  if (left?.data.change !== 'remove') return undefined;
  const months = family.parametersOn(through).count('long-suspension-months');
  let since: MarketDate | undefined;
  for (const { date, data } of statuses) {
    if (data.suspended) since ??= date;
    else if (since && since < left.date && left.date <= date)
      return { resumed: date, long: date > addMonths(since, months) };
    else since = undefined;
  }
  return undefined;
}
