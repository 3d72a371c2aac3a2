import type { Calculation } from '../../../domain/calculation/calculation';
import {
  addDays,
  addMonths,
  earlier,
  END,
  later,
  type MarketDate,
} from '../../../domain/calendar/market-date';
import { describeAsCounted } from '../../../domain/catalogue/describe';
import { type Draft, type EventType, isEvent, type Recorded } from '../../../domain/event';
import {
  indexSharesSet,
  iwfSet,
  type MembershipChange,
  membershipChanged,
  priceSet,
  weightFactorSet,
} from '../../../domain/family/determinations';
import type { Family } from '../../../domain/family/family';
import type { PlanDifference } from '../../../domain/maintenance/plan';
import {
  type Change,
  effectOf,
  isByRule,
  pointOf,
  SECURITY_CHANGES,
} from '../../../domain/maintenance/planned-changes';
import { closesReported } from '../../../domain/market/closes';
import { publicationsOn, publishedDates } from '../../../domain/publication/published-levels';
import { recordWithdrawn } from '../../../domain/record/withdrawal';
import type { FamilyOutlook } from '../../../domain/review/outlook';
import { rulebookNamed } from '../../../domain/rulebooks/registry';
import type { FamilyRun } from '../../family-run';
import { lateEvents, viewWith } from '../../hindsight/corrected-past';
import { redatedTo } from '../../hindsight/redated-facts';
import type { View } from '../../view';
import { planOn } from '../plans/record-plan';
import { asRemedy, type Disagreement, type SecondThoughts } from './second-thoughts';
import { marketNames } from '../../../domain/family/market-names';

/** A fact has had its effect within this many days, on any change that it calls for or delays. */
const DAYS_OF_NEWS = 31;
const DAYS_OF_A_CLOSE = 10;
/** A company is ranked for a place on data from no longer ago than this. */
const MONTHS_OF_RANKING = 7;

type Pair = readonly [was: Recorded<Change> | undefined, is: Draft<Change> | undefined];

/**
 * Runs the rules again for each published day whose facts were later put right. Each run starts from
 * the members that the index really had, so findings do not compound.
 */
export function* runsInHindsight(
  view: View,
  family: Family,
  from: MarketDate,
  through: MarketDate,
): Iterable<SecondThoughts> {
  if (!rulebookNamed(family.definition.rulebook).maintenance) return;
  const late = lateEvents(view.book, family.id);

  const first = later(from, late.map(({ date }) => date).reduce(earlier, END));
  const days = publishedDates(family).filter(
    (day) => day > family.baseDate && first <= day && day <= through,
  );
  const reported = new Set<string>();
  let replay: FamilyRun | undefined;

  for (const [done, day] of days.entries()) {
    const latest = late.findLast((each) => each.date <= day && couldReach(each, family, day));
    if (!latest) continue;
    const position = publicationsOn(family, day)[0]!.position - 1;
    if (latest.position <= position) continue;
    const repairs = late.filter((each) => each.position > position && each.date <= day);
    view.progress(`Re-running ${family.id}`, done, days.length);
    // Up to the close before, the corrected past is the present.
    const eve = addDays(day, -1);
    replay ??= view.replay.skeletonThrough(family, eve);
    for (const each of family.pricedDays(replay.date, eve)) replay.step(each);

    const then = viewWith(view, family.id, position, new Set(repairs.map((each) => each.position)));
    const again = rerun(then, family, day, replay.calculation);
    // A change that was never made is called for again every day. Once is enough to say so.
    let pairs = pairsOf(again, day).filter(([was, is]) => was ?? !reported.has(pointOf(is!)));
    if (pairs.length > 0) {
      // What the rules would now give otherwise on the facts of the time is not the doing of these.
      const uncorrected = view.asOf(position);
      const close = uncorrected.replay.skeletonAt(uncorrected.book.family(family.id), eve);
      const anyway = new Set(
        pairsOf(rerun(uncorrected, family, day, close), day).map((pair) => keyOf(family, pair)),
      );
      pairs = pairs.filter((pair) => !anyway.has(keyOf(family, pair)));
    }
    for (const [was, is] of pairs) reported.add(pointOf((is ?? was)!));
    const redated = pairs.map(([was, is]) =>
      was && is ? undefined : redatedTo(view.book, (was ?? is)!.data.basis.facts),
    );
    yield {
      under: 'routine',
      date: day,
      repairs,
      disagreements: pairs.map((pair) => disagreementOf(then.book.family(family.id), pair)),
      remedy: pairs
        .filter((_, at) => !redated[at])
        .flatMap(([was, is]) => (is ? asRemedy(is) : (undoing(again.outlook, was!) ?? []))),
      redated: redated.find(Boolean),
    };
  }
}

