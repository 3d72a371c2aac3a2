import { END, later, type MarketDate } from '../calendar/market-date';
import type { Recorded } from '../event';
import { parameterAmended, ruleWaived, type Scope } from '../family/determinations';
import type { Parameters } from '../family/parameters';
import type { SecurityId } from '../market/security';
import { levelsPublished } from '../publication/publication';
import { publicationsOn } from '../publication/published-levels';
import type { MaintenanceRun } from './maintenance-run';

/** A state of affairs under which a rule calls for a change. */
export interface Case<Parameter extends string, Rule extends string, Why> {
  /** Without it, no exception applies. */
  readonly rule: Rule | undefined;
  readonly subject: Scope;
  /** The dates on which its facts changed. */
  readonly turns: readonly MarketDate[];
  /** Why the rule calls for the change, on the facts up to a date. Nothing, if it does not. */
  holds(date: MarketDate, parameters: Parameters<Parameter>): Why | undefined;
  /** Trading days from when the state began to when the change counts. */
  notice(parameters: Parameters<Parameter>): number;
  /** The same from when an exception ends, if that differs. */
  noticeOnResuming?(parameters: Parameters<Parameter>): number;
}

export interface Due<Why> {
  readonly why: Why;
  /** The day from which the rule has called for it: of its facts, an amendment or an exception's end. */
  readonly since: MarketDate;
  /** The day that its notice gives, which may be published. */
  readonly scheduled: MarketDate;
  /** The day on which it is to count. */
  readonly day: MarketDate;
}

/**
 * When a case's change counts. Nothing, if its state does not hold or an exception holds it back.
 * An exception counts if it is in force on that day, and a parameter as it is on that day.
 */
export function due<Parameter extends string, Rule extends string, Why>(
  run: MaintenanceRun<Parameter, Rule>,
  { rule, subject, turns, holds, notice, noticeOnResuming = notice }: Case<Parameter, Rule, Why>,
): Due<Why> | undefined {
  const { family } = run;
  const { calendar } = family;
  const [first] = turns.toSorted();
  if (first === undefined) return undefined;
  const amendments = family.table(parameterAmended);
  const amended = amendments.between(first, run.day).map(({ date }) => date);
  const dates = [...new Set([...turns, ...amended])].sort();
  let since: MarketDate | undefined;
  for (const date of dates)
    since = holds(date, family.parametersOn(date)) ? (since ?? date) : undefined;

  for (let days = notice; since !== undefined; days = noticeOnResuming) {
    const start: MarketDate = since;
    const dayUnder = (date: MarketDate): MarketDate =>
      calendar.onOrAfter(calendar.addTradingDays(start, days(family.parametersOn(date))));
    let scheduled = dayUnder(start);
    for (const { date } of amendments.between(start, END)) {
      if (date <= scheduled) scheduled = later(dayUnder(date), date);
    }
    const day = later(scheduled, run.day);
    const exception = rule && run.exceptionFor(rule, subject, scheduled, day);
    if (!exception) {
      const parameters = family.parametersOn(day);
      const latest = holds(later(start, dates.at(-1)!), parameters);
      return latest && { why: holds(start, parameters) ?? latest, since: start, scheduled, day };
    }
    since = exception.expires < run.day ? calendar.next(exception.expires) : undefined;
  }
  return undefined;
}

/**
 * For a rule that looks at a company once, such as on its first day of trading: the day at whose
 * close it does so. Nothing, if an exception holds it back or earlier runs have dealt with it.
 */
export function dayOfConsideration<Parameter extends string, Rule extends string>(
  run: MaintenanceRun<Parameter, Rule>,
  rule: Rule,
  subject: Scope & { readonly security: SecurityId },
  date: MarketDate,
): MarketDate | undefined {
  const isLive = run.cases.isLive(subject.security);
  if (date <= run.from && !isLive && run.family.table(ruleWaived).revision === 0) return undefined;
  const first = run.family.calendar.onOrAfter(date);
  const since = due(run, {
    rule,
    subject,
    turns: [first],
    holds: () => true,
    notice: () => 1,
  })?.since;
  return since !== undefined && since <= run.day && (since > run.from || isLive)
    ? since
    : undefined;
}

/**
 * The day from which a fact's notice can run: its own, or the first that was unpublished when it
 * came. A correction keeps the notice that the fact which it replaces has had.
 */
export function knownOn(run: MaintenanceRun, fact: Recorded): MarketDate {
  const { family, setting } = run;
  const { record, calendar } = family;
  const [replaced] = fact.correction?.replaces ?? [];
  if (replaced !== undefined) return knownOn(run, record.events[replaced - 1]!);
  const [own] = publicationsOn(family, calendar.onOrAfter(fact.date));
  if (fact.date > run.from || setting.inHindsight || (own && own.position > fact.position))
    return fact.date;
  const published = record
    .eventsOf(levelsPublished)
    .findLast((each) => each.position < fact.position && each.family === family.id);
  return published ? later(fact.date, calendar.next(published.date)) : fact.date;
}
