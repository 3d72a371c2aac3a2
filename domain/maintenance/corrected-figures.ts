import { later, type MarketDate } from '../calendar/market-date';
import { type DecimalText, scaleShares } from '../decimal';
import type { EventType, Position, Recorded } from '../event';
import { type Basis, indexSharesSet, iwfSet } from '../family/determinations';
import { corporateActionReported } from '../market/corporate-action';
import { stakeReported } from '../market/facts/holders';
import { sharesReported } from '../market/facts/shares';
import type { Named, SecurityId } from '../market/security';
import { isDiscretionary } from '../review/review-determinations';
import { CORRECTION_CLAUSE } from './cases';
import { type Figure, takenThrough } from './figures';
import type { MaintenanceRun } from './maintenance-run';
import { isByRule, lastFactDate } from './planned-changes';

/** Where a rulebook gets a kind of figure from. */
export interface Source {
  readonly facts: readonly EventType<never>[];
  /** What the facts that stand give for a date, with no threshold. */
  on(security: SecurityId, date: MarketDate): DecimalText | undefined;
}

/**
 * Shares and floats that rest on a superseded fact follow the right one: from the next unpublished
 * day if they count already, and otherwise from their own.
 */
export function followCorrections(
  run: MaintenanceRun,
  sources: Record<'shares' | 'iwf', Source>,
): void {
  if (!run.cases.developments.hasCorrections || run.setting.inHindsight) return;
  follow(run, 'shares', sources.shares);
  follow(run, 'iwf', sources.iwf);
  followSpinOffs(run);
}

/** A spun-off company with no count of its own has its parent's, by the terms of the spin-off as they now stand. */
function followSpinOffs(run: MaintenanceRun): void {
  const { family, outlook } = run;
  const { record } = family;
  const actions = record.table(corporateActionReported);
  for (const wrong of record.eventsOf(corporateActionReported)) {
    if (wrong.data.action !== 'spin-off' || actions.stands(wrong)) continue;
    const { security: parent, other } = wrong.data;
    const child = other && record.securities.meantBy(other, wrong.date);
    const right = actions
      .of(parent)
      .findLast(({ data }) => data.action === 'spin-off' && data.other === other);
    if (!child || right?.data.action !== 'spin-off') continue;
    const figure = family
      .table(indexSharesSet)
      .of(child)
      .findLast((each) => each.date <= run.from || !isByRule(each));
    if (!figure?.data.basis.facts?.includes(wrong.position)) continue;
    const day = later(figure.date, run.day);
    const { countedOn = figure.date } = figure.data;
    const isReported = record.table(sharesReported).of(child, countedOn).length > 0;
    if (isReported || !run.isMember(child, day)) continue;
    const held =
      countedOn > run.from
        ? outlook.shares(parent, countedOn)
        : run.context.calculationAt(countedOn).holding(parent).shares;
    if (held === undefined) continue;
    const ratio = { numerator: BigInt(right.data.new), denominator: BigInt(right.data.old) };
    const shares = scaleShares(held, ratio);
    if (outlook.carry(child, shares, countedOn, day) === outlook.shares(child, day)) continue;
    const basis = correctionBasis(figure, wrong, [right.position], day);
    run.determine(indexSharesSet, day, child, { shares: String(shares), countedOn }, basis);
    run.cases.reopen(child);
  }
}

const correctionBasis = (
  figure: Figure,
  wrong: Recorded,
  facts: readonly Position[],
  day: MarketDate,
): Basis => ({
  clause: CORRECTION_CLAUSE,
  reason: `Its figure of ${figure.date} rested on event ${wrong.position}, which no longer stands`,
  facts,
  announceBy: day,
});

function follow(run: MaintenanceRun, name: 'shares' | 'iwf', source: Source): void {
  const { family, outlook } = run;
  const { record } = family;
  const type = (name === 'shares' ? indexSharesSet : iwfSet) as EventType<Figure['data']>;
  const kinds = source.facts as readonly EventType<Named>[];
  const superseded = kinds.flatMap((kind) =>
    record.eventsOf(kind).filter((fact) => !record.table(kind).stands(fact)),
  );
  for (const security of new Set(superseded.map(({ data }) => data.security))) {
    const facts = kinds.flatMap((kind) => record.table(kind).of(security));
    const counted = family.table(type).of(security, run.from).at(-1);
    const decided = outlook.recorded(type).filter(({ data }) => data.security === security);

    for (const figure of [...(counted ? [counted] : []), ...decided]) {
      const day = later(figure.date, run.day);
      const wrong = superseded.findLast((fact) => restsOn(run, figure, fact, facts));
      if (!wrong || outlook.indicesHolding(security, day).length === 0) continue;
      if (figure === counted && !outlook.staysMember(security, day)) continue;
      const countedOn = later(basisOf(run, figure), wrong.date);
      const value = source.on(security, countedOn);
      if (value === undefined) continue;
      const isHeld =
        name === 'shares'
          ? outlook.carry(security, BigInt(value), countedOn, day) === outlook.shares(security, day)
          : value === outlook.iwf(security, day);
      if (isHeld) continue;
      const right = facts.filter(({ date }) => date <= countedOn).map(({ position }) => position);
      const basis = correctionBasis(figure, wrong, right.slice(-1), day);
      run.determine(type, day, security, { [name]: value, countedOn }, basis);
      run.cases.reopen(security);
    }
  }
}

/** A postponed or adopted figure is the committee's, but keeps the facts that the rules took it from. */
function basisOf(run: MaintenanceRun, figure: Figure): MarketDate {
  if (!isDiscretionary(figure.data.basis)) return takenThrough(run, figure);
  return lastFactDate(run.family, figure.data) ?? figure.date;
}

/** A figure rests on the facts that it cites, and on what was the latest fact when it was taken. */
function restsOn(
  run: MaintenanceRun,
  figure: Recorded<Figure['data']>,
  fact: Recorded<Named>,
  standing: readonly Recorded<Named>[],
): boolean {
  const { security, basis } = figure.data;
  if (fact.data.security !== security || fact.position > figure.position) return false;
  if (basis.facts?.includes(fact.position)) return true;
  if (isDiscretionary(basis)) return false;
  const { events } = run.family.record;
  const through = basisOf(run, figure);
  const supersedes = ({ correction }: Recorded): boolean =>
    correction?.replaces?.includes(fact.position) ?? false;
  const wasOvertaken = standing.some(
    ({ date, type }) => date > fact.date && date <= through && type !== stakeReported.type,
  );
  return (
    fact.date <= through &&
    !wasOvertaken &&
    events
      .slice(figure.position)
      .some((each) => each.date === fact.date && each.kind === 'fact' && supersedes(each))
  );
}
