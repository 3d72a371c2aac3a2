/** The rules that an exception can set aside. */
export const RULES = {
  '3.1': 'Only companies assigned to Australia are eligible',
  '3.4': 'Depositary interests, convertibles, funds and investment companies are ineligible',
  '3.5': 'A stapled unit needs the committee to find it eligible',
  '5.2.1': 'Share changes of over 1% are taken up at reviews',
  '5.2.4': 'Large share changes are taken up between reviews',
  '6.3': 'The size screen',
  '6.4': 'The liquidity screen, and the trading record of a new issue',
  '6.5': 'The free float screen',
  '6.6.1': 'The IWF follows the free float bands',
  '6.6.2': 'A secondary line must be large enough beside the main line',
  '6.7.2': 'A company enters at its entry rank, or to fill a place',
  '6.7.3': 'A member leaves at its exit rank, or to make room',
  '7.1.1': 'A very large new issue is proposed for early entry',
  '7.2.1': 'A member that is taken over, absorbed or no longer quoted is removed',
  '7.2.4': 'A removed company waits six months',
  '7.3.2': "An eligible bidder takes its target's place",
  '7.3.3': "A demerged company stays in its parent's indices",
  '7.4.2': 'A suspended member is removed at zero on the eleventh day',
} as const;

export type Rule = keyof typeof RULES;

/** Why a security is out, or in. */
export interface Finding {
  readonly rule: string;
  readonly reason: string;
}
