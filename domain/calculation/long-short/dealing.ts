import type { MarketDate } from '../../calendar/market-date';
import { ZERO } from '../../decimal';
import { isEvent, type Recorded } from '../../event';
import type { Family } from '../../family/family';
import { type Named, tradingStatusChanged } from '../../market/security';
import { delistingsBetween } from '../../market/succession';
import type { MarketState, Opening } from '../market-state';
import {
  closeOutReported,
  type Recommendation,
  recommendationReported,
} from '../../family/analysts/coverage';
import { applyAction, type Entitlement, placeEntitlement } from './entitlements';
import { yearEndOf } from './financial-year';
import type { Position, Positions } from './positions';
import { FORMER_ANALYSTS, Roster } from '../../family/analysts/roster';
import type { TradeCause } from './trade';

/** Turns each day's facts into transactions. */
export class Dealing {
  constructor(
    private readonly family: Family,
    private readonly market: MarketState,
    private readonly positions: Positions,
  ) {}

  /** What is done at the previous close, now that the next day is known. The market is still there. */
  beforeOpen(day: MarketDate): void {
    const { family, market, positions } = this;
    const after = (positions.date = market.date);
    positions.trades = [];
    // If the year's last trading day had no prices, the close before it was the year's last.
    const reset = this.resetDay(after || day);
    if (after < reset && reset < day) {
      for (const position of positions.all()) position.due ??= { cause: 'reset' };
      this.tradeWhatIsDue();
    }
    positions.date = day;
    for (const event of family.record.table(tradingStatusChanged).between(after, day)) {
      const { security, suspended } = event.data;
      if (suspended && !market.suspensions.has(security))
        this.closeOut(event, { cause: 'suspension', event: event.position });
    }
    this.passOnLeaversHoldings(day);
  }

  /** Corporate actions, and dividends going ex. Returns the new securities that they give. */
  atOpen({ day, adjustments, payouts }: Opening): Entitlement[] {
    const { family, positions } = this;
    const entitlements = adjustments.flatMap((each) =>
      applyAction(positions, family.record.securities, each),
    );
    for (const { event, cash } of payouts) {
      const position = positions.get(event.data.security);
      if (!position || position.units.isZero()) continue;
      positions.accrue(position, {
        cash: position.units.times(cash).toString(),
        paid: event.data.paid ?? day,
        event: event.position,
      });
    }
    return entitlements;
  }

  atClose({ after, day }: Opening, entitlements: readonly Entitlement[]): void {
    const { family, market, positions } = this;
    const { record } = family;
    for (const position of positions.all()) {
      if (position.accruals.length > 0) positions.reinvest(position);
    }
    // The sort is stable, so a notice follows a report of the same date and has the last word.
    const news: Recorded<Named>[] = [
      ...record.table(recommendationReported).between(after, day),
      ...record.table(closeOutReported).between(after, day),
    ].sort((a, b) => a.date.localeCompare(b.date) || a.data.security - b.data.security);
    for (const event of news) {
      if (isEvent(event, recommendationReported)) this.follow(event, day);
      else this.closeOut(event, { cause: 'close-out-notice', event: event.position });
    }
    for (const each of entitlements) placeEntitlement(positions, each, market.quotes);
    for (const event of delistingsBetween(record, after, day))
      this.closeOut(event, { cause: 'delisting', event: event.position });
    if (day === this.resetDay(day)) {
      for (const position of positions.all()) position.due ??= { cause: 'reset' };
    }
    this.tradeWhatIsDue();
  }

  private follow(event: Recorded<Recommendation>, day: MarketDate): void {
    const { family, positions } = this;
    const { security, analysts, translation: stance } = event.data;
    if (stance === 'cease')
      return this.closeOut(event, { cause: 'coverage-ceased', event: event.position });
    if ((family.record.securities.lastDay(security) ?? day) < day) return;

    const roster = Roster.of(family.record);
    const author = analysts[0]!;
    const portfolio = roster.isEmployed(author, day) ? author : FORMER_ANALYSTS;
    const inComposite = roster.isLeadOrSenior(author, event.date);
    const due = { cause: 'recommendation', event: event.position } as const;
    const held = positions.get(security);
    if (!held) {
      const untraded = { units: ZERO, committed: ZERO, accruals: [] };
      positions.add({ security, stance, portfolio, inComposite, due, ...untraded });
      return;
    }
    positions.transfer(held, portfolio, due);
    held.inComposite = inComposite;
    if (held.stance !== stance) held.due = due;
    held.stance = stance;
  }

  private closeOut({ data }: Recorded<Named>, why: TradeCause): void {
    const position = this.positions.get(data.security);
    if (position) this.positions.closeOut(position, why);
  }

  private passOnLeaversHoldings(day: MarketDate): void {
    const roster = Roster.of(this.family.record);
    for (const position of this.positions.all()) {
      const { portfolio } = position;
      if (portfolio === FORMER_ANALYSTS || roster.isEmployed(portfolio, day)) continue;
      const event = roster.standing(portfolio, day)?.position;
      this.positions.transfer(position, FORMER_ANALYSTS, { cause: 'analyst-left', event });
    }
  }

  private tradeWhatIsDue(): void {
    const { family, positions } = this;
    if (positions.date < family.baseDate) return;
    for (const position of positions.all()) {
      if (!position.due || !this.canTrade(position)) continue;
      const size = family.parametersOn(positions.date).decimal(`${position.stance}-position`);
      positions.tradeTo(position, position.stance === 'sell' ? size.neg() : size, position.due);
    }
  }

  private canTrade(position: Position): boolean {
    const { family, market, positions } = this;
    return (
      positions.priceOf(position).gt(0) &&
      !market.suspensions.has(position.security) &&
      family.record.securities.isListed(position.security, positions.date)
    );
  }

  private resetDay(date: MarketDate): MarketDate {
    return this.family.calendar.onOrBefore(yearEndOf(this.family, date));
  }
}
