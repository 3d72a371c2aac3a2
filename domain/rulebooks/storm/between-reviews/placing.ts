import type { Calculation } from '../../../calculation/calculation';
import type { MarketDate } from '../../../calendar/market-date';
import { type Decimal, ZERO } from '../../../decimal';
import { type Basis, membershipChanged, type Scope } from '../../../family/determinations';
import type { Exception } from '../../../family/rules';
import { calculationAt } from '../../../maintenance/markets';
import type { SecurityId } from '../../../market/security';
import type { Rule } from '../clauses';
import { bySector, indexOf, type Placing, type Sector, SECTORS } from '../indices';
import type { MaintenanceRun } from '../terms';

/** Determines whatever must change for a security to be placed so from a day. */
export function place(
  run: MaintenanceRun,
  security: SecurityId,
  placing: Placing,
  day: MarketDate,
  basis: Basis,
): void {
  const planned = run.outlook.placing(security, day);
  for (const sector of SECTORS.filter((each) => planned[each] !== placing[each])) {
    const portion = placing[sector];
    const move = {
      change: portion ? 'add' : 'remove',
      portion: portion === '1' ? undefined : portion,
    } as const;
    run.move(security, indexOf(run.family, sector), day, move, basis);
  }
}

const values = new WeakMap<Calculation, { date: MarketDate; caps: Record<Sector, Decimal> }>();

/** Each sector index's capitalisation at the close before a day. */
export function sectorValues(run: MaintenanceRun, day: MarketDate): Record<Sector, Decimal> {
  const close = calculationAt(run, run.family.calendar.previous(day));
  const { date } = close.market;
  if (values.get(close)?.date !== date) {
    const caps = bySector((sector) => close.marketValue?.(indexOf(run.family, sector)) ?? ZERO);
    values.set(close, { date, caps });
  }
  return values.get(close)!.caps;
}

/** The exception, if any, for a company in the sector that it is in, or would join. */
export function exceptionIn(
  run: MaintenanceRun,
  rule: Rule,
  security: SecurityId,
  sector: Sector,
  day: MarketDate = run.day,
): Exception | undefined {
  return run.exceptionFor(rule, { security, index: indexOf(run.family, sector) }, day);
}

/** What an exception must cover to concern a company: the company, in the index that it has or is to have. */
export function subjectFor(run: MaintenanceRun, security: SecurityId): Scope {
  const { outlook } = run;
  const days = [
    run.day,
    run.from,
    ...outlook.pendingFor(membershipChanged, security).map(({ date }) => date),
  ];
  const sector = days.map((day) => outlook.sectorOf(security, day)).find(Boolean);
  return { security, index: sector && indexOf(run.family, sector) };
}
