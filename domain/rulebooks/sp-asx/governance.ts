import { COMMITTEE } from '../../constitution/default-constitutions';
import type { Governance } from '../rulebook';

const SP_COMMITTEE = 'S&P/ASX: Index Committee';

/** Five members from two organisations. Nobody acts for them, and there is no appeal. */
export const GOVERNANCE: Governance = {
  constitutions: {
    committee: {
      ...COMMITTEE,
      minSeats: 5,
      maxSeats: 5,
      organisations: ['S&P', 'ASX'],
      chairFrom: 'S&P',
      officers: [],
      notify: [],
      noticeDays: undefined,
      appealMonths: 0,
      clauses: {
        composition: SP_COMMITTEE,
        voting: SP_COMMITTEE,
        powers: SP_COMMITTEE,
        officers: SP_COMMITTEE,
        urgency: SP_COMMITTEE,
        appeals: SP_COMMITTEE,
        notice: 'S&P/ASX: Announcement of index changes',
      },
    },
  },
};
