import type { MarketDate, Month } from '../calendar/market-date';
import type { DecimalText } from '../decimal';
import { eventType, type Position } from '../event';
import { bySecurity, type Named, type SecurityId } from '../market/security';

/** Why a determination was made. */
export interface Basis {
  readonly clause: string;
  readonly reason?: string | undefined;
  /** The events that it rests on. */
  readonly facts?: readonly Position[] | undefined;
  readonly decision?: string | undefined;
  /** The day on which a body took that decision. */
  readonly decidedOn?: MarketDate | undefined;
  /** The period of the review that it belongs to. */
  readonly review?: Month | undefined;
  /** Where its rule gives other notice than the committee's usual: the last day to announce it. */
  readonly announceBy?: MarketDate | undefined;
}

export interface Determined {
  readonly basis: Basis;
}

const because = ({ basis }: Determined): string =>
  `(${basis.clause}${basis.reason ? `: ${basis.reason}` : ''})`;

// Unless it says otherwise, a determination is dated on the first trading day on which it counts.

export interface MembershipChange extends Named, Determined {
  readonly index: string;
  /** Adding a member again only sets its portion. Removing a non-member does nothing. */
  readonly change: 'add' | 'remove';
  /** The part of its capitalisation that this index takes, where that is not all. */
  readonly portion?: DecimalText | undefined;
  /** For an entrant, the leaver whose place it fills. An equal-weight index gives it that one's weight. */
  readonly replaces?: SecurityId | undefined;
  /** It only keeps the opposite change, which was determined for the same day, from counting. */
  readonly cancels?: true | undefined;
}

export function moveInWords({ change, cancels }: MembershipChange): string {
  if (cancels) return change === 'add' ? 'stays in' : 'does not join';
  return change === 'add' ? 'joins' : 'leaves';
}

export const membershipChanged = eventType('membership-changed').of<MembershipChange>({
  kind: 'determination',
  meaning: 'A security joins or leaves an index.',
  key: ({ index, security }) => `${index} ${security}`,
  describe: (data, names) =>
    `${names.company(data.code)} ${moveInWords(data)} ${names.index(data.index)}` +
    `${data.portion ? ` with a portion of ${names.fraction(data.portion)}` : ''} ${because(data)}`,
});

export interface IndexShares extends Named, Determined {
  readonly shares: DecimalText;
  /** When the count was taken, if earlier. It is carried through later splits, rights issues and buy-backs. */
  readonly countedOn?: MarketDate | undefined;
}

export const indexSharesSet = eventType('index-shares-set').of<IndexShares>({
  kind: 'determination',
  meaning: 'The shares that the whole family counts for a security, before its IWF.',
  key: bySecurity,
  describe: (data, names) =>
    `${names.company(data.code)} counts with ${names.figure(data.shares)} shares${data.countedOn ? ` on the basis of ${names.day(data.countedOn)}` : ''} ${because(data)}`,
});

export interface InvestableWeight extends Named, Determined {
  readonly iwf: DecimalText;
  /** When the free float was measured, if a rule took it from the facts. */
  readonly countedOn?: MarketDate | undefined;
}

export const iwfSet = eventType('iwf-set').of<InvestableWeight>({
  kind: 'determination',
  meaning: 'The investable weight factor that the family uses for a security.',
  key: bySecurity,
  describe: (data, names) =>
    `${names.company(data.code)} has an IWF of ${names.fraction(data.iwf)} ${because(data)}`,
});

export interface WeightFactor extends Named, Determined {
  readonly factor: DecimalText;
}

export const weightFactorSet = eventType('weight-factor-set').of<WeightFactor>({
  kind: 'determination',
  meaning:
    'Multiplies the IWF, and outlasts changes to it: 0.5 is a half weighting, and 1 ends it.',
  key: bySecurity,
  describe: (data, names) =>
    `${names.company(data.code)} has a weighting factor of ${data.factor} ${because(data)}`,
});

export interface StatedPrice extends Named, Determined {
  readonly price: DecimalText;
  /** The day on whose basis it was resolved, if earlier. It is carried through later splits. */
  readonly countedOn?: MarketDate | undefined;
}

export const priceSet = eventType('price-set').of<StatedPrice>({
  kind: 'determination',
  meaning: "Takes the place of that day's close, in this family only. It may be 0.",
  key: bySecurity,
  describe: (data, names) =>
    `${names.company(data.code)} is priced at ${names.price(data.price)}${data.countedOn ? ` on the basis of ${names.day(data.countedOn)}` : ''} ${because(data)}`,
});

export interface Eligibility extends Named, Determined {
  readonly eligible: boolean;
}

export const eligibilityDecided = eventType('eligibility-decided').of<Eligibility>({
  kind: 'determination',
  meaning:
    "A standing ruling that reviews read in place of their own test of a company's kind or country.",
  key: bySecurity,
  describe: (data, names) =>
    `${names.company(data.code)} is ${data.eligible ? '' : 'in'}eligible ${because(data)}`,
});

export interface ParameterValue extends Determined {
  readonly name: string;
  readonly value: string;
}

export const parameterAmended = eventType('parameter-amended').of<ParameterValue>({
  kind: 'determination',
  meaning: 'A parameter of the rulebook takes a new value.',
  key: ({ name }) => name,
  describe: (data) => `${data.name} becomes ${data.value} ${because(data)}`,
});

/** What an exception applies to. What is left out is not narrowed. */
export interface Scope {
  readonly security?: SecurityId | undefined;
  readonly index?: string | undefined;
}

export interface RuleException extends Determined {
  readonly exception: string;
  /** A key of the rulebook's `rules`. */
  readonly rule: string;
  readonly scope: Scope;
  /** Its last day. A later event for the same exception takes over, which is how one is revoked. */
  readonly expires: MarketDate;
}

export const ruleWaived = eventType('rule-waived').of<RuleException>({
  kind: 'determination',
  meaning: 'An exception sets a rule aside, within its scope, until it expires.',
  key: ({ exception }) => exception,
  describe: (data, names) =>
    `Exception ${data.exception} sets aside ${data.rule} until ${names.day(data.expires)} ${because(data)}`,
});

export interface Cessation extends Determined {
  readonly index: string;
}

export const indexCeased = eventType('index-ceased').of<Cessation>({
  kind: 'determination',
  meaning: 'An index ends. Dated on the first day without a level.',
  key: ({ index }) => index,
  describe: (data, names) => `${names.index(data.index)} ceases ${because(data)}`,
});

export interface CarryForward extends Determined {
  readonly index: string;
  /** For each variant, the last published day's unrounded level before and after the correction. */
  readonly levels: Readonly<
    Record<string, { readonly standing: DecimalText; readonly corrected: DecimalText }>
  >;
  /** The published levels that stand, each with what the corrected facts would give. */
  readonly differences: readonly LevelDifference[];
  readonly corrections: readonly Position[];
}

export interface LevelDifference {
  readonly variant: string;
  readonly date: MarketDate;
  readonly published: string;
  /** Left out if that day no longer has a level. */
  readonly corrected?: string | undefined;
}

export const correctionCarriedForward = eventType('correction-carried-forward').of<CarryForward>({
  kind: 'determination',
  meaning: 'The published levels stand, and the divisor absorbs the correction from this date.',
  describe: (data, names) =>
    `The published levels of ${names.index(data.index)} stand (${data.differences.length} in all), and the correction counts from here ${because(data)}`,
});
