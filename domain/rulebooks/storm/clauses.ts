import type { Basis } from '../../family/determinations';

/** The rules that an exception can set aside. Where a clause has several tests, each has a name. */
export const RULES = {
  '2.1-equity': 'Only equity securities are eligible',
  '2.1-size': 'An entrant needs a minimum full capitalisation',
  '2.3-size': 'An entrant must reach the entry hurdle',
  '2.3-float': 'An entrant needs a minimum free float',
  '2.3-no-trade-days': 'An entrant may have only so many days without a trade',
  '2.3-liquidity': 'An entrant needs a minimum relative liquidity',
  '2.5': 'An entrant must be material to its sector index',
  '4.4': 'A large entrant to Technology is split with Industrials',
  '4.6-size': 'A member below the exit hurdle leaves',
  '4.6-float': 'A member with too small a free float leaves',
  '4.6-liquidity': 'A member with too low a relative liquidity leaves',
  '4.7': 'A member that fails the entry tests at two reviews in a row leaves',
  '4.8': 'A review takes the shares on issue at the open of its day of effect',
  '4.9': 'A review takes the free float of the day before its effect',
  '5.1.1': 'A company that leaves the All Ordinaries, or is no longer viable, is removed',
  '5.1.2': 'The target of a takeover is removed',
  '5.2.1': 'A company that is absorbed is removed, and its acquirer takes its weight',
  '5.2.2': 'An outsider that acquires a member is considered as a new issue',
  '5.2.3': 'A company that is split from a member is considered as a new issue',
  '5.3.1': 'A suspended member is retained, and a suspended outsider waits',
  '5.3.2': 'A company in liquidation is removed at a price of zero',
  '5.4.1': 'A new issue is considered for fast entry',
  '5.4.2': 'A new issue needs a trading record and turnover to enter at a review',
  '5.4.3': 'Changes in shares on issue count at once if small, and later if large',
  '5.4.4': 'A secondary line follows its main line',
  '5.5.1': 'A change of sector to or from Technology waits for a review',
  '5.5.2': 'A change of sector between Industrials and Resources counts at once',
} as const;

export type Rule = keyof typeof RULES;

/** What a row or a determination cites: a rule, or something that cannot be set aside. */
export type Clause = Rule | '2.1' | '2.3' | '2.9' | '4.6' | 'missing-data';

export interface Finding {
  readonly rule: Clause;
  readonly reason: string;
}

/** Whether the rules made a determination, rather than the committee or its officers. */
export const isByRule = ({ clause, decision, review }: Basis): boolean =>
  Object.hasOwn(RULES, clause) && (decision === undefined || review !== undefined);
