import type { Rules } from '../../family/rules';

/** The rules that an exception can set aside. */
// prettier-ignore
const NAMED = {
  '3.1': { reach: 'keeps-in', meaning: 'Only companies assigned to Australia are eligible' },
  '3.4': { reach: 'keeps-in', meaning: 'Depositary interests, convertibles, funds and investment companies are ineligible' },
  '3.5': { reach: 'keeps-in', meaning: 'A stapled unit needs the committee to find it eligible' },
  '5.2.1': { reach: 'figure', meaning: 'Share changes of over 1% are taken up at reviews' },
  '5.2.4': { reach: 'figure', meaning: 'Large share changes are taken up between reviews' },
  '6.3': { reach: 'keeps-in', meaning: 'The size screen' },
  '6.4': { reach: 'keeps-in', meaning: 'The liquidity screen, and the trading record of a new issue' },
  '6.5': { reach: 'keeps-in', meaning: 'The free float screen' },
  '6.6.1': { reach: 'figure', meaning: 'The IWF follows the free float bands' },
  '6.6.2': { reach: 'keeps-in', meaning: 'A secondary line must be large enough beside the main line' },
  '6.7.2': { reach: 'denies-place', meaning: 'A company enters at its entry rank, or to fill a place', notFor: ['all'] },
  '6.7.3': { reach: 'keeps-place', meaning: 'A member leaves at its exit rank, or to make room', notFor: ['all'] },
  '7.1.1': { reach: 'keeps-out', meaning: 'A very large new issue is proposed for early entry' },
  '7.2.1': { reach: 'retains', meaning: 'A member that is taken over, absorbed or no longer quoted is removed' },
  '7.2.4': { reach: 'keeps-in', meaning: 'A removed company waits six months' },
  '7.3.2': { reach: 'keeps-out', meaning: "An eligible bidder takes its target's place" },
  '7.3.3': { reach: 'keeps-out', meaning: "A demerged company stays in its parent's indices" },
  '7.4.2': { reach: 'retains', meaning: 'A suspended member is removed at zero on the eleventh day' },
} as const satisfies Rules['named'];

export const RULES: Rules<Rule> = {
  named: NAMED,
  nested: [
    ['50', '100', '300', 'all'],
    ['mid-150', 'all'],
  ],
};

export type Rule = keyof typeof NAMED;

/** Why a security is out, or in. */
export interface Finding {
  readonly rule: string;
  readonly reason: string;
}
