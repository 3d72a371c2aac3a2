import { Decimal, type DecimalText } from '../decimal';
import type { FloatBand } from './plan';

export function bandedIwf(
  freeFloat: DecimalText,
  bands: readonly FloatBand[] | undefined,
): DecimalText {
  if (!bands) return freeFloat;
  const float = new Decimal(freeFloat);
  return (
    bands.find(({ upTo }) => float.lte(upTo))?.iwf ??
    float.toDecimalPlaces(2, Decimal.ROUND_UP).toString()
  );
}
