import { ACTION_KINDS, type ActionKind, CONSTITUTIONAL, HEARINGS } from './actions';
import type { Constitution, Tier } from './constitution';

export const allBut = (...left: readonly ActionKind[]): ActionKind[] =>
  ACTION_KINDS.filter((kind) => !left.includes(kind) && !CONSTITUTIONAL.includes(kind));

/** What a body starts from where its rulebook says nothing. */
export const COMMITTEE: Constitution = {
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
export const PANEL: Constitution = {
  ...COMMITTEE,
  meetsEveryMonths: 0,
  powers: [],
  officers: [],
  notify: [],
  appealMonths: 0,
};

export const JURY: Constitution = { ...PANEL, minSeats: 3, quorum: 3, independent: true };

export const GENERAL: Readonly<Record<Tier, Constitution>> = {
  committee: COMMITTEE,
  oversight: PANEL,
  jury: JURY,
};
