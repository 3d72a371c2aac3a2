import { addDays } from '../../calendar/market-date';
import type { ReviewDates, ReviewResult } from '../../review/review';
import { openReviews } from '../../review/review-status';
import { derivedRows } from './derived-rows';
import { halfWeightings } from './half-weighting';
import { SIZES } from './indices';
import { membershipRows } from './membership-rows';
import { Outlook } from './outlook';
import { holdingRows } from './quarter-end';
import { rebalanceAll } from './rebalance';
import { evidenceOf, figuresOf, notesOf } from './review-notes';
import { quarterlyDates } from './schedule';
import { Screens } from './screens';
import { surveyMarket, windowStart } from './survey';
import type { ReviewRules, RulebookContext } from './terms';

export const QUARTERLY_REVIEW: ReviewRules = {
  dates: quarterlyDates,
  run: runQuarterlyReview,
  pricesFrom: (family, { dataThrough, effective }) => windowStart(family, dataThrough, effective),
};

/** It starts from the members of the eve of its effect, as far as they are known. */
function runQuarterlyReview(context: RulebookContext, dates: ReviewDates): ReviewResult {
  const { family } = context;
  const { period, dataThrough, effective } = dates;
  const outlook = new Outlook(family, context.calculationAt(dataThrough));
  const indices = SIZES.map((size) => [size, outlook.membersBefore(size, effective)] as const);
  // An index without members is not in use. Only a family without any is given its first ones.
  const inUse = indices.filter(([, members]) => members.size > 0);
  const membership = new Map(inUse.length > 0 ? inUse : indices);
  const inFamily = new Set([...membership.values()].flatMap((members) => [...members]));

  const survey = surveyMarket(context, outlook.calculation.market, dataThrough, effective);
  const screens = new Screens(family, survey, inFamily, family.calendar.previous(effective));
  const rebalances = rebalanceAll(screens, membership, period);
  const proposals = halfWeightings(outlook, screens, rebalances, dates);

  const { candidates } = survey;
  const remarks = new Map(
    [...proposals].map(([security, { summary }]) => [
      security,
      `proposed to the committee: ${summary}`,
    ]),
  );
  const members = candidates.filter(({ security }) =>
    rebalances.some((each) => each.members.has(security)),
  );
  return {
    rows: [
      ...rebalances.flatMap((rebalance) => membershipRows(rebalance, candidates, remarks)),
      ...derivedRows(family, survey, rebalances),
      ...holdingRows(outlook, dates, members),
    ],
    evidence: candidates.map((candidate) => evidenceOf(survey, candidate)),
    figures: figuresOf(survey),
    notes: [
      ...openReviews(family, QUARTERLY_REVIEW, family.baseDate, addDays(effective, -1)).map(
        (open) => `The ${open.period} review is not approved, so its changes are not counted here.`,
      ),
      ...notesOf(family, survey, rebalances),
      ...[...proposals.values()].map(({ summary }) => `For the committee: ${summary}.`),
    ],
    proposals: [...proposals.values()],
  };
}
