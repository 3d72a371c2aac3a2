import { type ActionKind, HEARINGS } from '../../constitution/actions';
import { allBut, COMMITTEE, JURY, PANEL } from '../../constitution/default-constitutions';
import type { Governance } from '../rulebook';

const RULE_CHANGES: readonly ActionKind[] = [
  'grant-exception',
  'ratify-exception',
  'revoke-exception',
  'amend-rules',
  'propose-amendment',
  'finalise-amendment',
  'withdraw-amendment',
];

/** 3.1.2 and 10.2.2 give these to the Advisory Committee. The Policy Group has them only on appeal. */
const ELIGIBILITY_AND_REVIEWS: readonly ActionKind[] = ['decide-eligibility', 'approve-review'];

/** Rules 8 to 10: the Advisory Committee, the Policy Group and the Jury of Appeal. */
export const GOVERNANCE: Governance = {
  constitutions: {
    committee: {
      ...COMMITTEE,
      minSeats: 2,
      presided: true,
      officers: ['chair', 'deputy'],
      officerPowers: [
        'include',
        'exclude',
        'remove-at-price',
        'postpone-change',
        'adopt-proposal',
        'decline-proposal',
        'approve-changes',
        'change-nothing',
      ],
      noticeDays: 1,
      reviewEmbargo: true,
      announceNoChange: true,
      commentMonths: 3,
      clauses: {
        composition: 'FTSE 10.1.2',
        voting: 'FTSE 10.1.2',
        powers: 'FTSE 10.1.1',
        officers: 'FTSE 7.2.1, 7.4, 10.2.2',
        exceptions: 'FTSE 8.1.1, 8.2.1',
        urgency: 'FTSE 8.1.2',
        amendments: 'FTSE 8.3.1',
        notice: 'FTSE 9.1, 9.2.1',
        appeals: 'FTSE 8.4',
      },
    },
    oversight: {
      ...PANEL,
      meetsEveryMonths: 3,
      powers: allBut(...HEARINGS, ...RULE_CHANGES, ...ELIGIBILITY_AND_REVIEWS),
      noticeDays: 1,
      appealMonths: 6,
      clauses: {
        composition: 'FTSE 10.3.1',
        powers: 'FTSE 8.1.1, 10.3.1',
        notice: 'FTSE 9.1, 9.2.1',
        appeals: 'FTSE 8.4',
      },
    },
    jury: {
      ...JURY,
      noticeDays: 1,
      clauses: {
        composition: 'FTSE 8.4.1',
        voting: 'FTSE 8.4.1',
        powers: 'FTSE 8.4.1',
        appeals: 'FTSE 8.4',
      },
    },
  },
  shared: ['50', 'mid-150'],
  approvalBetweenReviews: 'FTSE 10.2.2',
};
