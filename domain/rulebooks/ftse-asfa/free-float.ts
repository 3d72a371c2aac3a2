import type { MarketDate } from '../../calendar/market-date';
import { Decimal, type DecimalText, ONE, sum } from '../../decimal';
import { type HolderType, type Stake, stakeReported } from '../../market/facts/holders';
import { freeFloatReported } from '../../market/facts/iwf';
import type { SecurityId } from '../../market/security';
import type { MarketRecord } from '../../market/market-record';
import { economicInterestOf } from './facts/economic-interests';
import type { Parameters } from './terms';

/** 6.6.1 A and B: whose shares are not free. Shares under a lock-in never are. */
const RESTRICTED: Readonly<Record<HolderType, 'always' | 'if-large' | 'never'>> = {
  government: 'always',
  director: 'always',
  'employee-plan': 'always',
  'public-company': 'always',
  strategic: 'always',
  controlling: 'always',
  treasury: 'always',
  'sovereign-wealth-fund': 'if-large',
  founder: 'if-large',
  'private-equity': 'if-large',
  'private-company': 'if-large',
  individual: 'if-large',
  'government-pension': 'never',
  'pension-fund': 'never',
  insurer: 'never',
  'securities-company': 'never',
  'finance-company': 'never',
  'investment-fund': 'never',
  etf: 'never',
  nominee: 'never',
};

/**
 * A security's actual free float: from its register of holders or as reported, whichever is newer.
 * A tracking stock's is a part of its imputed shares (Appendix A).
 */
export function freeFloatOf(
  record: MarketRecord,
  security: SecurityId,
  date: MarketDate,
  parameters: Parameters,
): DecimalText {
  const reported = record.table(freeFloatReported).of(security, date).at(-1);
  const stakes = record.table(stakeReported).of(security, date);
  const float =
    (stakes.at(-1)?.date ?? '') > (reported?.date ?? '')
      ? ONE.minus(
          restrictedPart(
            stakes.map(({ data }) => data),
            date,
            parameters,
          ),
        )
      : new Decimal(reported?.data.iwf ?? 1);
  return float.times(economicInterestOf(record, security, date) ?? 1).toString();
}

/** `history` is oldest first, as a holding between 7% and 10% is restricted only if it was large. */
function restrictedPart(
  history: readonly Stake[],
  date: MarketDate,
  parameters: Parameters,
): Decimal {
  const holdings = new Map<string, { stake: Stake; part: Decimal; large: boolean }>();
  for (const stake of history) {
    const part = new Decimal(stake.percent).div(100);
    const limit = holdings.get(stake.holder)?.large ? 'large-holding-release' : 'large-holding';
    holdings.set(stake.holder, { stake, part, large: part.gte(parameters.decimal(limit)) });
  }
  const restricted = [...holdings.values()].filter(
    ({ stake: { type, lockedUntil = '' }, large }) =>
      date <= lockedUntil ||
      RESTRICTED[type] === 'always' ||
      (RESTRICTED[type] === 'if-large' && large),
  );
  return sum(restricted.map(({ part }) => part));
}
