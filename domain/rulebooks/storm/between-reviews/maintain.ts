import type { Calculation } from '../../../calculation/calculation';
import type { MarketDate } from '../../../calendar/market-date';
import { reviewConcluded } from '../../../review/review';
import type { Maintenance } from '../../rulebook';
import { Outlook } from '../outlook';
import { admitSecondaryLines, capTechnologyEntrants, weighSecondaryLines } from './entrants';
import { MaintenanceRun } from './morning';
import { considerNewIssues } from './newcomers';
import { adaptOvertakenChanges } from './overtaken-changes';
import { actOnCompanyNews } from './removals';
import { settleFloats, settleShares } from './review-day';
import { changeSectors } from './sector-changes';
import { takeUpShareChanges, upholdDecidedShares } from './share-changes';
import { warnOfUnusedCloses } from './suspensions';
import type { RulebookContext } from '../terms';

/** Sections 5 and 6, before one day's open. Each step sees what those before it have determined. */
export function maintain(
  context: RulebookContext,
  day: MarketDate,
  previous: Calculation,
): Maintenance {
  const outlook = new Outlook(context.family, previous);
  const morning = new MaintenanceRun(context, outlook, day);
  const review = context.family.table(reviewConcluded).between(outlook.from, day).at(-1)?.data;

  adaptOvertakenChanges(morning);
  actOnCompanyNews(morning);
  changeSectors(morning, review);
  if (review) settleFloats(morning, review);
  admitSecondaryLines(morning);
  weighSecondaryLines(morning);
  upholdDecidedShares(morning);
  if (review) settleShares(morning, review);
  else takeUpShareChanges(morning);
  capTechnologyEntrants(morning);
  considerNewIssues(morning);
  warnOfUnusedCloses(morning);

  const { proposals, warnings } = morning;
  return { determinations: outlook.drafts, proposals, warnings };
}
