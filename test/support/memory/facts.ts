import { parse } from 'csv-parse/sync';
import { FACT_KINDS, factKindNamed, PRICES } from '../../../domain/catalogue/fact-kinds';
import { Decimal } from '../../../domain/decimal';
import { type CloseRow, toColumns } from '../../../domain/market/closes';
import type { Column } from '../../../domain/market/column';
import type { FactKind } from '../../../domain/market/facts/fact-kind';
import type { Correction } from '../../../domain/event';
import { type ReportedFacts, recordFacts } from '../../../projections/recording/facts/record-facts';
import type { PriceDay, SourceRow } from '../../../projections/recording/facts/reported-rows';
import type { Work } from './commands';

type Row = Record<string, string | number | undefined>;

/** By kind: rows, or CSV under the product's own headings. Indentation is dropped. */
export type Facts = Record<string, string | Row[]>;

/** Facts as intake hands them on. Only tidy input is read: guessing at files is intake's job. */
function reported(facts: Facts): ReportedFacts {
  for (const name of Object.keys(facts)) if (name !== PRICES) factKindNamed(name);
  return {
    tables: FACT_KINDS.filter(({ name }) => name in facts).map((kind) => ({
      kind,
      rows: rowsOf(facts[kind.name]!).map((row, at) => sourceRow(kind, row, at + 2)),
    })),
    days: facts[PRICES] === undefined ? undefined : priceDays(rowsOf(facts[PRICES])),
  };
}

function rowsOf(given: string | Row[]): Row[] {
  if (typeof given !== 'string') return given;
  const lines = given.trim().split(/\s*\n\s*/);
  const [header, ...rows]: string[][] = given.includes('"')
    ? parse(lines.join('\n'), { relaxColumnCount: true })
    : lines.map((line) => line.split(','));
  return rows.map((cells) => {
    const row: Row = {};
    for (let at = 0; at < cells.length; at++) row[header![at]!] = cells[at];
    return row;
  });
}

function sourceRow({ name: kind, columns }: FactKind, given: Row, row: number): SourceRow {
  const cells: Record<string, string> = {};
  for (const [name, cell = ''] of Object.entries(given)) {
    const column = columns.find((each) => each.name === name);
    if (!column) throw new Error(`${kind} has no column ${name}`);
    if (cell !== '') cells[name] = tidied(String(cell), column);
  }
  const missing = columns.find(({ name, optional }) => !optional && !(name in cells));
  if (missing) throw new Error(`Row ${row} of ${kind} has no ${missing.name}`);
  return { file: `${kind}.csv`, row, cells };
}

function tidied(cell: string, { type }: Column): string {
  if (type === 'word') return cell.toLowerCase().replaceAll(' ', '-');
  return ['decimal', 'percent', 'fraction'].includes(type) ? figure(cell)! : cell;
}

function figure(cell: Row[string] = ''): string | undefined {
  const text = String(cell);
  if (text === '') return undefined;
  return /^(0|[1-9]\d*)(\.\d*[1-9])?$/.test(text) ? text : new Decimal(text).toString();
}

function priceDays(rows: Row[]): PriceDay[] {
  const days = new Map<string, Map<string, CloseRow & { row: number }>>();
  rows.forEach(({ date, code, close, volume, value }: any, at) => {
    let day = days.get(date);
    if (!day) days.set(date, (day = new Map()));
    if (day.has(code) || !(close > 0)) throw new Error(`${code} needs one close on ${date}`);
    const row = at + 2;
    day.set(code, {
      code,
      close: figure(close)!,
      volume: figure(volume),
      value: figure(value),
      row,
    });
  });
  return [...days.keys()].sort().map((date) => {
    const day = days.get(date)!;
    const closes = toColumns(day.values());
    const origin = (code = '') => ({
      file: 'prices.csv',
      row: (day.get(code) ?? day.values().next().value!).row,
    });
    return { date, count: day.size, closes: () => closes, origin };
  });
}

/** The work of one import. */
export const facts =
  (given: Facts, correction?: Correction): Work =>
  (transaction) => {
    transaction.command = 'import';
    const tallies = recordFacts(transaction, { ...reported(given), correction });
    return { summary: '', details: { kinds: Object.fromEntries(tallies) } };
  };
