import type { MarketState } from '../../calculation/market-state';
import type { Decimal, DecimalText } from '../../decimal';
import { bandedIwf } from '../../family/float-bands';
import type { SecurityId } from '../../market/security';
import { imputedShares } from './facts/economic-interests';
import { floatBands } from './float-bands';
import { freeFloatOf } from './free-float';
import type { Family, Parameters } from './terms';

/** A security's size and float at one close. */
export interface Measure {
  readonly shares: bigint | undefined;
  /** Unknown without both a price and shares. */
  readonly fullCap: Decimal | undefined;
  readonly float: DecimalText;
  /** The band of its float, with which it would enter. */
  readonly iwf: DecimalText;
}

/** `counted` stands in where no shares on issue are reported, as for a demerged member. */
export function measure(
  { record }: Family,
  market: MarketState,
  security: SecurityId,
  parameters: Parameters,
  counted?: bigint,
): Measure {
  const quoted = market.quotedShares(security);
  const shares = quoted ? imputedShares(record, security, market.date, quoted) : counted;
  const price = market.quotes.get(security);
  const float = freeFloatOf(record, security, market.date, parameters);
  return {
    shares,
    fullCap: shares && price?.gt(0) ? price.times(shares.toString()) : undefined,
    float,
    iwf: bandedIwf(float, floatBands(parameters)),
  };
}
