import { NO_DATE, firstDayOf, later, shiftMonth } from '../../../calendar/market-date';
import type { SecurityId } from '../../../market/security';
import type { ReviewDates } from '../../../review/review';
import { conclusionOf, isDropped } from '../../../review/review-status';
import { type Hurdles, hurdlesOfReview } from '../hurdles';
import { homeOf } from '../indices';
import { Outlook } from '../outlook';
import { reviewBefore } from '../schedule';
import { failures, Screens, type Test } from '../screens';
import { isSuspended } from '../standing';
import { type Candidate, type Survey, surveyMarket } from '../survey';
import type { RulebookContext } from '../terms';

/** The name under which a review records a member's run of failures, for the next one to go on from. */
export const FAILURES_IN_A_ROW = 'failures-in-a-row';

/** One review's measurements and tests, before any outcome is drawn from them. */
export class Assessment {
  readonly outlook: Outlook;
  readonly hurdles: Hurdles;
  readonly survey: Survey;
  readonly screens: Screens;
  /** Whether the market's prices reach back over the whole window. */
  readonly hasFullHistory: boolean;
  private earlier?: ReadonlyMap<SecurityId, number>;

  constructor(
    private readonly context: RulebookContext,
    readonly dates: ReviewDates,
    /** How many reviews come after it, up to the one that was asked for. */
    private readonly stepsBack = 0,
  ) {
    const { family } = context;
    const { period, dataThrough: through, effective } = dates;
    const months = family.parametersOn(effective).count('review-months');
    const from = firstDayOf(shiftMonth(period, -months));
    const calculation = context.calculationAt(later(through, family.baseDate));
    const { market } = through < family.baseDate ? context.calculationAt(through) : calculation;
    this.outlook = new Outlook(family, calculation);
    this.hurdles = hurdlesOfReview(context, dates);
    this.survey = surveyMarket(context, this.outlook, market, { from, through, effective });
    this.screens = new Screens(family, effective, this.hurdles, this.survey.sectorCaps);
    this.hasFullHistory =
      family.pricedDays(NO_DATE, family.calendar.onOrAfter(from)).length > 0 &&
      this.survey.window.days.length > 0;
  }

  /** The four tests of 2.3. A member that listed lately is measured on the days that it has. */
  standardTests(each: Candidate): Test[] {
    return [...this.screens.size(each, 'entry'), ...this.screens.liquidity(each)];
  }

  /** At how many reviews in a row, this one included, a member has failed 2.3 over a whole window. */
  failuresInARow(each: Candidate): number {
    const counts = this.hasFullHistory && homeOf(each.placing) && !isSuspended(this.screens, each);
    if (!counts || failures(this.standardTests(each)).length === 0) return 0;
    this.earlier ??= this.earlierFailures();
    return 1 + (this.earlier.get(each.security) ?? 0);
  }

  /** As the review before recorded them; or, while it awaits approval, as it would. */
  private earlierFailures(): Map<SecurityId, number> {
    const { family } = this.context;
    const before = reviewBefore(family, this.dates);
    if (!before || isDropped(family, before.period)) return new Map();
    const recorded = conclusionOf(family, before.period)?.data.result.evidence;
    if (recorded) {
      return new Map(
        recorded.map(({ security, figures }) => [
          security,
          Number(figures[FAILURES_IN_A_ROW] ?? 0),
        ]),
      );
    }
    // Each one is measured anew, so no more are than could decide an outcome.
    if (this.stepsBack + 1 >= this.screens.parameters.count('failures-to-leave')) return new Map();
    const pending = new Assessment(this.context, before, this.stepsBack + 1);
    return new Map(
      pending.survey.candidates.map((each) => [each.security, pending.failuresInARow(each)]),
    );
  }
}
