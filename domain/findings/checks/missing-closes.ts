import { addDays, countThrough, type MarketDate } from '../../calendar/market-date';
import { membershipChanged } from '../../family/determinations';
import type { SecurityId } from '../../market/security';
import { delistingsBetween } from '../../market/succession';
import { count, plural } from '../../wording';
import { type CheckedDay, closeOf, codeOf, effectOf, MICROS } from '../checked-day';
import { exceeds, figure, isNear, percent } from '../figures';
import type { Suspicion } from '../finding';
import type { LastClose } from '../last-closes';

const CODES_NAMED = 5;
/** How near to a member's last close a new code must open, to be taken for the same company. */
const TOLERANCE = 0.1;
/** A code that had a close in so many days before is one that seldom trades, and not a new one. */
const DAYS_TO_BE_NEW = 60;

/** Members that are carried at an old price, with no suspension or stated price to account for it. */
export function* missingCloses(day: CheckedDay): Generator<Suspicion> {
  const { members, lastCloses, stated, market } = day;
  const isValuedAtTerms = (security: SecurityId): boolean =>
    delistingsBetween(day.family.record, day.opening.after, day.date).some(
      ({ data }) => data.security === security && data.succession,
    );
  const unpriced = lastCloses
    .withoutCloseToday(members)
    .filter((each) => !stated.has(each) && !market.suspensions.has(each) && !isValuedAtTerms(each));
  const unnamed: SecurityId[] = [];
  for (const security of unpriced) {
    const misfiled = underFormerCode(day, security);
    const suspicion = misfiled ?? stale(day, security);
    if (suspicion) yield suspicion;
    if (!misfiled) unnamed.push(security);
  }
  if (unnamed.length > 0) yield* unpricedWeight(day, unnamed);
}

/** It is reported once for the family, for the index that lacks the most. */
function* unpricedWeight(day: CheckedDay, unpriced: readonly SecurityId[]): Generator<Suspicion> {
  const [worst] = day.indices
    .map((index) => {
      const lacking = unpriced
        .filter((security) => index.members.has(security))
        .map((security) => ({
          code: codeOf(day, security),
          points: Math.abs(index.pointsPerDollar(security) * closeOf(day, security)),
        }))
        .sort((a, b) => b.points - a.points || (a.code < b.code ? -1 : 1));
      const points = lacking.reduce((sum, each) => sum + each.points, 0);
      return {
        index,
        codes: lacking.map(({ code }) => code),
        points,
        weight: points / index.level || 0,
      };
    })
    .sort((a, b) => b.weight - a.weight);
  if (!worst || !exceeds(worst.weight, day.threshold('check-unpriced-weight'))) return;
  const { index, codes, points, weight } = worst;
  const more = codes.length > CODES_NAMED ? ` and ${count(codes.length - CODES_NAMED)} more` : '';
  const cause =
    codes.length > 1 ? 'an incomplete file' : 'a trading halt, or a row that is missing';
  yield {
    check: 'unpriced-weight',
    code: codes.length === 1 ? codes[0] : undefined,
    evidence: codes.toSorted().join(' '),
    what: `No close for ${count(codes.length)} of the ${plural(index.members.size, 'member')} of ${index.plan.id}, ${percent(weight)} of its weight: ${codes.slice(0, CODES_NAMED).join(', ')}${more}.`,
    cause,
    effect: { index: index.plan.id, points, level: index.level },
  };
}

function underFormerCode(day: CheckedDay, security: SecurityId): Suspicion | undefined {
  const { securities, prices } = day.family.record;
  const present = securities.on(security, day.date);
  for (let tenure = present; ;) {
    const former = securities.on(security, addDays(tenure.from, -1));
    if (former === tenure) return undefined;
    tenure = former;
    if (securities.holderOn(former.code, day.date) !== undefined) continue;
    const row = prices.rows(day.date).get(former.code);
    if (!row) continue;
    return {
      check: 'former-code',
      code: present.code,
      evidence: `${former.code} ${row.close}`,
      what: `${present.code} has no close, but there is one of ${row.close} under ${former.code}, its code before ${former.until}.`,
      cause: 'the file still uses the old code, or the rename is dated too early',
      effect: effectOf(day, security, closeOf(day, security) - Number(row.close)),
    };
  }
}

/** A member is named when it has gone some days without a close, and at intervals from then on. */
function stale(day: CheckedDay, security: SecurityId): Suspicion | undefined {
  const last = day.lastCloses.before(security) ?? entry(day, security);
  const days = (last?.missed ?? 0) + 1;
  const overdue = days - day.threshold('check-stale-days');
  const isDue =
    overdue % Math.max(1, day.threshold('check-gap-days')) === 0 ||
    day.date === day.family.baseDate;
  if (!last || overdue < 0 || !isDue) return undefined;
  const code = codeOf(day, security);
  const successor = successorOf(day, security, last.date);
  const cause = successor
    ? `it now trades as ${successor}, and the rename is not recorded`
    : 'a suspension, a delisting or a rename that is not recorded';
  return {
    check: 'stale',
    code,
    evidence: last.date,
    what: `${code} has had no close for ${plural(days, 'day')}, since ${last.date}, and is carried at ${figure(closeOf(day, security))}.`,
    cause,
    effect: effectOf(day, security, closeOf(day, security)),
  };
}

/** A company that was spun off can be a member before it has ever had a close. */
function entry({ family, date }: CheckedDay, security: SecurityId): LastClose | undefined {
  const [joined] = family.table(membershipChanged).of(security, date);
  return joined && { date: joined.date, missed: family.pricedDays(joined.date, date).length };
}

/** The one code of no known security that began when a member's closes ended, and near its price. */
function successorOf(day: CheckedDay, security: SecurityId, last: MarketDate): string | undefined {
  const { prices, securities } = day.family.record;
  const after = countThrough(prices.dates, last);
  const next = prices.dates[after];
  if (!next) return undefined;
  const earlier = prices.dates
    .slice(Math.max(0, after - DAYS_TO_BE_NEW), after)
    .map((date) => ` ${prices.columns(date).codes} `);
  const closes = prices.closes(next);
  const candidates = prices
    .columns(next)
    .codes.split(' ')
    .filter(
      (code, at) =>
        securities.holderOn(code, next) === undefined &&
        closes.micros[at]! > 0 &&
        isNear(closes.micros[at]! / MICROS, closeOf(day, security), TOLERANCE) &&
        !earlier.some((codes) => codes.includes(` ${code} `)),
    );
  return candidates.length === 1 ? candidates[0] : undefined;
}
