import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { readPrices } from '../../../../apps/ledger/intake/read-prices';
import { readTable } from '../../../../apps/ledger/intake/read-table';
import type { IntakeOptions, PriceReading } from '../../../../apps/ledger/intake/source';
import { toRows } from '../../../../domain/market/closes';
import { CODE, type Column, DATE } from '../../../../domain/market/column';
import { scratch } from '../../../support/scratch';

export type Files = string | Uint8Array | Record<string, string | Uint8Array>;

export const DIVIDENDS: Column[] = [
  DATE,
  CODE,
  { name: 'amount', type: 'decimal' },
  { name: 'franking', type: 'percent', optional: true },
  { name: 'paid', type: 'date', optional: true },
];
export const SECURITIES: Column[] = [CODE, { name: 'name', type: 'text' }];

/** Writes the files, and names each one, or the folder that it is in. */
export function sourcesOf(files: Files) {
  const named =
    typeof files === 'string' || ArrayBuffer.isView(files) ? { 'data.csv': files } : files;
  const folder = scratch(named as Record<string, string>);
  const names = new Set(Object.keys(named).map((name) => name.split('/')[0]));
  return [...names].map((name) => ({ name, path: join(folder, name) }));
}

export const linesOf = ({ days }: PriceReading) =>
  days.flatMap((day) =>
    toRows(day.closes()).map((row) => [day.date, ...Object.values(row)].join(' ').trim()),
  );

export async function prices(files: Files, options: IntakeOptions = {}) {
  const reading = await readPrices(sourcesOf(files), options);
  return { ...reading, lines: linesOf(reading), faults: faultsOf(reading) };
}

export async function table(columns: Column[], files: Files, options: IntakeOptions = {}) {
  const reading = await readTable(sourcesOf(files), columns, options);
  const lines = reading.rows.map(({ cells }) =>
    columns.flatMap(({ name }) => cells[name] ?? []).join(' '),
  );
  return { ...reading, lines, faults: faultsOf(reading) };
}

const faultsOf = ({ problems }: Pick<PriceReading, 'problems'>) =>
  problems.map(({ row, message }) => `${row}: ${message}`);

/** The code, message and remedy of the refusal that the work must end in. */
export const refusalOf = (work: Promise<unknown>) =>
  work.then(
    () => 'not refused',
    (error) => `${error.code}: ${error.message} ${error.details?.remedy}`,
  );

export const zipOf = (files: Record<string, string | Uint8Array>, level: 0 | 6 = 6) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(files).map(([name, content]) => [
          name,
          typeof content === 'string' ? strToU8(content) : content,
        ]),
      ),
      { level },
    ),
  );

const STYLES = { date: 1, percent: 2, 'custom-date': 3, money: 4 };

/** Text, a number, or a stored number with its format. An object is a cell's own XML. */
export type SheetCell = string | number | [keyof typeof STYLES, number | string] | { xml: string };

/** A workbook as a spreadsheet saves it. A sheet whose name starts with `_` is hidden. */
export function workbookOf(sheets: Record<string, SheetCell[][]>, from1904 = false) {
  const texts: string[] = [];
  const cellXml = (cell: SheetCell, address: string) => {
    if (cell === '') return '';
    if (typeof cell === 'number') return `<c r="${address}"><v>${cell}</v></c>`;
    if (Array.isArray(cell))
      return `<c r="${address}" s="${STYLES[cell[0]]}"><v>${cell[1]}</v></c>`;
    if (typeof cell === 'object') return `<c r="${address}" ${cell.xml}</c>`;
    return `<c r="${address}" t="s"><v>${texts.push(cell.replaceAll('&', '&amp;')) - 1}</v></c>`;
  };
  const rowXml = (cells: SheetCell[], at: number) =>
    `<row r="${at + 1}">${cells.map((cell, nth) => cellXml(cell, `${'ABCDEFGHIJKL'[nth]}${at + 1}`)).join('')}</row>`;
  const names = Object.keys(sheets);
  const parts = names.map((name, nth) => [
    `xl/worksheets/sheet${nth}.xml`,
    `<worksheet><sheetData>${sheets[name].map(rowXml).join('')}</sheetData></worksheet>`,
  ]);
  return zipOf({
    ...Object.fromEntries(parts),
    'xl/workbook.xml': `<workbook><workbookPr date1904="${Number(from1904)}"/><sheets>${names.map((name, nth) => `<sheet name="${name}" r:id="r${nth}"${name.startsWith('_') ? ' state="hidden"' : ''}/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, nth) => `<Relationship Id="r${nth}" Target="worksheets/sheet${nth}.xml"/>`).join('')}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${texts.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[$-C09]d\\ mmm\\ yyyy"/><numFmt numFmtId="165" formatCode="[Red]#,##0.00&quot; aud&quot;"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="9"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>',
  });
}
