import { addDays, type MarketDate } from '../calendar/market-date';
import { Decimal, type DecimalText, ONE, sum } from '../decimal';
import type { Position } from '../event';
import type { Family as AnyFamily } from '../family/family';
import { type HolderType, type Stake, stakeReported, stakesOn } from '../market/facts/holders';
import { freeFloatReported } from '../market/facts/iwf';
import type { SecurityId } from '../market/security';
import type { FloatOf } from './liquidity';

// Free float by the convention of the Australian market, which the S&P/ASX methodology sets out.

type Family = AnyFamily<'large-holder'>;

const NEVER_FREE: readonly HolderType[] = [
  'government',
  'sovereign-wealth-fund',
  'controlling',
  'strategic',
  'treasury',
];

/** Institutions that hold for others. However large, their holdings are free. */
const INSTITUTIONS: readonly HolderType[] = [
  'insurer',
  'securities-company',
  'finance-company',
  'investment-fund',
  'pension-fund',
  'government-pension',
  'etf',
  'nominee',
];

function isExcluded(stake: Stake, date: MarketDate, largeHolder: Decimal): boolean {
  if (NEVER_FREE.includes(stake.type) || date <= (stake.lockedUntil ?? '')) return true;
  return !INSTITUTIONS.includes(stake.type) && largeHolder.times(100).lt(stake.percent);
}

export interface FreeFloat {
  readonly fraction: DecimalText;
  readonly fromRegister: boolean;
  readonly facts: readonly Position[];
}

/** From the register of holders or a reported figure, whichever is newer; on one date, the figure. */
export function freeFloatOn(family: Family, security: SecurityId, date: MarketDate): FreeFloat {
  const { record } = family;
  const reported = record.table(freeFloatReported).of(security, date).at(-1);
  const stakes = stakesOn(record, security, date);
  if (!stakes.some((stake) => stake.date > (reported?.date ?? ''))) {
    const facts = reported ? [reported.position] : [];
    return { fraction: reported?.data.iwf ?? '1', fromRegister: false, facts };
  }
  const largeHolder = family.parametersOn(date).decimal('large-holder');
  const excluded = stakes.filter(({ data }) => isExcluded(data, date, largeHolder));
  const percent = sum(excluded.map(({ data }) => new Decimal(data.percent)));
  return {
    fraction: Decimal.max(0, ONE.minus(percent.div(100))).toString(),
    fromRegister: true,
    facts: stakes.map(({ position }) => position),
  };
}

/** The first day on which a stake is no longer locked in. */
const releaseOf = ({ lockedUntil }: Stake): MarketDate | undefined =>
  lockedUntil && addDays(lockedUntil, 1);

export interface Release {
  readonly date: MarketDate;
  readonly security: SecurityId;
}

/** Lock-ins are filed under the day of their report, so their ends are listed once for each register. */
const knownReleases = new WeakMap<object, { revision: number; releases: Release[] }>();

/** The lock-ins that end after one date, up to and including another. */
export function releasesBetween(
  { record }: Family,
  after: MarketDate,
  through: MarketDate,
): Release[] {
  const register = record.table(stakeReported);
  if (knownReleases.get(register)?.revision !== register.revision) {
    const releases = register.all().flatMap(({ data }) => {
      const date = releaseOf(data);
      return date ? [{ date, security: data.security }] : [];
    });
    knownReleases.set(register, { revision: register.revision, releases });
  }
  return knownReleases
    .get(register)!
    .releases.filter(({ date }) => date > after && date <= through);
}

/** The free float for each day of a window, read in order. A register is added up only when it moves. */
export function dailyFreeFloat(family: Family): FloatOf {
  const { record } = family;
  const changes = new Map<SecurityId, MarketDate[]>();
  for (const { date, data } of record.table(stakeReported).all()) {
    const { security } = data;
    if (!changes.has(security))
      changes.set(
        security,
        record
          .table(freeFloatReported)
          .of(security)
          .map((each) => each.date),
      );
    changes.get(security)!.push(date, releaseOf(data) ?? date);
  }
  for (const dates of changes.values()) dates.sort().reverse();

  const current = new Map<SecurityId, DecimalText>();
  return (security, date, market) => {
    const coming = changes.get(security);
    if (!coming) return market.freeFloat(security);
    const before = coming.length;
    while (coming.length > 0 && coming.at(-1)! <= date) coming.pop();
    if (coming.length < before) current.set(security, freeFloatOn(family, security, date).fraction);
    return current.get(security) ?? '1';
  };
}
