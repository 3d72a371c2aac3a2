import {
  addMonths,
  later,
  type MarketDate,
  type Month,
  monthOf,
  shiftMonth,
} from '../calendar/market-date';
import type { Recorded } from '../event';
import type { Family } from '../family/family';
import { Refusal } from '../refusal';
import type { ReviewRules } from './review-rules';
import {
  type BackCalculation,
  backCalculationAuthorised,
  type ConcludedReview,
  type Postponement,
  type ReviewDates,
  reviewConcluded,
  reviewPostponed,
} from './review';

export function conclusionOf(family: Family, period: Month): Recorded<ConcludedReview> | undefined {
  const table = family.table(reviewConcluded);
  // Conclusions are large, so only those dated from the period on are read, and the nearest first.
  for (const date of table.dates.filter((each) => monthOf(each) >= period)) {
    const found = table.on(date).find(({ data }) => data.dates.period === period);
    if (found) return found;
  }
  return undefined;
}

/** A period's dates after any postponement, which keeps the review's data and its notice. Refuses a month without a review. */
export function reviewDates(
  family: Family,
  rules: ReviewRules | undefined,
  period: Month,
): ReviewDates {
  const dates = rules?.dates(family, period);
  if (dates) return movedTo(family, dates, postponementOf(family, period)?.until);
  const next =
    rules &&
    Array.from({ length: 12 }, (_, n) => shiftMonth(period, n)).find((each) =>
      rules.dates(family, each),
    );
  throw new Refusal('no-review', `${family.id} has no review in ${period}.`, {
    field: 'period',
    remedy: next ? `Its next one is in ${next}.` : 'Its rulebook has no reviews.',
  });
}

/** The reviews that are to take effect after one date, up to and including another, and are not approved. */
export function openReviews(
  family: Family,
  rules: ReviewRules | undefined,
  after: MarketDate,
  through: MarketDate,
): ReviewDates[] {
  if (!rules) return [];
  const periods = new Set(
    family
      .table(reviewPostponed)
      .all()
      .map(({ data }) => data.period),
  );
  const first = monthOf(addMonths(later(after, family.baseDate), -1));
  for (let period = first; period <= monthOf(through); period = shiftMonth(period, 1))
    periods.add(period);
  return [...periods]
    .sort()
    .filter((period) => rules.dates(family, period) && !isDropped(family, period))
    .map((period) => reviewDates(family, rules, period))
    .filter(
      ({ effective }) => effective > family.baseDate && effective > after && effective <= through,
    )
    .filter((dates) => !isConcluded(family, dates));
}

/** Only a postponement can put another review on its day, so mostly no conclusion need be read. */
const isConcluded = (family: Family, { period, effective }: ReviewDates): boolean =>
  (family.table(reviewPostponed).revision === 0 && family.table(reviewConcluded).has(effective)) ||
  conclusionOf(family, period) !== undefined;

export function backCalculationOn(family: Family, day: MarketDate): BackCalculation | undefined {
  const authorised = family.table(backCalculationAuthorised).all();
  return authorised.find(({ data }) => data.from <= day && day <= data.through)?.data;
}

function movedTo({ calendar }: Family, dates: ReviewDates, until?: MarketDate): ReviewDates {
  if (until === undefined) return dates;
  const days = calendar.tradingDays(dates.effective, until).length - 1;
  return {
    ...dates,
    meeting: calendar.addTradingDays(dates.meeting, days),
    announcement: calendar.addTradingDays(dates.announcement, days),
    effective: until,
  };
}

function postponementOf(family: Family, period: Month): Postponement | undefined {
  const postponements = family
    .table(reviewPostponed)
    .all()
    .filter(({ data }) => data.period === period);
  return postponements.sort((a, b) => a.position - b.position).at(-1)?.data;
}

export function isDropped(family: Family, period: Month): boolean {
  const postponement = postponementOf(family, period);
  return postponement !== undefined && postponement.until === undefined;
}
