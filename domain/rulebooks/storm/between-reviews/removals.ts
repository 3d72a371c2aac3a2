import { NO_DATE, later } from '../../../calendar/market-date';
import type { Recorded } from '../../../event';
import { membershipChanged, priceSet } from '../../../family/determinations';
import { type CompanyEvent, companyEventReported } from '../../../market/facts/company-events';
import { lineReported, mainLineOf } from '../../../market/facts/lines';
import type { SecurityId } from '../../../market/security';
import { type Ending, endingOf, removalDay } from '../endings';
import { homeOf, isSplit } from '../indices';
import { Outlook } from '../outlook';
import type { MaintenanceRun } from './morning';
import { considerAcquirer } from './newcomers';

/** Takeovers, mergers, liquidations and the All Ordinaries (5.1 to 5.3). */
export function actOnCompanyNews(morning: MaintenanceRun): void {
  const { family, outlook, day } = morning;
  // News from before the base date may not have run its course.
  const inherited =
    outlook.from === family.baseDate
      ? family.record.table(companyEventReported).between(NO_DATE, family.baseDate)
      : [];
  const underWay = inherited.filter((news) => (endingOf(family, news)?.out ?? '') >= day);

  for (const news of new Set([...underWay, ...morning.news(companyEventReported)])) {
    const { security, event, other } = news.data;
    const ending = endingOf(family, news);
    if (!ending) {
      if (event === 'administration' || event === 'quotation-ceased') proposeRemoval(morning, news);
      continue;
    }
    if (morning.isWaived(ending.rule, security)) continue;
    const placing = outlook.placing(security, day);
    for (const line of linesOf(morning, security)) remove(morning, line, ending, news);
    if (!other || !homeOf(placing)) continue;

    const acquirer = outlook.placing(other.security, day);
    if (!homeOf(acquirer)) considerAcquirer(morning, other.security, later(ending.out, day), news);
    else if (isSplit(acquirer) || isSplit(placing))
      morning.warnings.push(
        `${other.code} absorbs ${news.data.code}, and one of them is split between indices. The proportions stay as they are unless the committee changes them (2.4).`,
      );
  }
}

/** A security with its secondary lines. */
function linesOf({ family: { record }, day }: MaintenanceRun, main: SecurityId): Set<SecurityId> {
  const lines = record.table(lineReported).between(NO_DATE, day);
  const secondary = lines.map(({ data }) => data.security);
  return new Set([main, ...secondary.filter((line) => mainLineOf(record, line, day) === main)]);
}

/** News that comes too late for its own day counts as soon as it can. It also stops a planned entry. */
function remove(
  morning: MaintenanceRun,
  security: SecurityId,
  ending: Ending,
  news: Recorded,
): void {
  const { family, outlook, day } = morning;
  const basis = { clause: ending.rule, reason: ending.reason, facts: [news.position] };
  let out = later(ending.out, day);
  if (ending.rule === '5.3.2') {
    const isHeld = morning.wasMember(security) && morning.sectorOf(security) !== undefined;
    if (isHeld)
      outlook.determine(priceSet, day, { ...outlook.named(security, day), price: '0', basis });
    out = isHeld ? family.calendar.next(day) : day;
  }
  const planned = outlook.pendingFor(membershipChanged, security).map(({ date }) => date);
  for (const date of new Set([out, ...planned.filter((each) => each > out)]))
    outlook.place(security, {}, date, basis);
}

/** Whether a company is still viable is a matter of opinion (5.1.1), and so for the committee. */
function proposeRemoval(morning: MaintenanceRun, news: Recorded<CompanyEvent>): void {
  const { family, outlook, day } = morning;
  const { security, code, event } = news.data;
  if (!morning.sectorOf(security) || morning.isWaived('5.1.1', security)) return;
  const out = later(removalDay(family, news.date), family.calendar.next(day));
  const reason = `${event === 'administration' ? 'It went into administration' : 'Its quotation ceased'} on ${news.date}`;
  const ifAdopted = new Outlook(family, outlook.calculation);
  for (const line of linesOf(morning, security))
    ifAdopted.place(line, {}, out, { clause: '5.1.1', reason, facts: [news.position] });
  if (ifAdopted.drafts.length === 0) return;
  morning.propose({
    id: `removal-${security}-${news.date}`,
    summary: `Remove ${code} from ${out}, as no longer viable. ${reason}`,
    clause: '5.1.1',
    due: family.calendar.previous(out),
    determinations: ifAdopted.drafts,
  });
}
