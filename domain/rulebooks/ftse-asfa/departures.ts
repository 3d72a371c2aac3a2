import { addMonths, type MarketDate } from '../../calendar/market-date';
import { isEvent, type Recorded } from '../../event';
import { type MembershipChange, membershipChanged } from '../../family/determinations';
import { announcedOf, newsOf } from '../../market/company-news';
import { type CompanyEvent, companyEventReported } from '../../market/facts/company-events';
import { type SecurityId, tradingStatusChanged } from '../../market/security';
import type { Finding } from './rules';
import type { Family, Parameters } from './terms';

/** Why a company's news ends its membership (7.2.1, 7.3.1), if it does. */
export function removalFor(
  { data: { event, percent, other } }: Recorded<CompanyEvent>,
  parameters: Parameters,
): Finding | undefined {
  if (event === 'quotation-ceased') return { rule: '7.2.1', reason: 'It has no firm quotation' };
  if (event === 'merger')
    return { rule: '7.3.1', reason: `Absorbed by ${other?.code ?? 'another company'}` };
  const needed = parameters.decimal('takeover-acceptances').times(100);
  return event === 'unconditional-takeover' && needed.lte(percent!)
    ? { rule: '7.2.1', reason: `An unconditional offer has ${percent}% acceptances` }
    : undefined;
}

/** The news on which a member has yet to be removed: none that it joined in spite of. */
export function outstandingRemoval(
  family: Family,
  security: SecurityId,
  before: MarketDate,
): Finding | undefined {
  const news = newsOf(family.record, security, before);
  if (news.length === 0) return undefined;
  const changes = family.table(membershipChanged).of(security, before);
  const joined = changes.findLast(({ data }) => data.change === 'add')?.date ?? '';
  return news
    .filter(({ date }) => joined <= date && date < before)
    .flatMap((each) => removalFor(each, family.parametersOn(before)) ?? [])
    .at(-1);
}

/** A decision's clause is free text, such as `FTSE 7.2.1`. */
const UNDER_7_2 = /(?<![\d.])7\.2(?!\d)/;

/** Whether a removal rested on news that has been corrected or withdrawn, and none that stands called for it. */
function wasMistaken(family: Family, { date, data }: Recorded<MembershipChange>): boolean {
  const { record } = family;
  const isSuperseded = (data.basis.facts ?? [])
    .map((position) => record.events[position - 1]!)
    .some(
      (fact) =>
        isEvent(fact, companyEventReported) && !record.table(companyEventReported).stands(fact),
    );
  return (
    isSuperseded &&
    !announcedOf(record, data.security, date).some((each) =>
      removalFor(each, family.parametersOn(date)),
    )
  );
}

/** 7.2.4: why an outsider may not be considered at a meeting, going by what is known before a date. */
export function reEntryBar(
  family: Family,
  security: SecurityId,
  meeting: MarketDate,
  before: MarketDate,
): Finding | undefined {
  const deleted = family
    .table(membershipChanged)
    .of(security, before)
    .findLast(
      (each) =>
        each.data.change === 'remove' &&
        UNDER_7_2.test(each.data.basis.clause) &&
        !wasMistaken(family, each),
    );
  // Acceptances go on being reported after a deletion, and do not start the months again.
  const announced = newsOf(family.record, security, before).findLast((each) =>
    removalFor(each, family.parametersOn(each.date)),
  );
  const removed = deleted?.date ?? (announced && family.calendar.next(announced.date));
  if (!removed) return undefined;
  const until = addMonths(removed, family.parametersOn(before).count('re-entry-months'));
  return meeting < until
    ? { rule: '7.2.4', reason: `Out under 7.2 from ${removed}, and not considered before ${until}` }
    : undefined;
}

/** 7.4.2: the eleventh trading day of a suspension, whose first day is the first without trading. */
export function deletionDay(family: Family, since: MarketDate, on: MarketDate): MarketDate {
  const { calendar } = family;
  const days = family.parametersOn(on).count('suspension-days');
  return calendar.addTradingDays(calendar.onOrAfter(since), days);
}

export interface Relisting {
  readonly resumed: MarketDate;
  /** 7.5.2: the suspension was long enough, and the committee treats such a company as a new issue. */
  readonly asNewIssue: boolean;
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
  const parameters = family.parametersOn(through);
  const months = parameters.count('long-suspension-months');
  const anew = parameters.text('long-suspension') === 'new-issue';
  let since: MarketDate | undefined;
  for (const { date, data } of statuses) {
    if (data.suspended) since ??= date;
    else if (since && since <= left.date && left.date <= date)
      return { resumed: date, asNewIssue: anew && date > addMonths(since, months) };
    else since = undefined;
  }
  return undefined;
}
