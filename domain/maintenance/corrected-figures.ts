import { later, type MarketDate } from '../calendar/market-date';
import type { DecimalText } from '../decimal';
import type { EventType, Recorded } from '../event';
import { indexSharesSet, iwfSet } from '../family/determinations';
import { stakeReported } from '../market/facts/holders';
import type { Named, SecurityId } from '../market/security';
import { isDiscretionary } from '../review/review-determinations';
import { CORRECTION_CLAUSE } from './cases';
import { type Figure, takenThrough } from './figures';
import type { MaintenanceRun } from './maintenance-run';
import { lastFactDate } from './planned-changes';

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
}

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
      const reason = `Its figure of ${figure.date} rested on event ${wrong.position}, which no longer stands`;
      const basis = { clause: CORRECTION_CLAUSE, reason, facts: right.slice(-1), announceBy: day };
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
