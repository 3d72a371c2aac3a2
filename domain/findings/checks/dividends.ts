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
    const suspicion =
      implausibleYield(day, payout, payouts) ?? (repeat || countedTwice(day, payout, payouts));
    if (suspicion) yield suspicion;
  }
}

const cashOf = (payouts: readonly Payout[]): number =>
  payouts.reduce((total, { cash }) => total + cash.toNumber(), 0);

const partOf = ({ event }: Payout): string | undefined =>
  isEvent(event, dividendReported) ? (event.data.part ?? '') : undefined;

/** The parts of an ordinary dividend, the largest first. A special dividend stands alone. */
function partsWith(payout: Payout, payouts: readonly Payout[]): Payout[] {
  if (partOf(payout) === undefined) return [payout];
  const { security } = payout.event.data;
  return payouts
    .filter((each) => each.event.data.security === security && partOf(each) !== undefined)
    .sort((a, b) => b.cash.cmp(a.cash) || (labelOf(a.event) < labelOf(b.event) ? -1 : 1));
}

/** A dividend in parts is judged whole, and named by its largest. */
function implausibleYield(
  day: CheckedDay,
  payout: Payout,
  payouts: readonly Payout[],
): Suspicion | undefined {
  const { event } = payout;
  const { security } = event.data;
  const parts = partsWith(payout, payouts);
  if (parts[0] !== payout) return undefined;
  const [cash, open] = [cashOf(parts), openOf(day, security)];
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

/** A dividend with no label that equals one of the day's parts, their sum, or a special dividend. */
function countedTwice(
  day: CheckedDay,
  payout: Payout,
  payouts: readonly Payout[],
): Suspicion | undefined {
  if (partOf(payout) !== '') return undefined;
  const { event } = payout;
  const { security } = event.data;
  const cash = payout.cash.toNumber();
  const parts = partsWith(payout, payouts).filter((each) => each !== payout);
  const isSame = (other: number): boolean => figure(other) === figure(cash);
  const inParts = isSame(cashOf(parts)) || parts.some((each) => isSame(each.cash.toNumber()));
  const asSpecial = day.family.record
    .table(corporateActionReported)
    .on(event.date)
    .some(
      ({ data }) =>
        data.security === security &&
        data.action === 'special-dividend' &&
        isSame(Number(data.amount)),
    );
  if (cash === 0 || (!inParts && !asSpecial)) return undefined;
  const code = codeOf(day, security);
  return {
    check: 'dividend-repeated',
    fact: event.position,
    code,
    evidence: `${figure(cash)} ${labelOf(event)}`,
    what: `${code} goes ex a dividend of ${figure(cash)} on ${event.date}, and the same again ${inParts ? 'with a label for its part' : 'as a special dividend'}.`,
    cause: 'two files gave one payment in different forms',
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
