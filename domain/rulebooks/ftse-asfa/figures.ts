import { Decimal, type DecimalText } from '../../decimal';
import { someOf } from '../../review/figures';

/** Turnovers are hundredths of a percent, so they need more places than most figures. */
const PLACES = 6;

/** A fraction for the reader: 0.0005 is `0.05%`. */
export const percent = (fraction: Decimal | DecimalText): string =>
  `${new Decimal(fraction).times(100).toDecimalPlaces(PLACES)}%`;

export const listCodes = (securities: readonly { readonly code: string }[]): string =>
  someOf(securities.map(({ code }) => code));
