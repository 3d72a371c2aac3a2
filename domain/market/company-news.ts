import type { MarketDate } from '../calendar/market-date';
import type { Recorded } from '../event';
import { bidsStanding, type CompanyEvent, companyEventReported } from './facts/company-events';
import { lineReported, mainLineOf } from './facts/lines';
import type { MarketRecord } from './market-record';
import type { SecurityId } from './security';

/** These are of one line. All other news is of its whole company. */
const OF_ONE_LINE: readonly CompanyEvent['event'][] = [
  'quotation-ceased',
  'left-all-ordinaries',
  'joined-all-ordinaries',
];

/** All that has been announced of a security or its company by a date, oldest first, in whatever order it came. */
export function announcedOf(
  record: MarketRecord,
  security: SecurityId,
  through: MarketDate,
): Recorded<CompanyEvent>[] {
  const table = record.table(companyEventReported);
  const own = table.of(security, through);
  const main = mainLineOf(record, security, through);
  const shared = main === security ? [] : table.of(main, through);
  return [...shared.filter(({ data }) => !OF_ONE_LINE.includes(data.event)), ...own].sort(
    (a, b) => a.date.localeCompare(b.date) || a.data.event.localeCompare(b.data.event),
  );
}

/**
 * The news on which a rule may act. A bid that has lapsed is none, and nor is a merger once its last day
 * is on record, since the company then leaves after that close.
 */
export function newsOf(
  record: MarketRecord,
  security: SecurityId,
  through: MarketDate,
): Recorded<CompanyEvent>[] {
  const isDated = record.securities.lastDay(security) !== undefined;
  return bidsStanding(announcedOf(record, security, through)).filter(
    ({ data }) => !(isDated && data.event === 'merger'),
  );
}

/** Some securities, and the secondary lines of any of them. */
export function withLines(
  record: MarketRecord,
  securities: readonly SecurityId[],
  date: MarketDate,
): SecurityId[] {
  const lines = securities.length > 0 ? record.table(lineReported).all() : [];
  const secondary = lines
    .map(({ data }) => data.security)
    .filter((line) => securities.includes(mainLineOf(record, line, date)));
  return [...new Set([...securities, ...secondary])];
}
