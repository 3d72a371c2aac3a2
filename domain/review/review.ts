import type { MarketDate, Month } from '../calendar/market-date';
import type { DecimalText } from '../decimal';
import { type Draft, eventType, type Position } from '../event';
import type { Named, SecurityId } from '../market/security';
import { plural } from '../wording';

export interface ReviewDates {
  readonly period: Month;
  /** The last close that the review reads. */
  readonly dataThrough: MarketDate;
  readonly meeting: MarketDate;
  /** The day by which its changes are to be announced. */
  readonly announcement: MarketDate;
  /** The first trading day on which its changes count. */
  readonly effective: MarketDate;
}

export type Outcome = 'add' | 'delete' | 'keep' | 'reject' | 'shares' | 'iwf';

export interface ReviewRow extends Named {
  /** For `shares` and `iwf`, the family's id. */
  readonly index: string;
  readonly outcome: Outcome;
  /** The new shares or IWF; for the other outcomes, the security's rank or portion, if it has one. */
  readonly value?: DecimalText | undefined;
  /** With `shares`: the day as of which they are counted, if that is not `dataThrough`. */
  readonly countedOn?: MarketDate | undefined;
  readonly rule: string;
  readonly reason: string;
  /** With `add` or `keep`: the part of its capitalisation that the index is to take, if not all. */
  readonly portion?: DecimalText | undefined;
}

/** What was measured for one security, by the figure's name. A missing figure says so in words. */
export interface Evidence extends Named {
  readonly figures: Readonly<Record<string, string>>;
}

export interface ReviewResult {
  /** Every security considered, for every index reviewed. */
  readonly rows: readonly ReviewRow[];
  readonly evidence: readonly Evidence[];
  /** Figures of the whole review, such as cut-offs and hurdles. A later review may read them. */
  readonly figures: Readonly<Record<string, string>>;
  /** Missing data, and whatever else the committee should know. */
  readonly notes: readonly string[];
  /** Changes that the review puts to the committee separately. */
  readonly proposals?: readonly Proposal[];
}

/** The committee's own outcome for a row, in place of the rules'. */
export interface Departure extends Named {
  readonly index: string;
  readonly outcome: Outcome;
  readonly value?: DecimalText | undefined;
  /** With `shares`: the day of the meeting, on whose basis they are counted. */
  readonly countedOn?: MarketDate | undefined;
  readonly reason: string;
}

export interface ConcludedReview {
  readonly dates: ReviewDates;
  /** As the rules gave it. */
  readonly result: ReviewResult;
  readonly departures: readonly Departure[];
  readonly decision: string;
  /** The review ran on the ledger as it stood at this position. */
  readonly evidenceAt: Position;
  /** The version of the rules that ran. */
  readonly rulesVersion?: number | undefined;
  /** Where a later decision has revised it: the exceptions and rulings that it ran with as well. */
  readonly revision?:
    { readonly decision: string; readonly rulings: readonly Position[] } | undefined;
}

export const reviewConcluded = eventType('review-concluded').of<ConcludedReview>({
  kind: 'determination',
  meaning: "A review's result, dated on the day of effect and recorded with its determinations.",
  key: ({ dates }) => dates.period,
  describe: ({ dates, result, departures, decision, revision }, names) => {
    const count = (outcome: Outcome): number =>
      result.rows.filter((row) => row.outcome === outcome).length;
    return `The review of ${names.month(dates.period)} was ${revision ? `revised by ${names.item(revision.decision)}` : `approved by ${names.item(decision)}`}: ${plural(count('add'), 'addition')}, ${plural(count('delete'), 'deletion')}, ${plural(departures.length, 'departure')}`;
  },
});

export interface Postponement {
  readonly period: Month;
  /** The new day of effect. Without one, the review is not held. */
  readonly until?: MarketDate | undefined;
  readonly decision: string;
}

export const reviewPostponed = eventType('review-postponed').of<Postponement>({
  kind: 'governance',
  meaning: 'A decision put off a periodic review.',
  describe: ({ period, until, decision }, names) =>
    `The review of ${names.month(period)} was postponed${until ? ` to ${names.day(until)}` : ''} by ${names.item(decision)}`,
});

export interface BackCalculation {
  readonly from: MarketDate;
  readonly through: MarketDate;
  readonly decision: string;
}

export const backCalculationAuthorised = eventType(
  'back-calculation-authorised',
).of<BackCalculation>({
  kind: 'governance',
  meaning:
    'Within a range, `publish` follows the rules without the committee, and marks the levels.',
  describe: ({ from, through, decision }, names) =>
    `${names.item(decision)} authorised a back-calculation from ${names.day(from)} to ${names.day(through)}`,
});

/** A change that the rules call for but leave to the committee. */
export interface Proposal {
  /** Names the matter within its family, so that it is raised once: `fast-entry-17`. */
  readonly id: string;
  readonly summary: string;
  readonly clause: string;
  /** When the committee should have decided. */
  readonly due: MarketDate;
  /** What adopting it would record. */
  readonly determinations: readonly Draft[];
  /** A run's lapses once it no longer follows. One of hindsight puts right what wrong facts decided. */
  readonly origin?: 'run' | 'hindsight' | undefined;
  readonly security?: SecurityId | undefined;
  /** The events that it rests on. */
  readonly facts?: readonly Position[] | undefined;
}

export const changeProposed = eventType('change-proposed').of<Proposal>({
  kind: 'governance',
  meaning: 'The rules call for a change that only the committee may make.',
  describe: ({ summary, clause }) => `Proposed to the committee: ${summary} (${clause})`,
});

export const proposalLapsed = eventType('proposal-lapsed').of<{ readonly proposal: string }>({
  kind: 'governance',
  meaning: 'A proposal no longer follows from the record, and leaves the docket.',
  describe: ({ proposal }) => `Proposal ${proposal} no longer follows from the record`,
});
