import type { Calculation } from '../../../calculation/calculation';
import { later, type MarketDate, type Month, NO_DATE } from '../../../calendar/market-date';
import type { Recorded } from '../../../event';
import { type MembershipChange, membershipChanged } from '../../../family/determinations';
import type { SecurityId } from '../../../market/security';
import type { ReviewDates } from '../../../review/review';
import { indexId, type Stated, STATED } from '../indices';
import type { Rule } from '../rules';
import { exceptionFor, type Family, type Parameters, type RulebookContext } from '../terms';
import { isSemiAnnual } from './dates';
import { isInAny, type Memberships, membershipsOf } from './memberships';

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
  /** Who holds a place on the day of effect without this review, as far as that is recorded. */
  readonly before: Memberships;
  /** Those of them that have left since the meeting. */
  readonly vacated: ReadonlySet<SecurityId>;
  /** Whether an exception is in force on the day of effect. Without an index: for the All-Share. */
  isExcepted(rule: Rule, security: SecurityId, index?: Stated): boolean;
}

export function settingOf(context: RulebookContext, dates: ReviewDates): Setting {
  const { family } = context;
  const { before, vacated } = places(family, dates);
  return {
    context,
    family,
    dates,
    semiAnnual: isSemiAnnual(dates.period),
    parameters: family.parametersOn(dates.effective),
    calculation: context.calculationAt(dates.dataThrough),
    before,
    vacated,
    isExcepted: (rule, security, index = 'all') =>
      exceptionFor(family, rule, { security, index: indexId(family, index) }, dates.effective) !==
      undefined,
  };
}

/** The members during a day, as far as that is recorded, without the changes of one review. */
function membersOn(family: Family, day: MarketDate, period: Month): Memberships {
  const members = new Map(STATED.map((index) => [indexId(family, index), new Set<SecurityId>()]));
  const { securities } = family.record;
  for (const { data } of family.table(membershipChanged).between(NO_DATE, day)) {
    if (data.basis.review === period) continue;
    const stays = data.change === 'add' && (securities.lastDay(data.security) ?? day) >= day;
    members.get(data.index)?.[stays ? 'add' : 'delete'](data.security);
  }
  return membershipsOf((index) => members.get(indexId(family, index))!);
}

/** 6.7.12: a member that leaves the family after the meeting holds its places, unless another takes them. */
function places(family: Family, dates: ReviewDates): Pick<Setting, 'before' | 'vacated'> {
  const { period, effective } = dates;
  const meeting = later(dates.meeting, family.baseDate);
  const [then, now] = [membersOn(family, meeting, period), membersOn(family, effective, period)];
  const changes = family
    .table(membershipChanged)
    .between(meeting, effective)
    .filter(({ data }) => data.basis.review !== period);
  const opening = ({ date, data }: Recorded<MembershipChange>): string => `${date} ${data.index}`;
  const entries = new Set(changes.filter(({ data }) => data.change === 'add').map(opening));
  const isReplaced = (security: SecurityId): boolean =>
    changes.some((each) => each.data.security === security && entries.has(opening(each)));
  const vacated = new Set(
    STATED.flatMap((index) => [...then[index]]).filter(
      (security) => !isInAny(now, security) && !isReplaced(security),
    ),
  );
  const before = membershipsOf((index) => [
    ...now[index],
    ...[...vacated].filter((security) => then[index].has(security)),
  ]);
  return { before, vacated };
}
