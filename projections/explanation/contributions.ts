import { incomeKept } from '../../domain/calculation/divisor/income';
import { Decimal } from '../../domain/decimal';
import type { Recorded } from '../../domain/event';
import { type CarryForward, correctionCarriedForward } from '../../domain/family/determinations';
import type { VariantPlan } from '../../domain/family/plan';
import type { SecurityId } from '../../domain/market/security';
import { remainderOf } from './exact-parts';
import { heldInEither, type IndexDay, type Move, moveOf } from './index-day';
import { rebased, rebasingsOf } from '../../domain/family/rebasing';

/** One part of a move in a level or a divisor. */
export interface Part<Item extends string> {
  readonly item: Item;
  readonly amount: Decimal;
  readonly security?: SecurityId;
  /** Where the arithmetic itself knows the events behind it. */
  readonly events?: readonly Recorded[];
}

export type LevelPart = Part<
  'member' | 'carried-forward' | 'rebased' | 'price' | 'income' | 'other-return'
>;
export type DivisorPart = Part<Move | 'carried-forward' | 'rebased'>;

/**
 * A day's move in index points. A gain in dollars is worth the previous level times its share of
 * the opening capital, which is the divisor method and the long-short method alike.
 */
export function levelParts(day: IndexDay, variant: VariantPlan): LevelPart[] {
  const { atOpen, atClose, market, opening, family } = day;
  const level = new Decimal(day.close!.levels[variant.id]!);
  if (!day.previous) {
    const shares = [...atClose.members.keys()].map((security): LevelPart => ({
      item: 'member',
      security,
      amount: level.times(atClose.weightOf(security)),
    }));
    return withRemainder(new Decimal(0), level, shares, { item: 'other-return' });
  }

  const previous = new Decimal(day.previous.levels[variant.id]!);
  const parts: LevelPart[] = [];
  let start = previous;
  for (const event of carriedForward(day)) {
    const pair = event.data.levels[variant.id];
    if (!pair) continue;
    const standing = start.times(pair.standing).div(pair.corrected);
    parts.push({ item: 'carried-forward', amount: standing.minus(start), events: [event] });
    start = standing;
  }
  for (const event of rebasingsOf(family, day.index, opening.after, opening.day)) {
    const next = rebased(start, [event]);
    parts.push({ item: 'rebased', amount: next.minus(start), events: [event] });
    start = next;
  }
  const points = (gain: Decimal): Decimal =>
    atOpen.capital.isZero() ? new Decimal(0) : start.times(gain).div(atOpen.capital);

  for (const { security, indexShares, price } of atOpen.members.values()) {
    const gain = indexShares.times(market.quotes.get(security)!.minus(price));
    parts.push({ item: 'price', security, amount: points(gain) });
  }
  for (const { event, cash, rate, franking } of opening.payouts) {
    const { security } = event.data;
    const member = atOpen.members.get(security);
    if (!member || variant.income === 'none') continue;
    const income = { cash, franked: cash.times(franking).div(100) };
    const kept = incomeKept(income, variant, family.parametersOn(opening.day));
    const amount = points(kept.times(member.indexShares));
    parts.push({ item: 'income', security, amount, events: rate ? [event, rate] : [event] });
  }
  return withRemainder(previous, level, parts, { item: 'other-return' });
}

/** The divisor moves in proportion to the market value that the open's changes add or take away. */
export function divisorParts(day: IndexDay): DivisorPart[] {
  const { atPreviousClose: before, atOpen: after } = day;
  const from = new Decimal(day.previous!.divisor!);
  const parts = heldInEither(before, after).flatMap((security): DivisorPart[] => {
    const item = moveOf(security, before, after);
    if (!item) return [];
    const added = after.valueOf(security).minus(before.valueOf(security));
    const amount = before.grossValue.isZero()
      ? new Decimal(0)
      : from.times(added).div(before.grossValue);
    return [{ item, security, amount }];
  });
  const rebasings = rebasingsOf(day.family, day.index, day.opening.after, day.opening.day);
  return withRemainder(from, new Decimal(day.close!.divisor!), parts, {
    item: rebasings.length > 0 ? 'rebased' : 'carried-forward',
    events: [...carriedForward(day), ...rebasings],
  });
}

function carriedForward({ family, index, opening }: IndexDay): Recorded<CarryForward>[] {
  const carried = family.table(correctionCarriedForward).between(opening.after, opening.day);
  return carried.filter(({ data }) => data.index === index);
}

function withRemainder<Item extends string>(
  from: Decimal,
  to: Decimal,
  parts: Part<Item>[],
  remainder: Omit<Part<Item>, 'amount'>,
): Part<Item>[] {
  const amounts = parts.map(({ amount }) => amount);
  const amount = remainderOf(from, to, amounts);
  return amount.isZero() ? parts : [...parts, { ...remainder, amount }];
}
