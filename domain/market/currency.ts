export const AUD = 'AUD';

const SIGNS: Readonly<Record<string, string>> = {
  $: AUD,
  A$: AUD,
  AU$: AUD,
  AUD$: AUD,
  $A: AUD,
  US$: 'USD',
  $US: 'USD',
  NZ$: 'NZD',
  C$: 'CAD',
  S$: 'SGD',
  HK$: 'HKD',
  '£': 'GBP',
  '€': 'EUR',
};
const NAMES: readonly [RegExp, string][] = [
  [/^(australian|aus?t?) dollars?$/i, AUD],
  [/^(u\.?s\.?|united states) dollars?$/i, 'USD'],
  [/^(nz|new zealand) dollars?$/i, 'NZD'],
];
/** Those that can be told from a security's code or a word, where no heading says what they are. */
const COMMON = /^(AUD|USD|NZD|GBP|EUR|CAD|SGD|HKD|JPY|CHF|CNY|ZAR|PGK|INR)$/;
/** Vendors write cents and pence as `AUc`, `USd` and `GBp`. */
const MINOR_UNIT = /^([A-Z]{2}[a-z]|GBX|AUC|USC|CPS|cps)$/;

/** The ISO 4217 code that a cell means. */
export function currencyNamed(text: string): string | undefined {
  const upper = text.toUpperCase();
  if (MINOR_UNIT.test(text)) return undefined;
  if (/^[A-Z]{3}$/.test(upper)) return upper;
  return Object.hasOwn(SIGNS, upper)
    ? SIGNS[upper]
    : NAMES.find(([pattern]) => pattern.test(text))?.[1];
}

/** The same, for text that need not be a currency at all. */
export function commonCurrencyNamed(text: string): string | undefined {
  const currency = currencyNamed(text);
  return currency && COMMON.test(currency) ? currency : undefined;
}
