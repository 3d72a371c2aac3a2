import type { ReviewDates, ReviewResult } from '../../review/review';
import type { RulebookContext } from '../rulebook';
import { halfWeightings } from './half-weighting';
import { SIZES } from './indices';
import { membershipRows, segmentRows } from './membership-rows';
import { Outlook } from './outlook';
import { holdingRows } from './quarter-end';
import { rebalanceAll } from './rebalance';
import { evidenceOf, figuresOf, notesOf } from './review-notes';
import { Screens } from './screens';
import { surveyMarket } from './survey';

/** The quarterly review. It starts from the members of the eve of its effect, as far as they are known. */
export function runQuarterlyReview(context: RulebookContext, dates: ReviewDates): ReviewResult {
  const { family } = context;
  const { period, dataThrough, effective } = dates;
  const outlook = new Outlook(family, context.calculationAt(dataThrough));
  const membership = new Map(
    SIZES.map((size) => [size, outlook.membersBefore(size, effective)] as const).filter(
      ([, members]) => members.size > 0,
    ),
  );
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
      ...segmentRows(family.id, rebalances, candidates),
      ...holdingRows(outlook, dates, members),
    ],
    evidence: candidates.map(evidenceOf),
    figures: figuresOf(survey),
    notes: [
      ...notesOf(family, survey, rebalances),
      ...[...proposals.values()].map(({ summary }) => `For the committee: ${summary}.`),
    ],
    proposals: [...proposals.values()],
  };
}
