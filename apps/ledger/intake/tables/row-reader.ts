import type { Cells } from '../../../../domain/market/column';
import { isNumeric, readCell, saysMissing, unguarded } from '../cells/cell';
import { hasAmericanMark } from '../cells/codes';
import { hasShortYear, readDate } from '../cells/dates';
import { quoted, type Row, textOf } from '../grids/grid';
import { MAX_PROBLEMS, type Understanding } from '../source';
import { Conventions } from './conventions';
import type { Findings } from './findings';
import type { Layout } from './layout';
import { isTotal, repeatsHeader, sortOfNote } from './notes';
import type { Request } from './request';
import { Tally } from './tally';

/** Turns the rows of one file into clean cells, and accounts for every row that it does not. */
export class RowReader {
  readonly tally = new Tally();
  readonly conventions: Conventions;
  private readonly constants: Cells;
  /** Rows that are a footer, unless data follows them. */
  private readonly prose: { row: Row; cause: string }[] = [];
  private readonly warned = new Set<string>();
  /** A row that has lost a cell would put an unused figure under one of our headings. */
  private readonly shiftable: boolean;

  constructor(
    readonly file: string,
    readonly layout: Layout,
    private readonly request: Request,
    private readonly findings: Findings,
  ) {
    this.conventions = new Conventions(file, layout, request.options, findings.warn);
    this.constants = { ...layout.implied, ...request.set };
    this.shiftable = layout.grid.delimiter !== undefined && layout.places.length < layout.edge;
  }

  /** Nothing for a row that is skipped or bad. */
  read(row: Row): Cells | undefined {
    const { layout, tally } = this;
    if (layout.places.every(({ at }) => textOf(row.cells[at]) === '') && !row.fault) {
      if (row.cells.some((cell) => cell !== '')) tally.skip('outside the table');
      return undefined;
    }
    const cells: Record<string, string | undefined> = { ...this.constants };
    const causes: string[] = [];
    let missing = 0;
    for (const { column, at } of layout.places) {
      const { name } = column;
      const text = unguarded(row.cells[at]);
      if (text === '' || saysMissing(text, column)) {
        if (text !== '') missing++;
        const written = at < row.cells.length || !layout.grid.delimiter;
        const mayLack = column.optional || (this.request.prices && name === 'close' && written);
        if (!mayLack && cells[name] === undefined) causes.push(`${name} is missing`);
        continue;
      }
      const value = readCell(row.cells[at]!, column, this.conventions);
      if (typeof value !== 'string') causes.push(value.cause);
      else if (value === (cells[name] ??= value)) this.remarkOn(text, column.type, row);
      else causes.push(`${name} is ${value}, but the options give every row ${cells[name]}`);
    }
    const cause = row.fault ?? this.misshapen(row) ?? causes.join('; ');
    const total = cells.code !== undefined && isTotal(cells.code);
    if (((cause || total) && this.setAside(row, cause)) || this.isHeader(row)) return undefined;
    tally.lastRow = row.number;
    if (cause) return this.refuse(row, cause);
    if (!this.request.prices || cells.close !== undefined) tally.missing += missing;
    return cells;
  }

  refuse(row: Row, cause: string): undefined {
    this.findings.fault({ file: this.file, row: row.number }, cause);
  }

  /** Call after the last row. */
  finish(): Understanding {
    const { file, layout, tally } = this;
    for (const { row, cause } of this.prose) {
      if (row.number < tally.lastRow) this.refuse(row, cause);
      else this.skipNote(row);
    }
    const columns: Record<string, string> = {};
    for (const { column } of this.request.wanted) {
      const constant = this.constants[column.name];
      const place = layout.places.find((each) => each.column === column);
      if (place) columns[column.name] = place.heading;
      else if (constant !== undefined) columns[column.name] = `(${constant} for every row)`;
    }
    const { dateOrder, decimalMark } = this.conventions;
    return {
      file,
      form: layout.grid.form() + (decimalMark === 'comma' ? ', decimal commas' : ''),
      columns,
      ignored: layout.headings.filter(
        (heading, at) => heading !== '' && !layout.places.some((place) => place.at === at),
      ),
      ...(tally.from && { dateOrder: dateOrder ?? 'unambiguous', from: tally.from }),
      ...(tally.through && { through: tally.through }),
      taken: tally.taken,
      missing: tally.missing,
      skipped: tally.skipped,
    };
  }

  private misshapen({ cells }: Row): string | undefined {
    const { edge, width, places, grid } = this.layout;
    if (!grid.delimiter) return undefined;
    const splitNumber = (): boolean =>
      grid.delimiter === ',' &&
      places.some(
        ({ column, at }) => isNumeric(column) && /^\$?\d+,\d/.test(cells.slice(at, at + 2).join()),
      );
    if (cells[edge] || (cells.length > width && cells.at(-1) === '' && splitNumber())) {
      return `there are more cells than headings; give each column a heading, and put quotation marks around a value that holds ${quoted(grid.delimiter)}`;
    }
    const short = this.shiftable && cells.length < Math.min(width, edge);
    return short ? `there are ${cells.length} cells, where other rows have ${width}` : undefined;
  }

  private isHeader(row: Row): boolean {
    const [{ at, heading }] = this.layout.places as [Layout['places'][number]];
    const repeated =
      textOf(row.cells[at]).length === heading.length && repeatsHeader(row, this.layout);
    if (repeated) this.tally.skip('repeated header');
    return repeated;
  }

  private setAside(row: Row, cause: string): boolean {
    const sort = row.cells.join().includes('\n') ? undefined : sortOfNote(row, this.layout);
    if (repeatsHeader(row, this.layout)) this.tally.skip('repeated header');
    else if (sort === 'note') this.skipNote(row);
    else if (sort === 'prose' && this.prose.length < MAX_PROBLEMS) this.prose.push({ row, cause });
    else return false;
    return true;
  }

  private skipNote(row: Row): void {
    this.tally.skip('note or total');
    if (this.tally.skipped['note or total']! > 5) return;
    const text = quoted(row.cells.map(textOf).filter(Boolean).join(', '));
    this.findings.warn(`${this.file}, row ${row.number}: left out ${text} as a note or a total.`);
  }

  /** Warns of what was read, but perhaps not as it was meant. */
  private remarkOn(text: string, type: string, row: Row): void {
    if (type === 'code' && text.length > 3 && hasAmericanMark(text)) {
      this.findings.warn('Codes marked as American, such as AAPL.US, were read without the mark.');
    }
    if (type !== 'date') return;
    if (hasShortYear(text)) this.warnOnce(row, text, 'was read with its two-digit year last.');
    const time = text.includes(':') && readDate(text, this.conventions.dateOrder ?? 'day-first');
    if (time && /^1[34]:00:00$/.test(time.localTime ?? '')) this.warnOnce(row, text, UTC_SHIFT);
  }

  private warnOnce(row: Row, text: string, warning: string): void {
    if (this.warned.has(warning)) return;
    this.warned.add(warning);
    this.findings.warn(`${this.file}, row ${row.number}: ${quoted(text)} ${warning}`);
  }
}

const UTC_SHIFT =
  'has no time zone. 13:00 and 14:00 in UTC are midnight in Sydney, so these stamps may be in UTC, and each a day before its trading day. If so, write Z after each time, or export the file again in Sydney time.';
