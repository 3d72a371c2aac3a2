import { hasExchangeMark, readCode } from '../cells/codes';
import { type Row, textOf } from '../grids/grid';
import { keyOf } from './headings';

/** What one column of a table of several securities holds. */
export interface SeriesColumn {
  readonly at: number;
  readonly code: string;
  /** Its heading, less the code: `Close`. */
  readonly field: string;
}

const FIELD =
  '(?:adj(?:usted)?[ _.]?)?(?:open|high|low|close|last|price|volume|value)|adjusted|px_[a-z]+';
const CODE_THEN_FIELD = new RegExp(`^(.+?)[ _.:,-]+(${FIELD})$`, 'i');
const FIELD_THEN_CODE = new RegExp(`^(${FIELD})[ _.:,-]+(.+)$`, 'i');
/** Some of these are codes too, so only a header made mostly of them is not one of securities. */
const FIGURE =
  /^([ohlcv]|open|high|low|close|last|price|vol(ume)?|value|adj.*|bid|ask|mid|net|chg|change|pct|qty|px.*|prev.*|settle.*|vwap|nav|return|div.*|shares|iwf|time|per|day|name|rate|yield|weight)$/i;

function codeIn(text: string): string | undefined {
  const plausible =
    hasExchangeMark(text) || (text === text.toUpperCase() ? text.length <= 14 : text.length === 3);
  return plausible && !/^[\d./-]{4,}$/.test(text) ? readCode(text) : undefined;
}

const filled = ({ cells }: Row): [at: number, text: string][] =>
  cells.map((cell, at): [number, string] => [at, textOf(cell)]).filter(([, text]) => text !== '');

/** One row of headings: `BHP.AX`, `BHP Close` or `('Close', 'BHP.AX')`. */
export function columnsHeadedByCodes(row: Row, dateAt: number): SeriesColumn[] | undefined {
  const after = filled(row).filter(([at]) => at > dateAt);
  const headings = after.length > 0 ? after : filled(row).slice(0, -1);
  const columns = headings.flatMap(([at, heading]) => {
    const text = heading.replace(/[()']/g, '');
    const [, before, last] = CODE_THEN_FIELD.exec(text) ?? [];
    const [, first, after] = FIELD_THEN_CODE.exec(text) ?? [];
    const code = codeIn(before ?? after ?? text);
    return code ? { at, code, field: last ?? first ?? 'close' } : [];
  });
  const codes = [...new Set(columns.map(({ code }) => code))];
  const fits =
    // A column of remarks may stand beside them.
    (columns.length === headings.length || codes.length > 2 * (headings.length - columns.length)) &&
    !codes.some((code) => /^(CODE|TICKER|SYMBOL|DATE)$/.test(code)) &&
    codes.filter((code) => FIGURE.test(code)).length * 2 < codes.length &&
    (codes.length > 1 || headings.some(([, heading]) => hasExchangeMark(heading)));
  return fits ? columns : undefined;
}

const CODES_LABEL = /^(tickers?|symbols?|security|securities|instruments?|rics?|codes?)$/;

/** A row of codes and a row of fields. A code stands over its first column, or over each. */
export function columnsUnderCodes(codes: Row, fields: Row): SeriesColumn[] | undefined {
  const labelled = CODES_LABEL.test(keyOf(textOf(codes.cells[0])));
  const written = filled(codes).slice(labelled ? 1 : 0);
  const named = new Map(written.map(([at, text]) => [at, codeIn(text)]));
  const marked = written.every(([, text]) => hasExchangeMark(text));
  const distinct = new Set(named.values());
  if (named.size === 0 || distinct.has(undefined)) return undefined;
  if (!labelled && !marked && (distinct.size < 2 || named.has(0))) return undefined;
  let [code] = named.values();
  return fields.cells.flatMap((cell, at) => {
    code = named.get(at) ?? code;
    return at === 0 || textOf(cell) === '' ? [] : { at, code: code!, field: textOf(cell) };
  });
}
