import { addDays } from '../../calendar/market-date';
import { isEvent } from '../../event';
import { exchangeRateReported, rateOn } from '../../market/facts/exchange-rates';
import { type CheckedDay, codeOf, effectOf } from '../checked-day';
import { exceeds, isNear, sizeOf, sizeOfFall } from '../figures';
import type { Suspicion } from '../finding';

const TOLERANCE = 0.05;

/** A rate that converts a member's dividend, and is far from the rate shortly before it. */
export function* ratesInDoubt(day: CheckedDay): Generator<Suspicion> {
  if (day.date === day.family.baseDate) return;
  const named = new Set<number>();
  for (const { event, cash, rate } of day.opening.payouts) {
    const { security } = event.data;
    if (!rate || !isEvent(rate, exchangeRateReported) || !day.isMember(security)) continue;
    const { currency } = rate.data;
    const earlier = rateOn(day.family.record, currency, addDays(rate.date, -1));
    if (!earlier || earlier.date < addDays(rate.date, -day.threshold('check-gap-days'))) continue;
    const [before, now] = [Number(earlier.data.rate), Number(rate.data.rate)];
    if (!exceeds(sizeOf(now / before), sizeOfFall(day.threshold('check-move')))) continue;
    if (named.has(security)) continue;
    named.add(security);
    const code = codeOf(day, security);
    yield {
      check: 'rate',
      fact: rate.position,
      code,
      evidence: `${currency} ${before} ${now}`,
      what: `The dividend of ${code} is converted at the ${currency} rate of ${rate.date}, ${rate.data.rate}, which was ${earlier.data.rate} on ${earlier.date}.`,
      cause: isNear(now * before, 1, TOLERANCE) ? 'one of the two rates is upside down' : undefined,
      effect: effectOf(day, security, cash.toNumber() * (1 - now / before)),
    };
  }
}
