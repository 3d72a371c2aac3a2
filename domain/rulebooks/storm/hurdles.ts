import { addDays, type MarketDate } from '../../calendar/market-date';
import { Decimal, ONE } from '../../decimal';
import { parameterAmended } from '../../family/determinations';
import { firstOnLastScale } from '../../family/rebasing';
import { standingCloses } from '../../family/standing-closes';
import { type ReviewDates, reviewConcluded } from '../../review/review';
import { conclusionOf } from '../../review/review-status';
import { bySector, indexOf, type Sector, SECTORS } from './indices';
import { reviewBefore } from './schedule';
import type { Family, RulebookContext } from './terms';

type Kind = 'entry' | 'exit';

/** The Index Adjusted Hurdles: what Adjusted Capitalisation must reach to enter (2.2) and to stay (4.5). */
export type Hurdles = Readonly<Record<Sector, Readonly<Record<Kind, Decimal>>>>;

/** A level's last digits are dropped, so that a rise of exactly 10% moves a hurdle by exactly that. */
const RELIABLE_DIGITS = 26;
/** No index goes this long without a level while it has members. */
const LOOK_BACK_DAYS = 31;

const hurdlesOf = (valueOf: (kind: Kind, sector: Sector) => Decimal): Hurdles =>
  bySector((sector) => ({ entry: valueOf('entry', sector), exit: valueOf('exit', sector) }));

const figureName = (kind: Kind, sector: Sector): string => `${kind}-hurdle-${sector}`;

/** As a review records them, for the next one to start from. */
export function hurdleFigures(hurdles: Hurdles): Record<string, string> {
  return Object.fromEntries(
    SECTORS.flatMap((sector) =>
      (['entry', 'exit'] as const).map((kind) => [
        figureName(kind, sector),
        hurdles[sector][kind].toString(),
      ]),
    ),
  );
}

/** The hurdles of the latest review to have taken effect, or the opening ones. */
export function hurdlesInForce(family: Family, day: MarketDate): Hurdles {
  const review = family.table(reviewConcluded).latest(day);
  return hurdlesOf(
    (kind, sector) =>
      amended(family, kind, review?.date, day) ??
      new Decimal(review!.data.result.figures[figureName(kind, sector)]!),
  );
}

/**
 * A review's hurdles: those of the review before, times each sector's price return since. A review
 * that was not approved recorded none, and they are carried through it in the same way.
 */
export function hurdlesOfReview(context: RulebookContext, dates: ReviewDates): Hurdles {
  const { family } = context;
  const before = reviewBefore(family, dates);
  const recorded = before && conclusionOf(family, before.period)?.data;
  const carried = before && !recorded ? hurdlesOfReview(context, before) : undefined;
  const growth = bySector((sector) =>
    priceReturn(context, sector, before?.dataThrough ?? family.baseDate, dates.dataThrough),
  );
  return hurdlesOf((kind, sector) => {
    const base =
      amended(family, kind, (recorded?.dates ?? before)?.effective, dates.effective) ??
      carried?.[sector][kind] ??
      new Decimal(recorded!.result.figures[figureName(kind, sector)]!);
    return base.times(growth[sector]).toSignificantDigits(RELIABLE_DIGITS);
  });
}

/** The parameter itself, where there has been no review or it was amended since the last one. */
function amended(
  family: Family,
  kind: Kind,
  lastReview: MarketDate | undefined,
  day: MarketDate,
): Decimal | undefined {
  const name = `${kind}-hurdle` as const;
  const startsAfresh =
    lastReview === undefined ||
    family
      .table(parameterAmended)
      .between(lastReview, day)
      .some(({ data }) => data.name === name);
  return startsAfresh ? family.parametersOn(day).decimal(name) : undefined;
}

/** From one close to another, or from the index's first level if that is later. 1 if it has none. */
function priceReturn(
  context: RulebookContext,
  sector: Sector,
  from: MarketDate,
  through: MarketDate,
): Decimal {
  const index = indexOf(context.family, sector);
  const closes = standingCloses(
    context.family,
    index,
    context.levels(index, addDays(from, -LOOK_BACK_DAYS), through),
  );
  const since = closes.slice(
    Math.max(
      closes.findLastIndex(({ date }) => date <= from),
      0,
    ),
  );
  const opening = since[0]?.levels.price;
  if (!opening || new Decimal(opening).isZero()) return ONE;
  return new Decimal(closes.at(-1)!.levels.price!).div(
    firstOnLastScale(context.family, index, since),
  );
}
