import { followCorrections } from '../../../maintenance/corrected-figures';
import { keepLeaversOut } from '../../../maintenance/departures';
import {
  openWithRegisteredFloats,
  registeredFloat,
  weighEntrants,
} from '../../../maintenance/figures';
import { passPlacesOn } from '../../../maintenance/successors';
import { stakeReported } from '../../../market/facts/holders';
import { freeFloatReported } from '../../../market/facts/iwf';
import { sharesReported } from '../../../market/facts/shares';
import { reviewConcluded } from '../../../review/review';
import { Outlook } from '../outlook';
import { EQUITY } from '../screens';
import type { MaintenanceRules } from '../terms';
import { admitSecondaryLines, capTechnologyEntrants, weighSecondaryLines } from './entrants';
import { considerAcquirers, considerNewIssues } from './newcomers';
import { adaptOvertakenChanges, partlyPlaced } from './overtaken-changes';
import { removeEndedCompanies } from './removals';
import { settleFloats, settleShares } from './review-day';
import { changeSectors } from './sector-changes';
import { takeUpShareChanges } from './share-changes';
import { warnOfUnusedCloses } from './suspensions';

/** Sections 5 and 6, and what a review takes from its own day of effect. */
export const MAINTENANCE: MaintenanceRules = {
  outlook: (family, close) => new Outlook(family, close),
  open: (run) => openWithRegisteredFloats(run, '2.4'),
  plan(run) {
    const { family, outlook, from, day } = run;
    const review = family.table(reviewConcluded).between(from, day).at(-1)?.data;
    followCorrections(run, {
      shares: {
        facts: [sharesReported],
        on: (security, date) => outlook.quotedShares(security, date)?.toString(),
      },
      iwf: {
        facts: [freeFloatReported, stakeReported],
        on: (security, date) => outlook.freeFloat(security, date),
      },
    });
    keepLeaversOut(run);
    adaptOvertakenChanges(run);
    changeSectors(run);
    removeEndedCompanies(run);
    passPlacesOn(run, '5.2.2', (security, date) => {
      const isEquity = EQUITY.includes(family.record.securities.get(security).type);
      const isEligible = family.eligibility(security, date)?.data.eligible ?? isEquity;
      return isEligible ? undefined : 'It is not an eligible equity security (2.1)';
    });
    if (review) settleFloats(run, review);
    admitSecondaryLines(run);
    considerNewIssues(run);
    considerAcquirers(run);
    weighSecondaryLines(run);
    weighEntrants(run, (security, date) => registeredFloat(run, security, date, '2.4'));
    takeUpShareChanges(run, review !== undefined);
    if (review) settleShares(run);
    capTechnologyEntrants(run);
    warnOfUnusedCloses(run);
  },
  breaches: (run, day) => (day === run.day ? partlyPlaced(run) : []),
};
