import type { MarketDate } from '../../calendar/market-date';

export const DUTY_KINDS = [
  'meeting',
  'minutes',
  'methodology',
  'reply',
  'action',
  'deferred-item',
  'reconsideration',
  'vacancy',
  'review',
  'proposal',
  'hindsight',
  'approval',
  'notice',
  'notification',
  'ratification',
  'exception-expiry',
  'amendment',
  'hearing',
  'appeal-deadline',
  'recalculation',
  'recalculation-window',
  'method',
  'finding',
  'publication',
] as const;

/** Something that is to be done, or a period that is running out. */
export interface Duty {
  readonly kind: (typeof DUTY_KINDS)[number];
  /** The last day for it. */
  readonly due: MarketDate;
  readonly families: readonly string[];
  /** The id of what it concerns. */
  readonly subject: string;
  readonly what: string;
  readonly clause?: string | undefined;
}
