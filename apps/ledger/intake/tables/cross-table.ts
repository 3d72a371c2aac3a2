import { readDate } from '../../../../domain/calendar/written-date';
import { type Cell, type Grid, quoted, type Row, textOf } from '../grids/grid';
import { asHeader, type Header, type Place } from './header';
import { keyOf } from './headings';
import { ambiguous } from './layout-refusals';
import type { Implied } from './price-layouts';
import type { Request } from './request';
import { columnsHeadedByCodes, columnsUnderCodes, type SeriesColumn } from './series-headings';

/** One security's columns. */
interface Series {
  readonly code: string;
  readonly dateAt: number;
  readonly figures: readonly Place[];
}

/** A table whose headings name its securities, and the same as a grid with a row for each close. */
export interface CrossTable extends Implied {
  readonly grid: Grid;
}

const isDate = (cell: Cell | undefined): boolean =>
  !!(readDate(textOf(cell), 'day-first') ?? readDate(textOf(cell), 'month-first'));

/** Closes as pandas, yfinance, Bloomberg and spreadsheets hold them: days down, securities across. */
export function crossTable(
  grid: Grid,
  head: readonly Row[],
  request: Request,
): CrossTable | undefined {
  if ('code' in request.set) return undefined;
  const dateKeys = request.wanted.find(({ column }) => column.name === 'date')!.keys;
  const isDateHeading = (cell: Cell | undefined): boolean => dateKeys.includes(keyOf(textOf(cell)));
  // A spreadsheet may leave the first columns empty, or number the rows there.
  const endsWithDate = ({ cells }: Row, nth: number): boolean =>
    isDate(cells.at(-1)) && isDateHeading(head[nth - 1]?.cells[cells.length - 1]);
  const data = head.findIndex((row, nth) => opensWithDate(row) || endsWithDate(row, nth));
  if (data < 1) return undefined;
  const dateAt = head[data]!.cells.findIndex(isDate);
  const last = head[data - 1]!;
  const isBare = (row: Row): boolean => row.cells.every((cell, at) => at === dateAt || cell === '');
  const [lowest, ...above] = head
    .slice(0, data)
    .reverse()
    .slice(isBare(last) ? 1 : 0);
  if (!lowest) return undefined;

  const readings = [
    ...above.map((row) => columnsUnderCodes(row, lowest)),
    above[0] && columnsUnderCodes(lowest, above[0]),
    columnsHeadedByCodes(lowest, dateAt),
  ];
  for (const columns of readings) {
    const series = columns && seriesOf(columns, dateAt, isDateHeading, request);
    if (!series) continue;
    const width = Math.max(...[lowest, ...(readings.at(-1) ? [] : above.slice(0, 1))].map(widthOf));
    const unused = lowest.cells.filter(
      (cell, at) => cell !== '' && at !== dateAt && !columns.some((column) => column.at === at),
    );
    return unfolded(grid, series, { last, width, unused: unused.map(textOf) }, request);
  }
  return undefined;
}

/** Not a title such as `Start Date,01/07/2019`. */
const opensWithDate = ({ cells }: Row): boolean =>
  cells.length > 1 && (isDate(cells[0]) || (/^\d*$/.test(textOf(cells[0])) && isDate(cells[1])));

const widthOf = ({ cells }: Row): number => cells.findLastIndex((cell) => cell !== '') + 1;

function seriesOf(
  columns: readonly SeriesColumn[],
  firstDateAt: number,
  isDateHeading: (heading: string) => boolean,
  request: Request,
): Series[] | undefined {
  const byCode = new Map<string, { dateAt: number; own: SeriesColumn[] }>();
  let dateAt = firstDateAt;
  for (const column of columns) {
    if (isDateHeading(column.field)) dateAt = column.at;
    else if (byCode.has(column.code)) byCode.get(column.code)!.own.push(column);
    else byCode.set(column.code, { dateAt, own: [column] });
  }
  const series: Series[] = [];
  for (const [code, { dateAt, own }] of byCode) {
    const { places } = asHeader({ number: 0, cells: own.map(({ field }) => field) }, request);
    const has = (name: string): boolean => places.some(({ column }) => column.name === name);
    if (!has('close') || has('code')) return undefined;
    const twinned = places.find(({ twin }) => twin);
    if (twinned)
      throw ambiguous(`${code} has two columns headed ${quoted(twinned.heading)}.`, 'Delete one.');
    series.push({
      code,
      dateAt,
      figures: places.map((each) => ({ ...each, at: own[each.at]!.at })),
    });
  }
  // One heading serves for all, so they must not differ in their units or currencies.
  const closes = series.map(({ figures }) => keyOf(figures[0]!.heading) + figures[0]!.unit?.name);
  return new Set(closes).size === 1 ? series : undefined;
}

function unfolded(
  grid: Grid,
  series: readonly Series[],
  { last, width, unused }: { last: Row; width: number; unused: readonly string[] },
  request: Request,
): CrossTable {
  const fields = new Map(
    series.flatMap(({ figures }) => figures.map((each) => [each.column, each])),
  );
  const keys = request.wanted
    .slice(0, 2)
    .map(({ column }, at) => ({ column, at, heading: column.name }));
  const places = [...keys, ...[...fields.values()].map((each, nth) => ({ ...each, at: 2 + nth }))];
  const headings = [...places.map(({ heading }) => heading), ...unused];
  const header: Header = { row: last.number, headings, places, edge: places.length, aside: [] };
  const sources = series.map(({ code, dateAt, figures }) => ({
    code,
    dateAt,
    ats: [...fields.keys()].map(
      (column) => figures.find((each) => each.column === column)?.at ?? -1,
    ),
  }));

  function* unfold(rows: Iterable<Row>): Generator<Row> {
    for (const row of rows) {
      const { number, cells } = row;
      if (number <= last.number || cells.every((cell) => cell === '')) continue;
      if (cells.map(textOf).join() === last.cells.map(textOf).join()) continue;
      const closes = sources
        .map(({ code, dateAt, ats }) => [
          cells[dateAt] ?? '',
          code,
          ...ats.map((at) => cells[at] ?? ''),
        ])
        // Where each security has its own dates, the shorter histories end in empty cells.
        .filter(([date, , close]) => date !== '' || close !== '');
      const dated = closes.some(([date]) => isDate(date));
      const misfit = widthOf(row) > width || (grid.delimiter !== undefined && cells.length < width);
      const fault =
        row.fault ??
        (dated && misfit
          ? `there are ${cells.length} cells, where the header has ${width}`
          : undefined);
      // A bad row or a note is met once, and not once for each security.
      if (fault) yield { number, cells: closes[0] ?? cells, fault };
      else if (!dated)
        yield { number, cells: [closes[0]?.[0] ?? '', '', ...(closes[0]?.slice(2) ?? [])] };
      else for (const each of closes) yield { number, cells: each };
    }
  }
  return {
    header,
    grid: {
      ...grid,
      form: () =>
        `${grid.form()}, ${series.length === 1 ? `${series[0]!.code} named above its columns` : `${series.length} securities side by side`}`,
      async *rows() {
        for await (const rows of grid.rows()) yield unfold(rows);
      },
    },
  };
}
