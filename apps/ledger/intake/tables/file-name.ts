import type { MarketDate } from '../../../../domain/calendar/market-date';
import { hasExchangeMark, readCode } from '../cells/codes';
import { readDate } from '../../../../domain/calendar/written-date';

/** Words that say what a file holds, and not whose it is. */
const ORDINARY = new Set(
  `price prices close closes closing quote quotes level levels dividend dividends div divs share
  shares iwf float action actions split splits member members index data daily day days week eod
  ohlc ohlcv history historical hist export table list file book sheet copy of final new old raw
  clean fix fixed late test temp tmp in out input output upload stdin sample demo bad good more
  yahoo yfinance stooq csv txt px d all asx jan feb mar apr may jun jul aug sep oct nov dec mon
  tue wed thu fri`.split(/\s+/),
);
/** Alone and in capitals, a short ordinary word such as ALL or NEW may well be a code. */
const SHORT_CODE = /^(?!EOD$|IWF$|PX$|TMP$)[A-Z]{1,3}$/;

export const stemOf = (name: string): string =>
  name
    .replace(/^.*[\\/]/, '')
    .replace(/(\.(csv|tsv|tab|txt|dat|prn|asc|xls[xm]|gz|zip))+$/i, '')
    .replace(/ ?\(\d+\)$/, '');

export interface NamedCode {
  readonly code: string;
  /** The name is the code and nothing else, as in `BHP.csv` or `bhp.ax.csv`. */
  readonly plain: boolean;
}

/** The security that a file is named after, if exactly one word of its name can be a code. */
export function codeInName(name: string): NamedCode | undefined {
  const stem = stemOf(name).replace(/_(ax|au|us)(?=$|_)/i, '.$1');
  const words = stem.split(/[-_ ,()]+/).filter((word) => {
    if (hasExchangeMark(word) || SHORT_CODE.test(stem)) return true;

    if (/^\d+$/.test(word)) return word === stem && word.length === 3;
    return word !== '' && !ORDINARY.has(word.toLowerCase().replace(/\d+$/, ''));
  });
  const marked = words.filter((word) => hasExchangeMark(word) || /^\^?[A-Z\d]{1,6}$/.test(word));
  const [word, rival] = marked.length > 0 ? marked : words;
  if (word === undefined || rival !== undefined) return undefined;
  if (marked.length === 0 && !/^[a-z\d]{3}$/i.test(word)) return undefined;
  const code = readCode(word);
  const plain = marked[0] === stem && !ORDINARY.has(stem.toLowerCase());
  return code === undefined ? undefined : { code, plain };
}

/** The one date in a name such as `20190701.txt` or `eod-2019-07-01.csv`. */
export function dateInName(name: string): MarketDate | undefined {
  const [written, rival] = stemOf(name).match(/(?<!\d)\d{4}([-_.]?)\d\d\1\d\d(?!\d)/g) ?? [];
  if (written === undefined || rival !== undefined) return undefined;
  return readDate(written.replace(/\D/g, ''), 'day-first')?.date;
}
