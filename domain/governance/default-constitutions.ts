import { ACTION_KINDS, type ActionKind, HEARINGS } from './actions';
import type { Constitution, Tier } from './constitution';

const RULE_CHANGES: readonly ActionKind[] = [
  'grant-exception',
  'ratify-exception',
  'revoke-exception',
  'amend-rules',
  'propose-amendment',
  'finalise-amendment',
  'withdraw-amendment',
];

const allBut = (...left: readonly ActionKind[]): ActionKind[] =>
  ACTION_KINDS.filter((kind) => !left.includes(kind));

const COMMITTEE: Constitution = {
  minSeats: 1,
  organisations: [],
  independent: false,
  majority: 'simple',
  jointAgreement: false,
  castingVote: false,
  presided: false,
  meetsEveryMonths: 3,
  powers: allBut(...HEARINGS),
  consult: [],
  consultOn: [],
  officers: ['chair'],
  officerPowers: [],
  notify: ['committee'],
  referralDays: 92,
  noticeDays: 2,
  reviewEmbargo: false,
  announceNoChange: false,
  commentMonths: 1,
  appealMonths: 6,
  clauses: {},
};

/** Hears appeals and complaints, and decides nothing at first instance. */
const PANEL: Constitution = {
  ...COMMITTEE,
  meetsEveryMonths: 0,
  powers: [],
  officers: [],
  notify: [],
  appealMonths: 0,
};

const JURY: Constitution = { ...PANEL, minSeats: 3, quorum: 3, independent: true };

const GENERAL: Record<Tier, Constitution> = { committee: COMMITTEE, oversight: PANEL, jury: JURY };

const SP_COMMITTEE = 'S&P/ASX: Index Committee';

const BY_RULEBOOK: Readonly<Record<string, Record<Tier, Constitution>>> = {
  custom: GENERAL,
  research: GENERAL,

  'sp-asx': {
    ...GENERAL,
    committee: {
      ...COMMITTEE,
      minSeats: 5,
      maxSeats: 5,
      organisations: ['S&P', 'ASX'],
      chairFrom: 'S&P',
      officers: [],
      notify: [],
      noticeDays: 5,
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

  'ftse-asfa': {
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
      powers: allBut(...HEARINGS, ...RULE_CHANGES),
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

  storm: {
    ...GENERAL,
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
};

/** What a body starts from, before the rules that it is established with. */
export function defaultConstitution(rulebook: string, tier: Tier): Constitution {
  return (BY_RULEBOOK[rulebook] ?? GENERAL)[tier];
}
