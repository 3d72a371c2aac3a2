import type { Cells, Column } from '../../../../domain/market/column';

import { type Grid, quoted, type Row, textOf } from '../grids/grid';
import { LIMITS, overLimit } from '../limits';
import { count } from '../../../../domain/wording';
import { crossTable } from './cross-table';
import { checkDailyOrder, orderIsOpen } from './daily-order';
import { codeInName, dateInName, stemOf } from './file-name';
import { asHeader, type Header, remarksOn } from './header';
import { ambiguous, noHeader, severalSheets } from './layout-refusals';
import { dailyLayout, type Implied, seriesLayout, stackedLayout } from './price-layouts';
import type { Request } from './request';
import { currencyOf, isLabel } from './titles';
import { isListOfCodes, rivalOfName } from './unheaded';

/** Where a file's table is, and where each of our columns comes from. */
export interface Layout extends Header {
  readonly grid: Grid;
  /** Values that the file gives once, in its name or its header. */
  readonly implied: Cells;
  /** The number of cells in most rows. */
  readonly width: number;
}

interface Attempt extends Implied {
  readonly grid: Grid;
  readonly head: readonly Row[];
  /** Needed, and not in this header. */
  readonly lacking: readonly Column[];
}

/** Rows that are looked at below a header. */
const SAMPLE_ROWS = 9;
const TITLE_ROWS = 20;
const BLANK_ROWS = 100_000;

/** Nothing for a file with nothing in it. */
export async function findLayout(
  file: string,
  grids: readonly Grid[],
  request: Request,
  warn: (warning: string) => void,
): Promise<Layout | undefined> {
  const attempts: Attempt[] = [];
  for (const grid of grids) {
    const attempt = await bestHeaderIn(grid, file, request);
    if (attempt) attempts.push(attempt);
    if (grid.delimiter && attempt && suffices(attempt, file, request)) break;
  }
  const [best] = attempts.sort(byMerit);
  if (!best) return undefined;
  if (!suffices(best, file, request)) {
    const names = best.lacking.map(({ name }) => name);
    const unnamed = names.filter((name) => !fromName(name, file, request));
    throw noHeader(file, unnamed.length > 0 ? unnamed : names, best, request);
  }
  const fitting = attempts.filter((attempt) => suffices(attempt, file, request));
  if (fitting.length > 1) throw severalSheets(file, fitting);

  const { header, grid, head, lacking } = best;
  const [twinned] = header.places.filter(({ twin }) => twin !== undefined);
  if (twinned) {
    const { column, heading, at, twin = at } = twinned;
    throw ambiguous(
      `${file} has two columns headed ${quoted(heading)}.`,
      `Choose by position: --column '${column.name}=#${at + 1}' or '${column.name}=#${twin + 1}'.`,
    );
  }
  if (
    best.assumed &&
    !request.wanted.some(({ column, chosen }) => column.name === 'close' && chosen)
  )
    checkDailyOrder(file, head);
  for (const remark of remarksOn(header, request)) warn(`${file}: ${remark}`);
  const implied: Record<string, string> = best.code && !request.set.code ? { code: best.code } : {};
  const currency = currencyOf(header, head, request);
  if (currency) implied.currency = currency;
  for (const { name } of lacking) {
    const rival = rivalOfName(name, header, head);
    if (rival !== undefined)
      throw ambiguous(
        `${file} is named after one ${name}, but has several under ${quoted(rival)}.`,
        `Add --column '${name}=${rival}', or else --set ${name}=VALUE.`,
      );
    const value = (implied[name] = fromName(name, file, request)!);
    const plain = name === 'code' ? codeInName(file)!.plain : !/[a-z]/i.test(stemOf(file));
    if (plain) continue;
    warn(
      `${file} has no ${name} column, so ${value} was taken from its name. If that is wrong, use --set ${name}=...`,
    );
  }
  return { ...header, grid, implied, width: usualWidth(head, header) };
}

