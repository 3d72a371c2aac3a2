import { Decimal } from '../../decimal';
import { securityDelisted, type Succession } from '../../market/security';
import { delistingsBetween, termsValue } from '../../market/succession';
import { type CheckedDay, closeOf, codeOf, effectOf, openOf } from '../checked-day';
import { exceeds, figure, sizeOf, sizeOfFall } from '../figures';
import type { Suspicion } from '../finding';

/**
 * Terms that are worth far more or less than the market paid for the target. They are its close if it
 * has none, and they give its acquirer's new shares, so either company may be the member.
 */
export function* termsInDoubt(day: CheckedDay): Generator<Suspicion> {
  const { record } = day.family;
  const limit = sizeOfFall(day.threshold('check-move'));
  for (const { data, position } of delistingsBetween(record, day.opening.after, day.date)) {
    const { security, succession } = data;
    if (!succession) continue;
    const { shares } = succession;
    if (!day.isMember(security) && !(shares && day.isMember(shares.security))) continue;
    const worth = worthOf(day, succession);
    const traded = record.prices.closes(day.date).securities.includes(security);
    const price = (traded ? closeOf : openOf)(day, security);
    if (worth === undefined || !(price > 0)) continue;
    const fits = (value: number, to = price): boolean => !exceeds(sizeOf(value / to), limit);
    // If the previous close bears the terms out, it is today's close that is in doubt.
    if (fits(worth) || (openOf(day, security) > 0 && fits(worth, openOf(day, security)))) continue;

    const inverted =
      shares &&
      worthOf(day, { ...succession, shares: { ...shares, new: shares.old, old: shares.new } });
    yield {
      check: 'action-denied',
      fact: position,
      code: codeOf(day, security),
      evidence: `${figure(worth)} ${figure(price)}`,
      what: `${securityDelisted.describe(data)}, which is worth ${figure(worth)}, but it last closed at ${figure(price)}.`,
      cause:
        inverted && fits(inverted)
          ? `the ratio is inverted, and should be ${shares.old} for ${shares.new}`
          : 'a part of the terms is missing, or in a wrong unit',
      effect: effectOf(day, security, worth - price),
    };
  }
}

const worthOf = (day: CheckedDay, terms: Succession): number | undefined =>
  termsValue(terms, (successor) =>
    closeOf(day, successor) > 0 ? new Decimal(closeOf(day, successor)) : undefined,
  )?.toNumber();
