import { addDays, type MarketDate, NO_DATE } from '../../calendar/market-date';
import { Decimal, type DecimalText } from '../../decimal';
import { parameterAmended } from '../../family/determinations';
import { bandedIwf } from '../../family/float-bands';
import type { FloatBand } from '../../family/plan';
import type { SecurityId } from '../../market/security';
import { percent } from './figures';
import type { Finding } from './rules';
import { exceptionFor, type Family, type Parameters } from './terms';

/** 6.6.1 C. The first band is that of 6.5 C, where a float counts as the next whole percent. */
export function floatBands(parameters: Parameters): FloatBand[] {
  const tops = (['b', 'c', 'd', 'e', 'f'] as const).map((band) =>
    parameters.text(`float-band-${band}`),
  );
  return [
    { upTo: parameters.text('float-low') },
    ...[...tops, '1'].map((upTo) => ({ upTo, iwf: upTo })),
  ];
}

const bandOf = (figure: DecimalText, bands: readonly FloatBand[]): number =>
  bands.findIndex(({ upTo }) => new Decimal(figure).lte(upTo));

/** How many bands a free float is from an IWF. */
export function bandsMoved(float: DecimalText, iwf: DecimalText, parameters: Parameters): number {
  const bands = floatBands(parameters);
  return Math.abs(bandOf(float, bands) - bandOf(iwf, bands));
}

/** 6.6.1 F: a member's IWF for its free float, given the IWF that it has. */
export function reviewedIwf(
  float: DecimalText,
  current: DecimalText,
  parameters: Parameters,
): DecimalText {
  const bands = floatBands(parameters);
  const [from, to] = [bandOf(current, bands), bandOf(float, bands)];
  if (from === 0 || to === 0 || Math.abs(to - from) > 1) return bandedIwf(float, bands);
  if (to === from) return current;
  const pastEdge = new Decimal(float).minus(bands[Math.min(from, to)]!.upTo).abs();
  return pastEdge.gt(parameters.decimal('float-threshold')) ? bandedIwf(float, bands) : current;
}

/** 6.5. Nothing, if the security passes. */
export function floatFailure(
  float: DecimalText,
  fullCap: Decimal,
  parameters: Parameters,
): Finding | undefined {
  const minimum = parameters.decimal('float-minimum');
  if (minimum.gte(float))
    return {
      rule: '6.5 A',
      reason: `Free float ${percent(float)} is not above ${percent(minimum)}`,
    };
  const needed = parameters.decimal('float-low-cap');
  if (parameters.decimal('float-low').lt(float) || fullCap.gt(needed)) return undefined;
  return {
    rule: '6.5 B',
    reason: `Free float ${percent(float)} needs a capitalisation above ${needed}, not ${fullCap.toFixed(0)}`,
  };
}

/** 6.6.1 C. Under an exception to the bands, a company enters with its free float as it is. */
export function entryIwf(
  family: Family,
  security: SecurityId,
  float: DecimalText,
  day: MarketDate,
): DecimalText {
  const isExcepted = exceptionFor(family, '6.6.1', { security }, day);
  return isExcepted ? float : bandedIwf(float, floatBands(family.parametersOn(day)));
}

/** An IWF that was a band's follows that band through its amendments, up to a day. */
export function rebanded(family: Family, iwf: DecimalText, day: MarketDate): DecimalText {
  const amendments = family.table(parameterAmended).between(NO_DATE, day);
  const bands = floatBands(family.parametersOn(day));
  if (amendments.length === 0 || bands.some((band) => band.iwf === iwf)) return iwf;
  for (const { date } of amendments.toReversed()) {
    const at = floatBands(family.parametersOn(addDays(date, -1))).findIndex(
      (band) => band.iwf === iwf,
    );
    if (at >= 0) return bands[at]!.iwf!;
  }
  return iwf;
}
