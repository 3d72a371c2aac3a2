import type { Parameter, ParameterTable } from './parameters';

const threshold = (value: string, takes: Parameter['takes'], meaning: string): Parameter => ({
  default: value,
  takes,
  clause: 'Data checks',
  meaning,
});

/** What makes a finding. No methodology states these; they are the project's. */
export const CHECK_PARAMETERS = {
  'check-move': threshold('0.2', 'fraction', "A member's fall, or the rise that undoes it"),
  'check-least-move': threshold('0.002', 'amount', 'Dollars a share that are never a move'),
  'check-action': threshold('0.1', 'fraction', 'The price adjustment that the closes must show'),
  'check-index-move': threshold('0.07', 'fraction', "An index's fall, or the rise that undoes it"),
  'check-unpriced-weight': threshold('0.1', 'fraction', 'The weight that may have no close'),
  'check-unchanged': threshold('0.9', 'fraction', "The part of members' closes that may repeat"),
  'check-stale-days': threshold('5', 'count', 'Days with no close after which a member is named'),
  'check-gap-days': threshold(
    '20',
    'count',
    'Days after which it is named again, or on its return',
  ),
  'check-market-close': threshold('16:10', 'time', "When the day's closes are final, in Sydney"),
  'check-shares': threshold('0.3', 'amount', 'A rise in shares, or the fall that undoes it'),
  'check-float': threshold('0.25', 'fraction', 'A change in free float'),
  'check-yield': threshold('0.1', 'fraction', 'One dividend, as a part of the previous close'),
  'check-repeat-days': threshold(
    '10',
    'count',
    'Calendar days within which a like event is a repeat',
  ),
} satisfies ParameterTable;

export type CheckParameter = keyof typeof CHECK_PARAMETERS;
