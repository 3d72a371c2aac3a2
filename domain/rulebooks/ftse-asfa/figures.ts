import { Decimal, type DecimalText } from '../../decimal';

/** A fraction for the reader: 0.0005 is `0.05%`. */
export const percent = (fraction: Decimal | DecimalText): string =>
  `${new Decimal(fraction).times(100).toDecimalPlaces(6)}%`;

const CODES_NAMED = 20;

export function listCodes(securities: readonly { readonly code: string }[]): string {
  const named = securities.slice(0, CODES_NAMED).map(({ code }) => code);
  const more = securities.length - named.length;
  return named.join(', ') + (more > 0 ? ` and ${more} more` : '');
}