async function bestHeaderIn(
  grid: Grid,
  file: string,
  request: Request,
): Promise<Attempt | undefined> {
  const head: Row[] = [];
  let best: Attempt | undefined;
  let [below, blank] = [0, 0];
  for await (const rows of grid.rows()) {
    for (const row of rows) {
      if (row.cells.every((cell) => textOf(cell) === '')) {
        if (++blank < BLANK_ROWS) continue;
        if (best) return orOtherLayout(best, request);
        throw overLimit(`${file} starts with ${count(BLANK_ROWS)} blank rows.`, 'Delete them.');
      }
      head.push(row);
      if (best?.lacking.length === 0) {
        // `Ticker Symbol:,STW` has all that a member list needs, but the real header is further down.
        const mayBeTitle = !request.prices && isLabel(best.header.headings);
        const wider = mayBeTitle && !isLabel(row.cells.map(textOf)) && asHeader(row, request);
        if (
          wider &&
          lackingIn({ header: wider }, request).length === 0 &&
          wider.places.length > 0
        ) {
          [best, below] = [{ ...best, header: wider }, 0];
        } else if (++below >= (mayBeTitle ? TITLE_ROWS : SAMPLE_ROWS)) {
          if (!best.assumed || !orderIsOpen(head)) return best;
        }
        continue;
      }
      const implied =
        request.prices &&
        (stackedLayout(head.slice(-3), request) ??
          seriesLayout(row, request, file) ??
          (!best || best.header.places.length < 2 ? dailyLayout(head, request) : undefined));
      const found: Implied = implied || { header: asHeader(row, request) };
      const attempt = { ...found, grid, head, lacking: lackingIn(found, request) };
      if (!best || byMerit(attempt, best) < 0) best = attempt;
      if (head.length >= LIMITS.headRows) return orOtherLayout(best, request);
    }
  }
  return best && orOtherLayout(best, request);
}

/** Where no row is a full header, the securities may be named above their columns, or stand alone. */
function orOtherLayout(attempt: Attempt, request: Request): Attempt {
  const { grid, head } = attempt;
  const cross = request.prices && attempt.lacking.length > 0 && crossTable(grid, head, request);
  if (cross)
    return { ...cross, head: head.filter((row) => row.number <= cross.header.row), lacking: [] };
  if (attempt.header.places.length > 0 || !isListOfCodes(attempt.head)) return attempt;
  const header = asHeader({ number: 0, cells: ['code'] }, request);
  const lacking = lackingIn({ header }, request);
  return { ...attempt, header, lacking };
}

function lackingIn({ header, code }: Implied, { wanted, set }: Request): Column[] {
  return wanted
    .filter(({ column, chosen }) => chosen || !(column.optional || column.name in set))
    .map(({ column }) => column)
    .filter((column) => !header.places.some((place) => place.column === column))
    .filter((column) => !(code && column.name === 'code'));
}

/** Where no row has any column of ours, the widest is the likeliest header. */
const byMerit = (a: Attempt, b: Attempt): number =>
  a.lacking.length - b.lacking.length ||
  b.header.places.length - a.header.places.length ||
  b.header.headings.filter(Boolean).length - a.header.headings.filter(Boolean).length;

function fromName(name: string, file: string, { wanted, prices }: Request): string | undefined {
  if (wanted.some(({ column, chosen }) => column.name === name && chosen)) return undefined;
  const dated = wanted.some(({ column }) => column.name === 'date');
  if (name === 'code' && dated) return codeInName(file)?.code;
  return name === 'date' && prices ? dateInName(file) : undefined;
}

const suffices = ({ header, lacking }: Attempt, file: string, request: Request): boolean =>
  header.places.length > 0 &&
  lacking.length <= 1 &&
  lacking.every(({ name }) => fromName(name, file, request));

function usualWidth(head: readonly Row[], header: Header): number {
  const widths = head.filter((row) => row.number > header.row).map((row) => row.cells.length);
  if (widths.includes(header.headings.length)) return header.headings.length;
  return widths.sort((a, b) => a - b)[(widths.length - 1) >> 1] ?? header.headings.length;
}
