import type { Cells } from '../../../../domain/market/column';
import { quoted, type Row, textOf } from '../grids/grid';
import { MAX_PROBLEMS } from '../../../../projections/recording/facts/reported-rows';
import type { DetectedLayout } from '../source';
import { Conventions } from './conventions';
import { Doubts } from './doubts';
import type { Findings } from './findings';
import { cashLinesUnder } from './fund-holdings';
import type { Layout } from './layout';
import { isTotal, repeatsHeader, sortOfNote } from './notes';
import { parseRow, type RowReading } from './parse-row';
import type { Request } from './request';
import { Tally } from './tally';
import { isTitle } from './titles';

const NOTE = 'note or total';
const CASH = 'cash or derivative';
const QUOTED_NOTES = 5;

/** Turns the rows of one file into clean cells, and accounts for every row that it does not. */
export class RowReader {
  readonly tally = new Tally();
  readonly conventions: Conventions;
  private readonly doubts: Doubts;
  private readonly reading: RowReading;
  private readonly isCashLine: (row: Row) => boolean;
  /** Rows that are a footer, unless data follows them. */
  private readonly prose: { row: Row; cause: string }[] = [];

  constructor(
    readonly file: string,
    readonly layout: Layout,
    private readonly request: Request,
    private readonly findings: Findings,
  ) {
    this.conventions = new Conventions(file, layout, request.options, findings.warn);
    this.doubts = new Doubts(file, findings.warn);
    const { conventions, doubts } = this;
    const constants = { ...layout.implied, ...request.set };
    this.reading = { layout, request, constants, conventions, doubts };
    this.isCashLine = cashLinesUnder(layout);
  }

  /** Nothing for a row that is skipped or bad. */
  read(row: Row): Cells | undefined {
    const { layout, tally } = this;
    if (row.number === layout.row || row.cells.every((cell) => cell === '')) return undefined;
    if (row.number < layout.row) return this.readTitle(row);
    if (this.isCashLine(row)) return this.skipAs(CASH, 'cash or a derivative', row);
    if (!row.fault && layout.places.every(({ at }) => textOf(row.cells[at]) === '')) {
      return tally.skip('outside the table');
    }
    if (repeatsHeader(row, layout)) return tally.skip('repeated header');
    const { cells, cause, missing, unstated } = parseRow(row, this.reading);
    if (isTotal(cells.code)) return this.skipNote(row);
    if (cause && this.setAside(row, cause)) return undefined;
    tally.lastRow = row.number;
    if (cause) return this.refuse(row, cause);
    if (unstated) return this.skipAs(unstated, unstated, row);
    this.doubts.considerLength(row, layout.width);
    if (!this.request.prices || cells.close !== undefined) tally.missing += missing;
    return cells;
  }

  refuse(row: Row, cause: string): undefined {
    this.findings.fault({ file: this.file, row: row.number }, cause);
  }

  /** Call after the last row. */
  finish(): DetectedLayout {
    const { file, layout, tally } = this;
    for (const { row, cause } of this.prose) {
      if (row.number < tally.lastRow) this.refuse(row, cause);
      else this.skipNote(row);
    }
    const columns: Record<string, string> = {};
    for (const { column } of this.request.wanted) {
      const constant = this.reading.constants[column.name];
      const place = layout.places.find((each) => each.column === column);
      if (place) columns[column.name] = place.heading;
      else if (constant !== undefined) columns[column.name] = `(${constant} for every row)`;
    }
    const { dateOrder, decimalMark } = this.conventions;
    return {
      file,
      form: layout.grid.form() + (decimalMark === 'comma' ? ', decimal commas' : ''),
      columns,
      named: Object.keys(layout.implied),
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

  /** Sorting a whole file moves its header down among the data. */
  private readTitle(row: Row): undefined {
    const { places } = this.layout;
    const telling = places.some(({ column }) => column.type === 'date' && !column.optional)
      ? places.length > 1
      : places.some(
          ({ column, at }) => column.type === 'code' && SHORT_CODE.test(textOf(row.cells[at])),
        );
    const { cells, cause } = parseRow(row, this.reading);
    if (!telling || cause || isTitle(row, this.layout) || (this.request.prices && !cells.close))
      return this.tally.skip('title');
    return this.refuse(row, `this is data, but the header is below it, in row ${this.layout.row}`);
  }

  private setAside(row: Row, cause: string): boolean {
    const sort = sortOfNote(row, this.layout);
    if (sort === 'note') this.skipNote(row);
    else if (sort === 'prose' && this.prose.length < MAX_PROBLEMS) this.prose.push({ row, cause });
    else return false;
    return true;
  }

  private skipNote(row: Row): undefined {
    return this.skipAs(NOTE, 'a note or a total', row);
  }

  private skipAs(reason: string, inWords: string, row: Row): undefined {
    this.tally.skip(reason);
    if (this.tally.skipped[reason]! > QUOTED_NOTES) return;
    const text = quoted(row.cells.map(textOf).filter(Boolean).join(', '));
    this.findings.warn(`${this.file}, row ${row.number}: left out ${text} as ${inWords}.`);
  }
}

const SHORT_CODE = /^(?!ASX$|\d{4}$)[A-Z\d]{3,4}$/;
