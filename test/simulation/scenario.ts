import type { Facts } from '../support/memory/facts';

export const RULEBOOKS = ['custom', 'sp-asx', 'ftse-asfa', 'storm', 'research'] as const;
export type RulebookId = (typeof RULEBOOKS)[number];

/** The id of the one family that a scenario has. */
export const FAMILY = 'fam';

/** A trading day, counted from the base date. What is recorded on a day comes before its levels. */
export type Day = number;

/** A corporate action that comes late is at most this late. */
export const LATEST_FACT_DAYS = 4;

export interface Company {
  code: string;
  shares: number;
  float: number;
  sector: string;
  type: string;
  /** Before any action, for each of the scenario's `pricedDates`. */
  closes: number[];
  /** The part of its shares that trades in a day. */
  turnover: number;
}

export type Action = { action: string } & Record<string, any>;

/** One thing that gets recorded. A scenario is played twice: plainly, and in disorder. */
export interface Item {
  /** The happening that it belongs to. */
  what: string;
  /** The company, or the parameter, that it concerns. */
  about?: string;
  on: Day;
  /** The days between which it can be recorded just as well. By default only `on`. */
  window?: [Day, Day];
  /** An approved review takes no notice of a later fact, but does of this. */
  bindsApprovedReview?: boolean;

  facts?: Facts;
  /** The facts reach published days, and the committee settles the levels in this way. */
  settle?: 'policy' | 'restate' | 'decline-restatement';
  /** What the committee resolves at a meeting on the day `on`. */
  actions?: Action[];
  /** Business that depends on what the ledger then shows. */
  business?: Business;
  /** Recorded first in the disordered play. The item corrects, withdraws or overturns it. */
  mistake?: { on: Day; facts?: Facts; actions?: Action[] };

  /** Its company's closes are multiplied by `factor` from a day. A factor of 0 means no closes. */
  prices?: { from: Day; until?: Day; factor: number };
  /** It can end its company's membership, whatever the committee has decided. */
  ends?: boolean;
  /** Says how its company's lot differs from what the methodology gives, if it does. */
  foresees?(seen: Seen): string | false | undefined;

  /** The generator fills in these. */
  id?: string;
  /** One object for all the items that came together. */
  happening?: { items: number };
  disorder?: { on: Day; turn: number };
}

export type Business =
  | { kind: 'review'; period: string; departures?: object[] }
  | { kind: 'proposals'; adopts: boolean }
  | { kind: 'postponement'; by?: number }
  | { kind: 'appeal'; against: string };

/** What the plain play shows of an item's company. */
export interface Seen {
  lastDay: Day;
  /** Nothing, if it is not a member that day. */
  holding(day: Day): { shares: number; iwf: number } | undefined;
  /** By then a review, or another company's inclusion, may have taken its place. */
  mayBeDisplaced(day: Day): boolean;
}

export interface Scenario {
  rulebook: RulebookId;
  seed: number;
  /** The dates of the days, from the base date. */
  dates: string[];
  /** The same, after any days of history before it. */
  pricedDates: string[];
  companies: Company[];
  definition: { parameters: Record<string, string> } & Record<string, unknown>;
  /** By the end of each index's id, how many companies it is to hold. */
  sizes: Record<string, number>;
  /** Those of the base date. */
  facts: Facts;
  items: Item[];
}

/** Items that read the ledger, or that rewrite published days, come at the same point in both plays. */
export const isFixed = ({ business, settle }: Item) => Boolean(business ?? settle);

/** What a check finds wrong. */
export class Violation extends Error {
  constructor(
    readonly check: string,
    detail: string,
  ) {
    super(`${check}: ${detail}`);
  }
}
