import { CODE_PATTERN } from '../../../../domain/market/column';

/** How vendors mark the Australian exchange: `ASX:BHP`, `BHP.AX`, `BHP AU Equity`. */
const AUSTRALIAN =
  /^(?:X?ASX|AU) ?: ?|[.:](?:AX|AU|X?ASX)$|[ -]AU(?: EQUITY| INDEX)?$| AT(?: EQUITY)?$/;
const AMERICAN = /^(?:NYSE|NASDAQ) ?: ?|\.US$| US(?: EQUITY)?$/;

const tidied = (text: string): string => text.toUpperCase().replace(/\s+/g, ' ');

/** Any other exchange's suffix stays, so that `BHP.L` is never taken for BHP. */
export function readCode(text: string): string | undefined {
  const code = tidied(text).replace(AUSTRALIAN, '').replace(AMERICAN, '');
  return CODE_PATTERN.test(code) && !code.endsWith('.') ? code : undefined;
}

export const hasAmericanMark = (text: string): boolean => AMERICAN.test(tidied(text));
export const hasExchangeMark = (text: string): boolean =>
  AUSTRALIAN.test(tidied(text)) || hasAmericanMark(text);
