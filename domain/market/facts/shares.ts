import type { DecimalText } from '../../decimal';
import { eventType } from '../../event';
import { CODE, DATE } from '../column';
import { IN_UNITS } from '../guard-columns';
import { bySecurity, type Named } from '../security';
import { type Entry, type FactKind, oneOf, securityOf, wholeNumber } from './fact-kind';

const SHARE_CHANGE_REASONS = [
  'placement',
  'buy-back',
  'reinvestment-plan',
  'major-action',
  'other',
] as const;

export interface QuotedShares extends Named {
  /** Shares on issue, as the exchange quotes them. */
  readonly shares: DecimalText;
  /** Some rulebooks take up a change sooner or later according to its reason. */
  readonly reason?: (typeof SHARE_CHANGE_REASONS)[number] | undefined;
}

export const sharesReported = eventType('shares-reported').of<QuotedShares>({
  kind: 'fact',
  meaning: 'The shares that a security has on issue.',
  key: bySecurity,
  describe: ({ code, shares, reason }) =>
    `${code} has ${shares} shares on issue${reason ? ` (${reason})` : ''}`,
});

export const shares: FactKind = {
  name: 'shares',
  selective: { type: sharesReported, isForOneFamily: true },
  columns: [
    DATE,
    CODE,
    {
      name: 'shares',
      type: 'decimal',
      whole: true,
      aliases: [
        'shares on issue',
        'shares outstanding',
        'outstanding shares',
        'issued shares',
        'total shares',
        'number of shares',
      ],
    },
    { name: 'reason', type: 'word', optional: true },
    IN_UNITS,
  ],
  reader:
    (record) =>
    (cells): Entry<QuotedShares> => ({
      type: sharesReported,
      date: cells.date!,
      data: {
        ...securityOf(record, cells),
        shares: wholeNumber(cells, 'shares'),
        reason: cells.reason ? oneOf(cells, 'reason', SHARE_CHANGE_REASONS) : undefined,
      },
    }),
};