const rerun = (
  view: View,
  { id }: Family,
  day: MarketDate,
  previous: Calculation,
): PlanDifference =>
  planOn(view, view.book.family(id), { day, previous, isPublishing: true, inHindsight: true })!;

function couldReach(repair: Recorded, family: Family, day: MarketDate): boolean {
  const isClose =
    (isEvent(repair, recordWithdrawn) ? repair.data.type : repair.type) === closesReported.type;
  if (day <= addDays(repair.date, isClose ? DAYS_OF_A_CLOSE : DAYS_OF_NEWS)) return true;
  const made = (type: EventType<Change>): Recorded<Change>[] =>
    family.table(type).on(day).filter(isByRule);
  if (
    day <= addMonths(repair.date, MONTHS_OF_RANKING) &&
    made(membershipChanged as EventType<Change>).length > 0
  )
    return true;
  const replaced = repair.correction?.replaces ?? [];
  return (
    !isClose &&
    SECURITY_CHANGES.flatMap(made).some(({ data }) =>
      data.basis.facts?.some((each) => replaced.includes(each)),
    )
  );
}

/** Pairs what counted on a day with what the rules now want in its place. Either may be missing. */
function pairsOf({ added, withdrawn, outlook }: PlanDifference, day: MarketDate): Pair[] {
  const { family } = outlook;
  const due = added.filter(({ date }) => date === day);
  // A company that leaves at a stated price is gone from the next day, and the two go together.
  const priced = due.filter(({ type }) => type === priceSet.type).map(({ data }) => data.security);
  const removals = added.filter(
    ({ type, date, data }) =>
      type === membershipChanged.type &&
      date === family.calendar.next(day) &&
      priced.includes(data.security),
  );
  const wanted = new Map([...due, ...removals].map((each) => [pointOf(each), each]));
  const pairs = withdrawn
    .filter(({ date }) => date === day)
    .map((was): Pair => {
      const is = wanted.get(pointOf(was));
      wanted.delete(pointOf(was));
      return [was, is];
    });
  return [...pairs, ...[...wanted.values()].map((is): Pair => [undefined, is])].filter(
    ([was, is]) =>
      !was || (is ? effectOf(family, was) !== effectOf(family, is) : !isIdle(outlook, was)),
  );
}

/** Whether a change now does nothing, as when it has since been made from an earlier day. */
function isIdle(outlook: FamilyOutlook, was: Recorded<Change>): boolean {
  const { family } = outlook;
  // An outsider's figure moves no level, and one that took its place would count at its next entry.
  const isFigure = was.type !== membershipChanged.type;
  if (isFigure && outlook.indicesHolding(was.data.security, was.date).length === 0) return true;
  const undone = undoing(outlook, was);
  const done = asRemedy(was, { replaces: undefined });
  return undone !== undefined && effectOf(family, undone) === effectOf(family, done);
}

const keyOf = (family: Family, pair: Pair): string =>
  pair.map((each) => each && effectOf(family, each)).join();

function disagreementOf({ id, record }: Family, [was, is]: Pair): Disagreement {
  const { code, basis, index = id } = (is ?? was)!.data as Change & Partial<MembershipChange>;
  const words = (change: Draft | undefined): string =>
    change ? describeAsCounted(record, change, marketNames(record, change.date)) : 'No change';
  return {
    index,
    code,
    decided: words(was),
    hindsight: words(is),
    clause: basis.clause,
    reason: basis.reason,
    event: was?.position,
  };
}

/** What puts back the state that a change replaced. */
function undoing(outlook: FamilyOutlook, was: Recorded<Change>): Draft<Change> | undefined {
  const {
    date,
    data: { security },
  } = was;
  if (isEvent(was, membershipChanged)) {
    const portion = outlook.portion(was.data.index, security, date);
    return asRemedy(was, {
      change: portion ? 'add' : 'remove',
      portion: portion === '1' ? undefined : portion,
      replaces: undefined,
    });
  }
  const fields = {
    [indexSharesSet.type]: () => ({
      shares: outlook.shares(security, date)?.toString(),
      countedOn: date,
    }),
    [iwfSet.type]: () => ({ iwf: outlook.iwf(security, date) }),
    [weightFactorSet.type]: () => ({ factor: outlook.factor(security, date) }),
    [priceSet.type]: () => ({
      price: outlook.family.record.prices.lastClose(security, date)?.close,
    }),
  }[was.type as string]!();
  return Object.values(fields).includes(undefined) ? undefined : asRemedy(was, fields);
}
