import { percent } from '../../review/figures';
import type { Entry, FloatShortfall } from '../../review/float-screen';
import { freeFloatOn } from '../../review/free-float';
import { exceptionFor, type Family } from './terms';

/** The least free float, for a company that the committee includes at its discretion. */
export function floatShortfall(
  family: Family,
  { security, indices, day }: Entry,
): FloatShortfall | undefined {
  const rule = '2.3-float';
  const { fraction: iwf } = freeFloatOn(family, security, day);
  const minimum = family.parametersOn(day).decimal('entry-float');
  const isExcepted = indices.every((index) => exceptionFor(family, rule, { security, index }, day));
  if (isExcepted || minimum.lte(iwf)) return undefined;
  return { rule, iwf, reason: `Free float ${percent(iwf)} is under ${percent(minimum)}` };
}
