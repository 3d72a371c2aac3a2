import { COMMITTEE } from '../../constitution/default-constitutions';
import type { Governance } from '../rulebook';

/** Section 3: the sponsor and the calculator agree, after consulting the managers. */
export const GOVERNANCE: Governance = {
  constitutions: {
    committee: {
      ...COMMITTEE,
      minSeats: 2,
      organisations: ['sponsor', 'calculator'],
      quorum: 2,
      jointAgreement: true,
      meetsEveryMonths: 6,
      consult: ['managers'],
      consultOn: [
        'include',
        'exclude',
        'decide-eligibility',
        'grant-exception',
        'ratify-exception',
        'amend-rules',
        'propose-amendment',
      ],
      officers: ['calculator'],
      officerPowers: ['set-shares'],
      notify: ['sponsor', 'managers'],
      noticeDays: 1,
      appealMonths: 0,
      clauses: {
        composition: 'Storm 3.1',
        voting: 'Storm 2.8, 3.1',
        consultation: 'Storm 2.9, 3.1, 5.1.1',
        officers: 'Storm 4.8, 6.1',
        exceptions: 'Storm 3.1, 3.3',
        urgency: 'Storm 3.2',
        amendments: 'Storm 3.1',
      },
    },
  },
  shared: ['industrials', 'resources', 'technology'],
};
