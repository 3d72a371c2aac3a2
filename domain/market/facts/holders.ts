import type { MarketDate } from '../../calendar/market-date';
import { Decimal, type DecimalText, sum } from '../../decimal';
import { eventType, type Recorded } from '../../event';
import type { MarketRecord } from '../market-record';
import { dateIn, CODE, DATE } from '../column';
import type { Named, SecurityId } from '../security';
import { badCell, type Entry, type FactKind, oneOf, securityOf, within } from './fact-kind';

/** Each rulebook decides which of these it counts as free float. */
const HOLDER_TYPES = [
  'government',
  'government-pension',
  'sovereign-wealth-fund',
  'controlling',
  'strategic',
  'director',
  'employee-plan',
  'public-company',
  'private-company',
  'founder',
  'private-equity',
  'individual',
  'treasury',
  'insurer',
  'securities-company',
  'finance-company',
  'investment-fund',
  'pension-fund',
  'etf',
  'nominee',
] as const;
export type HolderType = (typeof HOLDER_TYPES)[number];

export interface Stake extends Named {
  readonly holder: string;
  readonly type: HolderType;
  /** Of the shares on issue. It holds until the holder's next row; 0 ends it. */
  readonly percent: DecimalText;
  /** The last day of a lock-in or escrow. */
  readonly lockedUntil?: MarketDate | undefined;
}

export const stakeReported = eventType('stake-reported').of<Stake>({
  kind: 'fact',
  meaning: 'The part of a security that one holder owns, and any lock-in.',
  key: ({ security, holder }) => `${security} ${holder}`,
  describe: ({ code, holder, type, percent, lockedUntil }) =>
    `${holder} (${type}) holds ${percent}% of ${code}${lockedUntil ? `, locked in until ${lockedUntil}` : ''}`,
});

export const holders: FactKind = {
  name: 'holders',
  selective: { type: stakeReported },
  columns: [
    DATE,
    CODE,
    { name: 'holder', type: 'text' },
    { name: 'type', type: 'word', aliases: ['holder type'] },
    { name: 'percent', type: 'percent', aliases: ['holding'] },
    { name: 'locked-until', type: 'date', optional: true },
  ],
  reader:
    (record) =>
    (cells): Entry<Stake> => ({
      type: stakeReported,
      date: cells.date!,
      data: {
        ...securityOf(record, cells),
        holder: cells.holder!,
        type: oneOf(cells, 'type', HOLDER_TYPES),
        percent: within(cells, 'percent', 0, 100),
        lockedUntil: dateIn(cells, 'locked-until'),
      },
    }),
  check(event, record) {
    const { security, code } = event.data as Stake;
    const total = sum(
      stakesOn(record, security, event.date).map(({ data }) => new Decimal(data.percent)),
    );
    if (total.gt(100)) throw badCell(`The holders of ${code} hold ${total}% on ${event.date}.`);
  },
};

/** Each holder's latest stake in a security. */
export function stakesOn(
  record: MarketRecord,
  security: SecurityId,
  date: MarketDate,
): Recorded<Stake>[] {
  const history = record.table(stakeReported).of(security, date);
  return [...new Map(history.map((stake) => [stake.data.holder, stake])).values()];
}
