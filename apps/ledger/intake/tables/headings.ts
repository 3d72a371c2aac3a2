import type { Column } from '../../../../domain/market/column';

const USUAL_NAMES: Readonly<Record<string, readonly string[]>> = {
  date: [
    ...['trade date', 'trading date', 'trading day', 'price date', 'effective date', 'ex date'],
    ...['market date', 'business date', 'as at', 'as at date', 'as of', 'as of date', 'effective'],
    ...['dtyyyymmdd', 'date time', 'timestamp', 'day'],
  ],
  code: [
    ...['asx code', 'ticker', 'symbol', 'ticker symbol', 'ticker code', 'asx ticker', 'asx symbol'],
    ...['security code', 'stock code', 'company code', 'instrument code', 'stock symbol', 'ric'],
  ],
};

/** A remark that changes no figure, as in `Close (AUD)`. `Amount (cents)` is another matter. */
const REMARK = /[([]\s*(aud|au?\$|\$|utc|[dmy]+[-/.][dmy]+[-/.][dmy]+)\s*[)\]]|\s(aud|a\$)$/g;

/** Letter case, spaces and punctuation do not count. */
export const keyOf = (heading: string): string =>
  heading
    .normalize('NFKC')
    .toLowerCase()
    .replace(REMARK, '')
    .replace(/[^\p{L}\p{N}]/gu, '');

/** The headings that a column answers to, best first. */
export function keysOf({ name, aliases = [] }: Column): string[] {
  const own = aliases.includes(name) ? aliases : [name, ...aliases];
  return [...own, ...(USUAL_NAMES[name] ?? [])].map(keyOf);
}
