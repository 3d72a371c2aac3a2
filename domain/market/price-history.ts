import { addDays, BEGINNING, type MarketDate } from '../calendar/market-date';
import { Decimal } from '../decimal';
import type { Recorded } from '../event';
import type { MarketRecord } from './market-record';
import {
  type Action,
  adjust,
  type Adjustment,
  type CorporateAction,
  corporateActionReported,
  countAfter,
  inOrderOfEffect,
  knownCountAfter,
} from './corporate-action';
import { callReported, callsDue } from './facts/calls';
import { inDollars } from './facts/exchange-rates';
import { sharesReported } from './facts/shares';
import type { SecurityId } from './security';
import { issuesBy, successorsBetween } from './succession';

/** The whole market's actions after one date, up to and including another, in order of effect. */
export function actionsBetween(
  record: MarketRecord,
  after: MarketDate,
  through: MarketDate,
): Action[] {
  const reported = record.table(corporateActionReported).between(after, through);
  return inOrderOfEffect([
    ...reported.map((event) => asApplied(record, event)),
    ...callsDue(record.table(callReported).between(BEGINNING, through), after, through),
    ...[...successorsBetween(record, after, through)].flatMap((security) =>
      issues(record, security, after, through),
    ),
  ]);
}

/** The same, of one security. */
export function actionsOf(
  record: MarketRecord,
  security: SecurityId,
  after: MarketDate,
  through: MarketDate,
): Action[] {
  return inOrderOfEffect([
    ...reportedOf(record, security, after, through).map((event) => asApplied(record, event)),
    ...callsDue(record.table(callReported).of(security, through), after, through),
    ...issues(record, security, after, through),
  ]);
}

function reportedOf(
  record: MarketRecord,
  security: SecurityId,
  after: MarketDate,
  through: MarketDate,
): Recorded<CorporateAction>[] {
  const reported = record.table(corporateActionReported).of(security, through);
  return reported.filter(({ date }) => date > after);
}

const issues = (
  record: MarketRecord,
  security: SecurityId,
  after: MarketDate,
  through: MarketDate,
): Action[] =>
  issuesBy(record, security, { after, through }, (absorbed, day) => ({
    shares: sharesOnIssue(record, absorbed, day),
    close: closeOn(record, absorbed, day),
  }));

/** With its cash in Australian dollars, and the price of any other security that it depends on. */
function asApplied(record: MarketRecord, event: Recorded<CorporateAction>): Action {
  const { date, position, data } = event;
  if ('currency' in data && data.currency) {
    const { cash, rate } = inDollars(record, { date, data });
    const converted = { ...data, amount: cash.toString(), currency: undefined };
    return { date, position, data: converted, causes: [position, rate!.position] };
  }
  if (data.action !== 'rights-to-other' || data.otherPrice) return event;
  return { date, position, data: { ...data, otherPrice: priceOfOther(record, data.other, date) } };
}

/** Its own rights to other securities are left out, since two could each depend on the other. */
function priceOfOther(record: MarketRecord, code: string, date: MarketDate): string | undefined {
  const other = record.securities.meantBy(code, date);
  const last = other === undefined ? undefined : record.prices.lastClose(other, addDays(date, -1));
  if (!last) return undefined;
  const since = reportedOf(record, other!, last.date, date)
    .filter(({ data }) => data.action !== 'rights-to-other')
    .map((event) => asApplied(record, event));
  return inOrderOfEffect(since)
    .reduce((price, action) => adjust(action, price).after!, new Decimal(last.close))
    .toString();
}

/** A security's previous close as adjusted for the open of a day, with the actions since that close. */
export function openingPrice(
  record: MarketRecord,
  security: SecurityId,
  date: MarketDate,
  applies: (action: Action) => boolean = () => true,
): { price: Decimal | undefined; adjustments: Adjustment[] } {
  const last = record.prices.lastClose(security, addDays(date, -1));
  const actions = actionsOf(record, security, last?.date ?? BEGINNING, date).filter(applies);
  let price = last && new Decimal(last.close);
  const adjustments = actions.map((action) => {
    const adjustment = adjust(action, price);
    price = adjustment.after;
    return adjustment;
  });
  return { price, adjustments };
}

/** Whether a spin-off or a stapling at an open gives a new security a price to join an index at. */
export function opensWithoutTrading(
  record: MarketRecord,
  security: SecurityId,
  after: MarketDate,
  day: MarketDate,
): boolean {
  return actionsBetween(record, after, day).some(({ date, data }) =>
    data.action === 'spin-off'
      ? data.other !== undefined && record.securities.meantBy(data.other, date) === security
      : data.action === 'issue' && data.security === security,
  );
}

/** A day's close, or the last one as adjusted since. */
function closeOn(record: MarketRecord, security: SecurityId, day: MarketDate): Decimal | undefined {
  const last = record.prices.lastClose(security, day);
  return last?.date === day ? new Decimal(last.close) : openingPrice(record, security, day).price;
}

/** What a security's actions did after one date, up to and including another. */
export function adjustmentsBetween(
  record: MarketRecord,
  security: SecurityId,
  after: MarketDate,
  through: MarketDate,
  applies?: (action: Action) => boolean,
): Adjustment[] {
  const dates = new Set(actionsOf(record, security, after, through).map(({ date }) => date));
  return [...dates].flatMap((date) =>
    openingPrice(record, security, date, applies).adjustments.filter(
      ({ event }) => event.date === date,
    ),
  );
}

/** A share count carried through splits, rights issues and takeovers. */
export function sharesAfter(shares: bigint, adjustments: readonly Adjustment[]): bigint {
  return adjustments.reduce(countAfter, shares);
}

/** The last stated count, carried through the actions since. */
export function sharesOnIssue(
  record: MarketRecord,
  security: SecurityId,
  day: MarketDate,
): bigint | undefined {
  const stated = record.table(sharesReported).of(security, day).at(-1);
  return adjustmentsBetween(record, security, stated?.date ?? BEGINNING, day).reduce(
    knownCountAfter,
    stated && BigInt(stated.data.shares),
  );
}
