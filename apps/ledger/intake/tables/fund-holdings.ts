import { readCode } from '../cells/codes';
import { type Row, textOf } from '../grids/grid';
import type { Header } from './header';
import { keyOf } from './headings';

const ASSET_CLASS = /^(asset(class|type)|securitytype|holdingtype)$/;
const NOT_A_HOLDING = /^(cash\b|money market|futures?$|index futures?$|fx$|forwards?$|currency$)/i;
const CASH_LINE =
  /^([a-z]{3} |net |total )?cash([_ ][a-z]{3})?( (and|&|at|balance|collateral|equiv|account|-|\().*)?$|^(australian|u\.?s\.?|new zealand) dollars?\b|\b(futures?|other (net )?assets|receivables?|payables?)\b|^spi ?200\b/i;

/** Tells the lines of a fund's holdings that are its cash and its derivatives, and no securities. */
export function cashLinesUnder({ places, headings, edge }: Header): (row: Row) => boolean {
  const code = places.find(({ column }) => column.name === 'code');
  if (!code) return () => false;
  const classAt = headings.findIndex((heading) => ASSET_CLASS.test(keyOf(heading)));
  return ({ cells, fault }) => {
    if (fault) return false;
    if (classAt >= 0 && NOT_A_HOLDING.test(textOf(cells[classAt]))) return true;
    const written = textOf(cells[code.at]);
    if (/^CASH[_-]?[A-Z]{3}$/i.test(written)) return true;
    if (readCode(written) && !/^(N\/A|CASH)$/i.test(written)) return false;
    return cells
      .slice(0, edge)
      .some((cell) => textOf(cell).length < 60 && CASH_LINE.test(textOf(cell)));
  };
}
