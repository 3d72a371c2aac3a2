import type { Cells } from '../../../../domain/market/column';
import { readCell, saysMissing, unguarded } from '../cells/cell';
import { shifted } from '../cells/numbers';
import { quoted, type Row, textOf } from '../grids/grid';
import { MAX_PROBLEMS } from '../../../../projections/recording/facts/reported-rows';
import type { DetectedLayout } from '../source';
import { Conventions } from './conventions';
import { Doubts } from './doubts';
import type { Findings } from './findings';
import type { Layout } from './layout';
import { isTotal, repeatsHeader, sortOfNote } from './notes';
import type { Request } from './request';
import { misshapen } from './row-shape';
import { Tally } from './tally';

interface Parsed {
  readonly cells: Cells;
  /** Empty for a good row. */
  readonly cause: string;
  readonly missing: number;
}

const NOTE = 'note or total';
const QUOTED_NOTES = 5;

/** Turns the rows of one file into clean cells, and accounts for every row that it does not. */
export class RowReader {
  readonly tally = new Tally();
  readonly conventions: Conventions;
  private readonly doubts: Doubts;
  private readonly constants: Cells;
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
    this.constants = { ...layout.implied, ...request.set };
  }

  /** Nothing for a row that is skipped or bad. */
  read(row: Row): Cells | undefined {
    const { layout, tally } = this;
    if (row.number === layout.row || row.cells.every((cell) => cell === '')) return undefined;
    if (row.number < layout.row) return this.readTitle(row);
    if (!row.fault && layout.places.every(({ at }) => textOf(row.cells[at]) === '')) {
      return tally.skip('outside the table');
    }
    if (repeatsHeader(row, layout)) return tally.skip('repeated header');
    const { cells, cause, missing } = this.parse(row);
    if (isTotal(cells.code)) return this.skipNote(row);
    if (cause && this.setAside(row, cause)) return undefined;
    tally.lastRow = row.number;
    if (cause) return this.refuse(row, cause);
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

  private parse(row: Row): Parsed {
    const { layout, conventions } = this;
    const cells: Record<string, string | undefined> = { ...this.constants };
    const causes: string[] = [];
    let missing = 0;
    for (const { column, at, unit } of layout.places) {
      const { name } = column;
      const text = unguarded(row.cells[at]);
      if (text === '' || saysMissing(text, column)) {
        if (text !== '' && column.optional) missing++;
        const written = at < row.cells.length || !layout.grid.delimiter;
        const mayLack = column.optional || (this.request.prices && name === 'close' && written);
        if (!mayLack && cells[name] === undefined) causes.push(`${name} is missing`);
        continue;
      }
      let value = readCell(row.cells[at]!, column, conventions);
      if (typeof value !== 'string') {
        causes.push(value.cause);
        continue;
      }
      if (unit && conventions.isIn(unit, text)) value = shifted(value, unit.power);
      if (value === (cells[name] ??= value)) this.doubts.consider(text, column, row.number);
      else causes.push(`${name} is ${value}, but the options give every row ${cells[name]}`);
    }
    return { cells, missing, cause: row.fault ?? misshapen(row, layout) ?? causes.join('; ') };
  }

  /** Sorting a whole file moves its header down among the data. */
  private readTitle(row: Row): undefined {
    const { places } = this.layout;
    const telling = places.some(({ column }) => column.type === 'date' && !column.optional)
      ? places.length > 1
      : places.some(
          ({ column, at }) => column.type === 'code' && SHORT_CODE.test(textOf(row.cells[at])),
        );
    const { cells, cause } = this.parse(row);
    if (!telling || cause || (this.request.prices && !cells.close)) return this.tally.skip('title');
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
    this.tally.skip(NOTE);
    if (this.tally.skipped[NOTE]! > QUOTED_NOTES) return;
    const text = quoted(row.cells.map(textOf).filter(Boolean).join(', '));
    this.findings.warn(`${this.file}, row ${row.number}: left out ${text} as a note or a total.`);
  }
}

const SHORT_CODE = /^(?!ASX$|\d{4}$)[A-Z\d]{3,4}$/;
