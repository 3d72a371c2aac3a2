import { addDays, type MarketDate } from '../../domain/calendar/market-date';
import { isEvent, type Recorded } from '../../domain/event';
import { priceSet } from '../../domain/family/determinations';
import type { Family } from '../../domain/family/family';
import { closesReported } from '../../domain/market/closes';
import { classificationReported } from '../../domain/market/facts/classifications';
import { dividendReported } from '../../domain/market/facts/dividends';
import { freeFloatReported } from '../../domain/market/facts/iwf';
import { sharesReported } from '../../domain/market/facts/shares';
import { actionsOf } from '../../domain/market/price-history';
import { securityDelisted, type SecurityId } from '../../domain/market/security';
import { delistingsBetween } from '../../domain/market/succession';
import type { Book } from '../book';
import { bearsOn } from '../change-horizon';
import type { Move } from './index-day';
import { eventTypeOf } from '../../domain/catalogue/event-types';

/** The security that an event is about, or that an exception is narrowed to. */
export function subjectOf(event: Recorded): SecurityId | undefined {
  if (event.type === closesReported.type || event.kind === 'publication') return undefined;
  const { security, scope } = event.data as {
    security?: SecurityId;
    scope?: { security?: SecurityId };
  };
  return security ?? scope?.security;
}

/** False once it is superseded or withdrawn. */
export function stands(book: Book, event: Recorded): boolean {
  return book.table(eventTypeOf(event), event.family).stands(event);
}

/** The standing events that count at a day's open, by security. A delisting counts a day late. */
export function eventsAtOpen(
  book: Book,
  family: Family,
  after: MarketDate,
  day: MarketDate,
): Map<SecurityId, Recorded[]> {
  const found = new Map<SecurityId, Recorded[]>();
  for (const event of book.events) {
    if (event.date < after || event.date > day || !bearsOn(event, family.id)) continue;
    if (event.date === after && event.type !== securityDelisted.type) continue;
    const security = subjectOf(event);
    if (security !== undefined && stands(book, event))
      found.set(security, [...(found.get(security) ?? []), event]);
  }
  return found;
}

/**
 * What moves a security within a range without being its own fact of that day: a takeover that it pays
 * for in shares, a call that falls due, or the acquisition of its company's main line.
 */
export function indirectCauses(
  book: Book,
  security: SecurityId,
  after: MarketDate,
  through: MarketDate,
): { from: MarketDate; event: Recorded }[] {
  const implied = actionsOf(book, security, after, through).flatMap(({ date, causes = [] }) =>
    causes.map((position) => ({ from: date, event: book.event(position) })),
  );
  const last = book.securities.lastDay(security);
  if (!last || last < after || last >= through) return implied;
  const { position } = delistingsBetween(book, addDays(last, -1), last).find(
    ({ data }) => data.security === security,
  )!;
  return [...implied, { from: addDays(last, 1), event: book.event(position) }];
}

/** Of one security's events at an open, those that can have moved its holding in an index. */
export function behindMove(
  family: Family,
  index: string,
  move: Move,
  day: MarketDate,
  events: readonly Recorded[],
): Recorded[] {
  const sources = sourcesOf(family, index);
  const followsReports = family.plan.holdings === 'as-reported' || move === 'joined';
  return events.filter((event) => {
    if (isEvent(event, securityDelisted)) return event.date < day;
    if (isEvent(event, dividendReported) || isEvent(event, priceSet)) return false;
    if (isEvent(event, sharesReported) || isEvent(event, freeFloatReported)) return followsReports;
    if (isEvent(event, classificationReported)) return move === 'joined' || move === 'left';
    return sources.has((event.data as { index?: string }).index ?? index);
  });
}

/** An index, and those from which its members follow. */
export function sourcesOf(family: Family, index: string): Set<string> {
  const sources = new Set([index]);
  for (const id of sources) {
    const { of = [], except = [] } = family.index(id).members ?? {};
    for (const each of [...of, ...except]) sources.add(each);
  }
  return sources;
}
