import type { MarketDate } from '../calendar/market-date';
import type { DecimalText } from '../decimal';
import { eventType } from '../event';
import type { Scheme } from '../market/facts/classifications';
import type { Bracket } from './shared-parameters';

export const WEIGHTINGS = ['float-cap', 'equal', 'price'] as const;
export type Weighting = (typeof WEIGHTINGS)[number];

export const POLICIES = ['window', 'materiality'] as const;
export type Policy = (typeof POLICIES)[number];

/** What a user writes to define a custom index or a family. */
export interface Definition {
  readonly id: string;
  readonly rulebook: string;
  readonly name?: string | undefined;
  readonly weighting?: Weighting | undefined;
  readonly calendar?: string | undefined;
  readonly base: {
    readonly date: MarketDate;
    readonly value?: DecimalText | undefined;
    /** In place of a value: another system's divisor at that close. A family gives one for each index. */
    readonly divisor?: DecimalText | Readonly<Record<string, DecimalText>> | undefined;
    /** Other base values, by index, or by index and variant. */
    readonly values?:
      Readonly<Record<string, DecimalText | Readonly<Record<string, DecimalText>>>> | undefined;
  };
  readonly variants?: readonly string[] | undefined;
  /** Classification codes that are to have sector indices, beside the rulebook's own. */
  readonly sectors?: readonly string[] | undefined;
  readonly decimals?: number | undefined;
  readonly trial?: boolean | undefined;
  readonly policy?: Policy | undefined;
  readonly parameters?: Readonly<Record<string, string>> | undefined;
}

export interface VariantPlan {
  readonly id: string;
  /**
   * What a dividend adds: nothing, its cash, its cash and franking credit after income tax, or its
   * cash after withholding tax on the unfranked part.
   */
  readonly income: 'none' | 'cash' | 'taxed' | 'net';
  /** For taxed income: the rate is the parameter `tax-rate-<bracket>`. */
  readonly bracket?: Bracket;
  /** It tenders into off-market buy-backs. The others treat them as sales at the close. */
  readonly buyBacks?: boolean;
  /** It pays tax on the gains that the index makes, or also on those that selling out would make. */
  readonly capitalGains?: 'realised' | 'unrealised';
  /** Where it differs from the index's. */
  readonly baseValue?: DecimalText;
}

/** Members that follow from those of indices earlier in the plan. */
export interface Derivation {
  /** A security that is split between several of these counts with the sum of its portions. */
  readonly of: readonly string[];
  readonly except?: readonly string[];
  /** Codes by their first digits; the longest match decides. Without `only`, the unclassified are in. */
  readonly sector?: {
    readonly scheme: Scheme;
    readonly only?: readonly string[];
    readonly not?: readonly string[];
  };
}

export function isInSector(sector: NonNullable<Derivation['sector']>, code = ''): boolean {
  const closest = (prefixes: readonly string[]): number =>
    Math.max(-1, ...prefixes.filter((each) => code.startsWith(each)).map((each) => each.length));
  return closest(sector.only ?? ['']) > closest(sector.not ?? []);
}

export interface IndexPlan {
  readonly id: string;
  readonly name: string;
  readonly weighting: Weighting;
  readonly baseValue: DecimalText;
  /** It gives the first price level. `baseValue` then serves only to start again from zero. */
  readonly baseDivisor?: DecimalText;
  readonly variants: readonly VariantPlan[];
  /** Without it, members are stated by determinations. */
  readonly members?: Derivation;
}

/** A free float up to and including `upTo` counts as `iwf`; without one, as the next whole percent. */
export interface FloatBand {
  readonly upTo: DecimalText;
  readonly iwf?: DecimalText;
}

/** All that a replay needs to know of a rulebook. It is recorded, so replay never asks again. */
export interface FamilyPlan {
  readonly method: 'divisor' | 'long-short';
  /** The version of the arithmetic that it began with. It adopts a later one from a day. */
  readonly methodVersion: number;
  /** Whether index shares and IWFs follow each reported figure, or change only by determination. */
  readonly holdings: 'as-reported' | 'determined';
  /** A special dividend lowers the previous close, or is income like any other. */
  readonly specialDividends: 'capital' | 'income';
  /** Whether an off-market buy-back lowers the share count by itself. */
  readonly buyBacks?: boolean;
  /** With `fully-paid`, a partly-paid share counts at its price plus its calls to come. */
  readonly partlyPaid?: 'fully-paid';
  /** With `last-price`, a suspended security keeps that price, whatever closes are reported for it. */
  readonly suspended?: 'last-price';
  /** How a free float becomes an IWF when no determination gives one. */
  readonly floatBands?: readonly FloatBand[];
  /** The places to which levels are published, where that is not two. */
  readonly decimals?: number;
  /** Subscribers do not see it until a decision makes it live. */
  readonly trial?: true;
  readonly policy: Policy;
  readonly indices: readonly IndexPlan[];
  /** Every parameter's opening value. */
  readonly parameters: Readonly<Record<string, string>>;
}

export interface FamilyDefined {
  readonly definition: Definition;
  readonly plan: FamilyPlan;
}

export const familyDefined = eventType('family-defined').of<FamilyDefined>({
  kind: 'determination',
  meaning: "A family's definition and the plan of its indices. A custom index is a family of one.",
  describe: ({ definition: { id, rulebook, base } }) =>
    `${id} was defined under the ${rulebook} rulebook, from ${base.divisor ? 'a stated divisor' : base.value} on ${base.date}`,
});
