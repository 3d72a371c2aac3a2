import type { Payout } from '../../calculation/market-state';
import { isEvent, type Recorded } from '../../event';
import { corporateActionReported } from '../../market/corporate-action';
import { type Dividend, dividendReported } from '../../market/facts/dividends';
import type { SecurityId } from '../../market/security';
import { type CheckedDay, closeOf, codeOf, effectOf, openOf } from '../checked-day';
import { exceeds, figure, percent } from '../figures';
import type { Suspicion } from '../finding';
import { repeatedAction } from './actions';
import { nearby } from './nearby';

export function* dividendsInDoubt(day: CheckedDay): Generator<Suspicion> {
  // An index takes no income on its first day.
  if (day.date === day.family.baseDate) return;
  const payouts = day.opening.payouts.filter(({ event }) => day.isMember(event.data.security));
  if (payouts.length === 0) return;
  const others = nearby(day, dividendReported);
  for (const payout of payouts) {
    const event: Recorded = payout.event;
    const cash = payout.cash.toNumber();
    const repeat = isEvent(event, corporateActionReported)
      ? repeatedAction(day, event, cash)
      : isEvent(event, dividendReported) && repeatedDividend(day, event, cash, others);
    const suspicion = implausibleYield(day, payout) ?? repeat;
    if (suspicion) yield suspicion;
  }
}

function implausibleYield(day: CheckedDay, payout: Payout): Suspicion | undefined {
  const { event } = payout;
  const { security } = event.data;
  const [cash, open] = [payout.cash.toNumber(), openOf(day, security)];
  if (!(open > 0) || !exceeds(cash / open, day.threshold('check-yield'))) return undefined;
  const isBorneOut = fellBy(day, security) > cash / 2;
  // A special dividend that counts as income may be of any size that the close bears out.
  if (isBorneOut && !isEvent(event, dividendReported)) return undefined;
  const cause = isBorneOut
    ? 'a special dividend or a return of capital, recorded as an ordinary dividend'
    : 'a wrong unit, such as cents';
  const code = codeOf(day, security);
  return {
    check: 'yield',
    fact: event.position,
    code,
    evidence: `${figure(cash)} ${figure(open)} ${labelOf(event)}`,
    what: `The dividend of ${code}, ${figure(cash)}, is ${percent(cash / open)} of its previous close of ${figure(open)}.`,
    cause,
    effect: effectOf(day, security, cash),
  };
}

const fellBy = (day: CheckedDay, security: SecurityId): number =>
  openOf(day, security) - closeOf(day, security);

/** Tells apart two payouts of one security on one day. */
const labelOf = (event: Recorded): string =>
  `${event.date} ${isEvent(event, dividendReported) ? (event.data.part ?? '') : 'special'}`;

/** Nothing shows which of the two dates is right, so it is named on each. */
function repeatedDividend(
  day: CheckedDay,
  event: Recorded<Dividend>,
  cash: number,
  others: readonly Recorded<Dividend>[],
): Suspicion | undefined {
  const { security, amount, paid } = event.data;
  const twin = others.find(
    ({ date, data }) =>
      data.security === security &&
      date !== event.date &&
      (data.amount === amount || (paid !== undefined && data.paid === paid)),
  );
  if (!twin) return undefined;
  const code = codeOf(day, security);
  return {
    check: 'dividend-repeated',
    fact: event.position,
    code,
    evidence: `${amount} ${labelOf(event)} ${twin.date}`,
    what: `${code} goes ex a dividend of ${amount} on ${event.date}, and one of ${twin.data.amount} on ${twin.date}.`,
    cause: 'its ex-date was changed, and the first was not withdrawn',
    effect: effectOf(day, security, cash),
  };
}
