import type { MarketDate } from '../calendar/market-date';
import type { MarketRecord } from './market-record';
import { type SecurityId, tradingStatusChanged } from './security';

/** When the suspension that is in force on a date began. */
export function suspendedSince(
  record: MarketRecord,
  security: SecurityId,
  date: MarketDate,
): MarketDate | undefined {
  const statuses = record.table(tradingStatusChanged).of(security, date);
  return statuses[statuses.findLastIndex(({ data }) => !data.suspended) + 1]?.date;
}
