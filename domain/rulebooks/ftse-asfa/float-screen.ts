import { ZERO } from '../../decimal';
import { openingPrice, sharesOnIssue } from '../../market/price-history';
import type { Entry, FloatShortfall } from '../../review/float-screen';
import { imputedShares } from './facts/economic-interests';
import { entryIwf, floatFailure } from './float-bands';
import { freeFloatOf } from './free-float';
import { exceptionFor, type Family } from './terms';

/** 6.5, for a company that a decision includes. */
export function floatShortfall(
  family: Family,
  { security, indices, day }: Entry,
): FloatShortfall | undefined {
  if (indices.every((index) => exceptionFor(family, '6.5', { security, index }, day)))
    return undefined;
  const { record } = family;
  const parameters = family.parametersOn(day);
  const float = freeFloatOf(record, security, day, parameters);
  const shares = imputedShares(record, security, day, sharesOnIssue(record, security, day) ?? 0n);
  const fullCap = (openingPrice(record, security, day).price ?? ZERO).times(String(shares));
  const failure = floatFailure(float, fullCap, parameters);
  return (
    failure && {
      rule: '6.5',
      reason: `${failure.reason} (${failure.rule})`,
      iwf: entryIwf(family, security, float, day),
      isBarred: parameters.decimal('float-minimum').gte(float),
    }
  );
}
