import type { Column } from '../../../../domain/market/column';
import { commonCurrencyNamed } from '../../../../domain/market/currency';

const USUAL_NAMES: Readonly<Record<string, readonly string[]>> = {
  date: [
    ...['trade date', 'trading date', 'trading day', 'price date', 'effective date', 'ex date'],
    ...['market date', 'business date', 'as at', 'as at date', 'as of', 'as of date', 'effective'],
    ...['dtyyyymmdd', 'date time', 'timestamp', 'day', 'exchange date', 'dates'],
  ],
  code: [
    ...['asx code', 'ticker', 'symbol', 'ticker symbol', 'ticker code', 'asx ticker', 'asx symbol'],
    ...['security code', 'stock code', 'company code', 'instrument code', 'stock symbol', 'ric'],
    ...['holding ticker', 'instrument'],
  ],
};

/** A unit that a heading gives its figures, as a power of ten. */
export interface Unit {
  readonly name: 'cents' | 'thousands' | 'millions' | 'percent';
  readonly power: number;
}

/** A remark that changes no figure, as in `Close (AUD)`. */
const REMARK = /[([]\s*(aud|au?\$|\$|utc|[dmy]+[-/.][dmy]+[-/.][dmy]+)\s*[)\]]|\s(aud|a\$)$/g;
const UNITS: readonly [RegExp, Unit][] = [
  [
    /[([]\s*(c|¢|cps|cents?( per share)?)\s*[)\]]|(?<![a-z])(in )?(cents|cps)(?![a-z])/i,
    { name: 'cents', power: -2 },
  ],
  [/[([]\s*(a?\$ ?)?(['’]?000s?|k|thousands)\s*[)\]]/i, { name: 'thousands', power: 3 }],
  [/[([]\s*(a?\$ ?)?(m|mn|millions?)\s*[)\]]/i, { name: 'millions', power: 6 }],
];
const PERCENT = /%|percent|pct/i;

export function unitOf(heading: string, { type }: Column): Unit | undefined {
  if (type === 'fraction' && PERCENT.test(heading)) return { name: 'percent', power: -2 };
  return type === 'decimal' ? UNITS.find(([pattern]) => pattern.test(heading))?.[1] : undefined;
}

/** `Dividend %` is a yield and `Close %` a move, although `%` is only punctuation. */
export const contradicts = (heading: string, { type }: Column): boolean =>
  type === 'decimal' && heading.includes('%');

/** Letter case, spaces, punctuation and units do not count. */
export function keyOf(heading: string): string {
  const text = heading.normalize('NFKC').toLowerCase().replace(REMARK, '');
  const bare = UNITS.reduce((rest, [pattern]) => rest.replace(pattern, ''), text);
  return (/\p{L}/u.test(bare) ? bare : text).replace(/[^\p{L}\p{N}]/gu, '');
}

/** `Amount (USD)` or `Close US$`, as the currency and the rest. */
export function currencyIn(heading: string): { currency: string; rest: string } | undefined {
  const [, rest = '', last = ''] =
    /^(.+?)(?: in)?[ _([-]+([^ _()[\]-]+)[)\]]?$/.exec(heading) ?? [];
  const currency = last === '$' ? undefined : commonCurrencyNamed(last);
  return currency ? { currency, rest } : undefined;
}

/** The headings that a column answers to, best first. */
export function keysOf({ name, aliases = [] }: Column): string[] {
  const own = aliases.includes(name) ? aliases : [name, ...aliases];
  return [...own, ...(USUAL_NAMES[name] ?? [])].map(keyOf);
}
