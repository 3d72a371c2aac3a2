import type { Calculation } from '../../../calculation/calculation';
import { membershipChanged } from '../../../family/determinations';
import type { Family } from '../../../family/family';
import type { Parameters } from '../../../family/parameters';
import type { SecurityId } from '../../../market/security';
import type { ReviewDates } from '../../../review/review';
import type { RulebookContext } from '../../rulebook';
import { isExcepted } from '../exceptions';
import { indexId, STATED, type Stated } from '../indices';
import type { Rule } from '../rules';
import { isSemiAnnual } from './dates';

export type Memberships = Readonly<Record<Stated, ReadonlySet<SecurityId>>>;

/** What every step of one review reads. */
export interface Setting {
  readonly context: RulebookContext;
  readonly family: Family;
  readonly dates: ReviewDates;
  readonly semiAnnual: boolean;
  /** As they will be on the day of effect. */
  readonly parameters: Parameters;
  /** At the close on which the data ends. */
  readonly calculation: Calculation;
  /** As it would stand on the day of effect without this review, as far as that is recorded. */
  readonly before: Memberships;
  /** An exception counts if it is in force at the meeting or on the day of effect. */
  isWaived(rule: Rule, security: SecurityId): boolean;
  /** For a rule that each index applies by itself. */
  isWaivedIn(index: Stated, rule: Rule, security: SecurityId): boolean;
}

export function settingOf(context: RulebookContext, dates: ReviewDates): Setting {
  const { family } = context;
  const before = membersBefore(family, dates);
  const days = [dates.meeting, dates.effective];
  const concerning = (security: SecurityId): string[] =>
    STATED.filter((index) => index === 'all' || before[index].has(security)).map((index) =>
      indexId(family, index),
    );
  return {
    context,
    family,
    dates,
    semiAnnual: isSemiAnnual(dates.period),
    parameters: family.parametersOn(dates.effective),
    calculation: context.calculationAt(dates.dataThrough),
    before,
    isWaived: (rule, security) =>
      days.some((day) => isExcepted(family, rule, security, concerning(security), day)),
    isWaivedIn: (index, rule, security) =>
      days.some((day) => family.waiver(rule, { security, index: indexId(family, index) }, day)),
  };
}

function membersBefore(family: Family, { period, effective: day }: ReviewDates): Memberships {
  const members = new Map(STATED.map((index) => [indexId(family, index), new Set<SecurityId>()]));
  const { securities } = family.record;
  for (const { data } of family.table(membershipChanged).between('', day)) {
    if (data.basis.review === period) continue;
    const stays = data.change === 'add' && (securities.lastDay(data.security) ?? day) >= day;
    members.get(data.index)?.[stays ? 'add' : 'delete'](data.security);
  }
  const entries = STATED.map((index) => [index, members.get(indexId(family, index))]);
  return Object.fromEntries(entries) as Memberships;
}
