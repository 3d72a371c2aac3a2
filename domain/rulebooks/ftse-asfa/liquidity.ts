import { Decimal } from '../../decimal';
import { percent } from './figures';
import type { Finding } from './rules';
import type { Parameters } from './terms';

/** A security's trading, as the liquidity screen reads it. */
export interface TradingRecord {
  /** For each month that could be measured: the median daily volume as a part of its free shares. */
  readonly turnovers: readonly Decimal[];
  /** Set for a new issue, which has not traded for the whole period. */
  readonly newIssue?: { readonly longEnough: boolean } | undefined;
}

/**
 * 6.4.1. Nothing, if the security passes. With fewer than twelve months, the counts of months apply
 * pro rata (6.4.3). `relief` is the committee's adjustment (6.4.2).
 */
export function liquidityFailure(
  trading: TradingRecord,
  member: boolean,
  parameters: Parameters,
  relief: Decimal = new Decimal(0),
): Finding | undefined {
  if (!member && trading.newIssue?.longEnough === false) {
    const reason = `A new issue with under ${parameters.count('new-issue-months')} months of trading`;
    return { rule: '6.4.1 C', reason };
  }
  const least = parameters.decimal(member ? 'liquidity-exit' : 'liquidity-entry').minus(relief);
  const months = trading.turnovers.length;
  const short = trading.turnovers.filter((turnover) => turnover.lt(least)).length;
  const period = parameters.count('liquidity-months');
  const [rule, allowed] = member
    ? ['6.4.1 B', parameters.count('liquidity-exit-months')]
    : trading.newIssue
      ? ['6.4.1 C', 0]
      : ['6.4.1 A', period - parameters.count('liquidity-entry-months')];
  if (short * period <= allowed * months) return undefined;
  return {
    rule,
    reason: `Median turnover under ${percent(least)} in ${short} of ${months} months`,
  };
}
