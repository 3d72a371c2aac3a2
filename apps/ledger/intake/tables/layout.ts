import type { Cells, Column } from '../../../../domain/market/column';
import { Refusal } from '../../../../domain/refusal';
import { type Grid, quoted, type Row, textOf } from '../grids/grid';
import { LIMITS } from '../limits';
import { codeInName, dateInName, stemOf } from './file-name';
import { asHeader, type Header, remarksOn } from './header';
import { dailyLayout, type Implied, seriesLayout, stackedLayout } from './price-layouts';
import type { Request } from './request';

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
  if (!suffices(best, file, request)) throw noHeader(best, file, request);
  const fitting = attempts.filter((attempt) => suffices(attempt, file, request));
  if (fitting.length > 1) throw severalSheets(file, fitting);

  const { header, grid, head, lacking } = best;
  const [twinned] = header.places.filter(({ twin }) => twin !== undefined);
  if (twinned) {
    const { column, heading, at, twin = at } = twinned;
    throw new Refusal('column-ambiguous', `${file} has two columns headed ${quoted(heading)}.`, {
      remedy: `Choose by position: --column '${column.name}=#${at + 1}' or '${column.name}=#${twin + 1}'.`,
    });
  }
  for (const remark of remarksOn(header, request)) warn(`${file}: ${remark}`);
  const implied: Record<string, string> = best.code && !request.set.code ? { code: best.code } : {};
  for (const { name } of lacking) {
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
  let below = 0;
  for await (const rows of grid.rows()) {
    for (const row of rows) {
      if (row.cells.every((cell) => textOf(cell) === '')) continue;
      head.push(row);
      if (best?.lacking.length === 0) {
        if (++below === SAMPLE_ROWS) return best;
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
      if (head.length >= LIMITS.headRows) return best;
    }
  }
  return best;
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

function noHeader({ header, lacking, grid }: Attempt, file: string, request: Request): Refusal {
  const unnamed = lacking.filter(({ name }) => !fromName(name, file, request));
  const names = (unnamed.length > 0 ? unnamed : lacking).map(({ name }) => name);
  const sought = names.map((name) => {
    const chosen = request.wanted.find(({ column }) => column.name === name)?.chosen;
    return chosen ? `${name} (as ${quoted(chosen)})` : name;
  });
  const seen = header.headings.filter(Boolean).slice(0, 20).map(quoted).join(', ');
  const where = grid.sheet === undefined ? file : `${file}, sheet ${quoted(grid.sheet)},`;
  const adjusted = names.includes('close') && /adj/i.test(seen);
  const settings = names.map((name) =>
    name === 'index' || name === 'date' ? `--${name} ${name.toUpperCase()}` : `--set ${name}=VALUE`,
  );
  return new Refusal(
    'column-missing',
    `${where} has no column for ${sought.join(' or ') || 'this kind of file'}. Row ${header.row || 1} has ${seen}.` +
      (adjusted ? ' An adjusted close is never taken for the close.' : ''),
    {
      remedy: `Name the heading with --column ${names[0] ?? 'code'}=HEADING, or give every row one value with ${settings.join(' ') || '--set'}. A file with no header needs one added.`,
    },
  );
}

function severalSheets(file: string, attempts: readonly Attempt[]): Refusal {
  const sheets = attempts.map(({ grid }) => quoted(grid.sheet ?? '')).join(', ');
  return new Refusal('sheet-ambiguous', `${file} has such a table on several sheets: ${sheets}.`, {
    remedy: 'Choose one with --sheet NAME.',
  });
}
