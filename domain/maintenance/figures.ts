import { earlier, type MarketDate, NO_DATE } from '../calendar/market-date';
import { Decimal, type DecimalText } from '../decimal';
import type { Draft, EventType, Recorded } from '../event';
import {
  type Basis,
  type IndexShares,
  indexSharesSet,
  type InvestableWeight,
  iwfSet,
  membershipChanged,
} from '../family/determinations';
import { bandedIwf } from '../family/float-bands';
import { freeFloatReported } from '../market/facts/iwf';
import type { SecurityId } from '../market/security';
import { freeFloatOn } from '../review/free-float';
import { isDiscretionary } from '../review/review-determinations';
import { conclusionOf } from '../review/review-status';
import type { MaintenanceRun } from './maintenance-run';
import { type Change, isByRule, lastFactDate } from './planned-changes';

export type Figure = Draft<IndexShares | InvestableWeight>;

/** The last day whose facts a figure takes in. The committee's own stands against all up to its day. */
export function takenThrough({ family }: MaintenanceRun, { date, data }: Figure): MarketDate {
  const { basis, countedOn } = data;
  if (isDiscretionary(basis)) return date;
  const review = basis.review && conclusionOf(family, basis.review)?.data.dates.dataThrough;
  return countedOn ?? review ?? earlier(lastFactDate(family, data) ?? date, date);
}

/** The figures that an approved review is to set, each with those determined after its data ended. */
export function overtakenFigures<Data extends IndexShares | InvestableWeight>(
  run: MaintenanceRun,
  type: EventType<Data>,
): { figure: Draft<Data>; since: Draft<Data>[] }[] {
  const { family, outlook } = run;
  return outlook.pending(type).flatMap((figure) => {
    const { security, basis } = figure.data;
    if (!basis.review || isDiscretionary(basis) || figure.date < run.day) return [];
    const through = takenThrough(run, figure);
    const since = [
      ...family.table(type).between(through, run.from),
      ...outlook.pending(type),
    ].filter(
      (each) =>
        each.data.security === security &&
        each.date < figure.date &&
        takenThrough(run, each) > through,
    );
    return since.length > 0 && outlook.indicesHolding(security, figure.date).length > 0
      ? [{ figure, since }]
      : [];
  });
}

/** A review's figure is weeks old on its day, and must not undo a newer one. */
export function keepNewerFigures(run: MaintenanceRun, type: EventType<Change>): void {
  for (const { figure, since } of overtakenFigures(run, type as EventType<Figure['data']>)) {
    const { security, basis } = figure.data;
    const isRevised = run.outlook
      .pendingFor(type, security, figure.date)
      .some(
        ({ date, data }) =>
          date === figure.date &&
          takenThrough(run, { ...figure, data } as Figure) > takenThrough(run, figure),
      );
    if (isRevised) continue;
    const { date, data } = since.at(-1)!;
    const { basis: newer, ...fields } = data;
    run.determine(
      type,
      figure.date,
      security,
      { ...fields, countedOn: data.countedOn ?? date },
      {
        clause: basis.clause,
        reason: `The figure of ${date} is newer than the review's, and stands`,
        facts: newer.facts,
      },
    );
  }
}

/** What a company should enter with, where its rulebook knows more than the reported figures. */
export interface EntryFigures {
  readonly shares?: bigint | undefined;
  readonly iwf?: DecimalText | undefined;
  readonly basis: Basis;
}

/**
 * Weighs each newcomer to the family as a review would, whoever chose it. A figure that was given
 * for it stands if `stands` says so, and the calculation takes reported figures by itself.
 */
export function weighEntrants(
  run: MaintenanceRun,
  figuresOf: (security: SecurityId, day: MarketDate) => EntryFigures | undefined,
  stands: (basis: Basis) => boolean = () => true,
): void {
  const { family, outlook } = run;
  for (const { date, data } of outlook.pending(membershipChanged)) {
    const { security } = data;
    const day = date < run.day ? run.day : date;
    const isIn = (on: MarketDate): boolean => outlook.indicesHolding(security, on).length > 0;
    if (data.change !== 'add' || !isIn(day) || isIn(run.eve(day))) continue;
    const left = family.table(membershipChanged).of(security, run.from).at(-1)?.date ?? NO_DATE;
    const given = <Data extends Change>(type: EventType<Data>): Draft<Data> | undefined =>
      [...family.table(type).of(security, run.from), ...outlook.pendingFor(type, security, day)]
        .filter((each) => each.date > left)
        .at(-1);

    const set = given(iwfSet);
    // What the rules gave it for an entry that was overturned is out of date.
    const isSpent = !!set && set.date <= run.from && isByRule(set) && !set.data.basis.review;
    const report = family.record.table(freeFloatReported).of(security, day).at(-1);
    const reported = bandedIwf(report?.data.iwf ?? '1', family.plan.floatBands);
    const figures =
      figuresOf(security, day) ?? (isSpent && report && asReported(set, reported, report));
    if (!figures) continue;

    const { shares, iwf, basis } = figures;
    if (
      shares !== undefined &&
      shares !== outlook.quotedShares(security, day) &&
      !given(indexSharesSet)
    )
      run.determine(indexSharesSet, day, security, { shares: String(shares) }, basis);
    const isKept = !!set && !isSpent && stands(set.data.basis);
    const otherwise = set?.data.iwf ?? reported;
    if (iwf !== undefined && !new Decimal(iwf).eq(otherwise) && !isKept)
      run.determine(iwfSet, day, security, { iwf, countedOn: day }, basis);
  }
}

const asReported = (
  spent: Draft<Change>,
  iwf: DecimalText,
  { position }: Recorded,
): EntryFigures => ({
  iwf,
  basis: {
    clause: spent.data.basis.clause,
    reason: 'It enters with its reported free float',
    facts: [position],
  },
});

/** An entrant takes a reported float by itself, but not one worked out from the register. */
export function registeredFloat(
  { family }: MaintenanceRun<'large-holder'>,
  security: SecurityId,
  day: MarketDate,
  clause: string,
): { iwf: DecimalText; basis: Basis } | undefined {
  const { fraction: iwf, fromRegister, facts } = freeFloatOn(family, security, day);
  const reason = 'It enters with the free float of its register of holders';
  return fromRegister ? { iwf, basis: { clause, reason, facts } } : undefined;
}

/** Opening members take their IWFs from the register of holders, where there is one. */
export function openWithRegisteredFloats(
  run: MaintenanceRun<'large-holder'>,
  clause: string,
): void {
  const { family, day } = run;
  const base = run.outlook.calculation;
  for (const security of new Set(
    family.statedIndices().flatMap(({ id }) => [...base.members(id).keys()]),
  )) {
    const float = registeredFloat(run, security, day, clause);
    const isDecided = family.table(iwfSet).of(security, day).length > 0;
    if (float && !isDecided && float.iwf !== base.holding(security).iwf)
      run.determine(iwfSet, day, security, { iwf: float.iwf, countedOn: day }, float.basis);
  }
}
