import type { ActionKind } from './actions';

/** A family has at most one body of each tier. An appeal goes up one tier, once. */
export const TIERS = ['committee', 'oversight', 'jury'] as const;
export type Tier = (typeof TIERS)[number];

export const OFFICES = ['chair', 'deputy', 'member', 'alternate', 'secretary'] as const;
export type Office = (typeof OFFICES)[number];

export const MAJORITIES = ['simple', 'two-thirds', 'unanimous'] as const;
export type Majority = (typeof MAJORITIES)[number];

export const TOPICS = [
  'composition',
  'voting',
  'powers',
  'consultation',
  'officers',
  'exceptions',
  'urgency',
  'amendments',
  'notice',
  'appeals',
] as const;
export type Topic = (typeof TOPICS)[number];

/** How one body is made up and decides. It is recorded with the body, and the record counts. */
export interface Constitution {
  readonly minSeats: number;
  readonly maxSeats?: number | undefined;
  /** If any are listed, every member represents one of them and each has a seat. */
  readonly organisations: readonly string[];
  readonly chairFrom?: string | undefined;
  /** Every member is declared independent, and sits on no other body. */
  readonly independent: boolean;

  /** Without it, more than half of the seats that are filled. */
  readonly quorum?: number | undefined;
  readonly majority: Majority;
  /** The majority is needed within each organisation. */
  readonly jointAgreement: boolean;
  readonly castingVote: boolean;
  /** A meeting needs its chair or its deputy. */
  readonly presided: boolean;
  /** 0 for a body that meets only when it is needed. */
  readonly meetsEveryMonths: number;

  /** What it may decide at first instance. */
  readonly powers: readonly ActionKind[];
  /** Who must have been consulted before any of `consultOn`. */
  readonly consult: readonly string[];
  readonly consultOn: readonly ActionKind[];

  /** The offices or organisations that must all agree to act without the body. */
  readonly officers: readonly string[];
  /** What the officers may decide alone, with no referral. */
  readonly officerPowers: readonly ActionKind[];
  /** Who must be told at once of an urgent exception. */
  readonly notify: readonly string[];
  /** Calendar days within which an urgent exception should come before the body. */
  readonly referralDays: number;

  /**
   * Trading days between an announcement and the first day on which its change counts. Without it,
   * the rulebook's parameter `change-notice-days`.
   */
  readonly noticeDays?: number | undefined;
  /** A review is announced only after the close on the trading day after its meeting. */
  readonly reviewEmbargo: boolean;
  /** Users are also told of a matter that was considered and left unchanged. */
  readonly announceNoChange: boolean;
  readonly commentMonths: number;
  /** 0 where its decisions are open to complaint but not to appeal. */
  readonly appealMonths: number;

  /** What a refusal cites. */
  readonly clauses: Readonly<Partial<Record<Topic, string>>>;
}
