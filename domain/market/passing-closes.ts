import { addDays, countThrough } from '../calendar/market-date';
import { isEvent, type Recorded } from '../event';
import { closesReported, toRows } from './closes';
import type { MarketRecord } from './market-record';
import { actionsBetween } from './price-history';
import { type SecurityId, tradingStatusChanged } from './security';
import { delistingsBetween } from './succession';

/**
 * Whether an event corrects only prices that the next day's closes replace, with nothing resting on
 * them in between. From that next close on, the market is as it was without the correction.
 */
export function correctsPassingCloses(record: MarketRecord, event: Recorded): boolean {
  if (!isEvent(event, closesReported) || !event.correction?.replaces) return false;
  const { prices, securities } = record;
  const { date, position } = event;
  const next = prices.dates[countThrough(prices.dates, date)];
  if (!next) return false;

  const eve = addDays(date, -1);
  const inUse = new Set<SecurityId | undefined>([
    ...actionsBetween(record, eve, next).flatMap(({ data }) => [
      data.security,
      'other' in data && data.other ? securities.meantBy(data.other, next) : undefined,
    ]),
    ...delistingsBetween(record, eve, next).flatMap(({ data }) => [
      data.security,
      data.succession?.shares?.security,
    ]),
    ...record
      .table(tradingStatusChanged)
      .between(eve, next)
      .map(({ data }) => data.security),
  ]);
  const before = prices.rows(date, position - 1);
  const replaced = new Set(prices.closes(next).securities);
  return toRows(event.data).every(({ code, volume, value }) => {
    const [was, security] = [before.get(code), securities.holderOn(code, date)];
    if (!was || was.volume !== volume || was.value !== value) return false;
    return security !== undefined && replaced.has(security) && !inUse.has(security);
  });
}
