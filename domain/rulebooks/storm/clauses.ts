import type { Rules } from '../../family/rules';

/** The rules that an exception can set aside. Where a clause has several tests, each has a name. */
// prettier-ignore
const NAMED = {
  '2.1-equity': { reach: 'members', meaning: 'Only equity securities are eligible' },
  '2.1-size': { reach: 'members', meaning: 'An entrant needs a minimum full capitalisation' },
  '2.3-size': { reach: 'members', meaning: 'An entrant must reach the entry hurdle' },
  '2.3-float': { reach: 'members', meaning: 'An entrant needs a minimum free float' },
  '2.3-no-trade-days': { reach: 'members', meaning: 'An entrant may have only so many days without a trade' },
  '2.3-liquidity': { reach: 'members', meaning: 'An entrant needs a minimum relative liquidity' },
  '2.5': { reach: 'members', meaning: 'An entrant must be material to its sector index' },
  '4.4': { reach: 'members', meaning: 'A large entrant to Technology is split with Industrials', notFor: ['industrials', 'resources'] },
  '4.6-size': { reach: 'members', meaning: 'A member below the exit hurdle leaves' },
  '4.6-float': { reach: 'members', meaning: 'A member with too small a free float leaves' },
  '4.6-liquidity': { reach: 'members', meaning: 'A member with too low a relative liquidity leaves' },
  '4.7': { reach: 'members', meaning: 'A member that fails the entry tests at two reviews in a row leaves' },
  '4.8': { reach: 'members', meaning: 'A review takes the shares on issue at the open of its day of effect' },
  '4.9': { reach: 'members', meaning: 'A review takes the free float of the day before its effect' },
  '5.1.1': { reach: 'members', meaning: 'A company that leaves the All Ordinaries, or is no longer viable, is removed' },
  '5.1.2': { reach: 'members', meaning: 'The target of a takeover is removed' },
  '5.2.1': { reach: 'members', meaning: 'A company that is absorbed is removed, and its acquirer takes its weight' },
  '5.2.2': { reach: 'members', meaning: 'An outsider that acquires a member is considered as a new issue' },
  '5.2.3': { reach: 'members', meaning: 'A company that is split from a member is considered as a new issue' },
  '5.3.1': { reach: 'members', meaning: 'A suspended member is retained, and a suspended outsider waits' },
  '5.3.2': { reach: 'members', meaning: 'A company in liquidation is removed at a price of zero' },
  '5.4.1': { reach: 'members', meaning: 'A new issue is considered for fast entry' },
  '5.4.2': { reach: 'members', meaning: 'A new issue needs a trading record and turnover to enter at a review' },
  '5.4.3': { reach: 'members', meaning: 'Changes in shares on issue count at once if small, and later if large' },
  '5.4.4': { reach: 'members', meaning: 'A secondary line follows its main line' },
  '5.5.1': { reach: 'members', meaning: 'A change of sector to or from Technology waits for a review' },
  '5.5.2': { reach: 'members', meaning: 'A change of sector between Industrials and Resources counts at once', notFor: ['technology'] },
} as const satisfies Rules['named'];

export const RULES: Rules<Rule> = { named: NAMED };

export type Rule = keyof typeof NAMED;

/** What a row or a determination cites: a rule, or something that cannot be set aside. */
export type Clause = Rule | '2.1' | '2.3' | '2.9' | '4.6' | 'missing-data';

export interface Finding {
  readonly rule: Clause;
  readonly reason: string;
}
