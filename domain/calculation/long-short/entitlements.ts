import { Decimal } from '../../decimal';
import type { Position as EventPosition } from '../../event';
import type { Adjustment } from '../../market/corporate-action';
import type { SecurityId } from '../../market/security';
import type { SecurityRegister } from '../../market/security-register';
import type { Quotes } from '../quotes';
import type { Position, Positions } from './positions';

/** The new security from a spin-off. Its parent's portfolio holds it from the open to the close. */
export interface Entitlement extends Pick<
  Position,
  'portfolio' | 'inComposite' | 'units' | 'committed'
> {
  /** Unknown, if the ledger has no such security. */
  readonly security: SecurityId | undefined;
  readonly code: string;
  /** As stated with the action. */
  readonly price: Decimal;
  readonly event: EventPosition;
}

/**
 * Carries a position through a corporate action, so that the action alone gains and loses nothing.
 * Units are divided by the dilution factor, which is the adjusted price ÷ the price before. Only a
 * spin-off leaves them as they are, and gives units of the new security instead.
 */
export function applyAction(
  positions: Positions,
  register: SecurityRegister,
  { event, before, after }: Adjustment,
): Entitlement[] {
  const { data } = event;
  const position = positions.get(data.security);
  if (!position || position.units.isZero()) return [];
  const { portfolio, inComposite, units, committed } = position;
  if (data.action === 'spin-off') {
    const meant = data.other ? register.meantBy(data.other, event.date) : undefined;
    // A code's last holder, if delisted, is another company, and its last close is not this one's.
    const isGone = meant !== undefined && (register.lastDay(meant) ?? event.date) < event.date;
    // What was committed divides as the value does.
    if (before?.gt(0) && after) position.committed = committed.times(after).div(before);
    return [
      {
        portfolio,
        inComposite,
        units: units.times(data.new).div(data.old),
        committed: committed.minus(position.committed),
        security: isGone ? undefined : meant,
        code: data.other ?? `${data.code} spin-off`,
        price: new Decimal(data.amount),
        event: event.position,
      },
    ];
  }
  if (before && after?.gt(0) && !after.eq(before)) {
    const adjusted =
      data.action === 'split'
        ? units.times(data.new).div(data.old)
        : units.times(before).div(after);
    positions.changeUnits(position, 'adjust', adjusted, {
      cause: 'corporate-action',
      event: event.position,
    });
  }
  return [];
}

export function closingPrice({ security, price }: Entitlement, quotes: Quotes): Decimal {
  return (security === undefined ? undefined : quotes.get(security)) ?? price;
}

/** At the close, a covered security's units join its position. Any other's are closed out. */
export function placeEntitlement(
  positions: Positions,
  entitlement: Entitlement,
  quotes: Quotes,
): void {
  const { security, portfolio, code, units, event } = entitlement;
  const covered = security === undefined ? undefined : positions.get(security);
  const why = { cause: 'corporate-action', event } as const;
  const price = closingPrice(entitlement, quotes);
  if (covered) {
    const held = covered.units.plus(units);
    // They come in at their value, so the position's gain so far stays what it was.
    const added = held.abs().minus(covered.units.abs()).times(price);
    const sameSide = held.isNegative() === covered.units.isNegative();
    covered.committed = sameSide ? covered.committed.plus(added) : held.abs().times(price);
    return positions.changeUnits(covered, 'receive', held, why);
  }
  const about = { date: positions.date, portfolio, code, price, event };
  positions.trades.push(
    { ...about, ...why, action: 'receive', units, value: units.times(price) },
    {
      ...about,
      cause: 'uncovered-security',
      action: units.isNegative() ? 'buy' : 'sell',
      units: units.neg(),
      value: units.neg().times(price),
    },
  );
}
