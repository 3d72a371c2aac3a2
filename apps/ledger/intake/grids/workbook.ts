import { posix } from 'node:path';
import { Refusal } from '../../../../domain/refusal';
import { damaged } from '../files/saved-file';
import type { Archive } from '../files/zip';
import { type Grid, quoted } from './grid';
import { type Book, type NumberStyle, sheetRows, unescaped } from './worksheet';
import { readXml } from './xml';

interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  readonly relation: string | undefined;
}

/**
 * The chosen sheet of an xlsx workbook, or else all its visible ones. The number formats are read
 * too, because only they tell a date from a count of days, and 100% from 1.
 */
export async function workbookGrids(file: string, zip: Archive, choice?: string): Promise<Grid[]> {
  const sheets: Sheet[] = [];
  let from1904 = false;
  await readXml(zip.members.get('xl/workbook.xml'), {
    open(element, { name = '', state = 'visible', date1904 = '', ...others }) {
      if (element === 'workbookPr') from1904 ||= /^(1|true)$/.test(date1904);
      if (element !== 'sheet') return;
      const relation = Object.entries(others).find(([key]) => key.endsWith(':id'))?.[1];
      sheets.push({ name, hidden: state !== 'visible', relation });
    },
  });
  const paths = new Map<string | undefined, string>();
  await readXml(zip.members.get('xl/_rels/workbook.xml.rels'), {
    open(_, { Id, Target }) {
      if (Target) paths.set(Id, posix.resolve('/xl', Target).slice(1));
    },
  });
  const book: Book = { from1904, texts: await sharedTexts(zip), styles: await numberStyles(zip) };
  return chosen(file, sheets, choice).map(({ name, relation }) => {
    const part = zip.members.get(paths.get(relation) ?? '');
    if (!part) throw damaged(file, `the sheet ${quoted(name)} is missing`);
    return {
      sheet: name,
      form: () => `workbook, sheet ${quoted(name)}`,
      rows: () => sheetRows({ name: file, chunks: part.chunks }, book),
    };
  });
}

function chosen(file: string, sheets: readonly Sheet[], choice: string | undefined): Sheet[] {
  const visible = sheets.filter((sheet) => !sheet.hidden);
  if (choice === undefined) return visible;
  const sheet =
    sheets.find(({ name }) => name.trim().toLowerCase() === choice.trim().toLowerCase()) ??
    visible[Number(choice) - 1];
  if (sheet) return [sheet];
  throw new Refusal('sheet-unknown', `${file} has no sheet ${quoted(choice)}.`, {
    remedy: `Give --sheet one of ${sheets.map(({ name }) => quoted(name)).join(', ')}.`,
  });
}

async function sharedTexts(zip: Archive): Promise<string[]> {
  const texts: string[] = [];
  let runs = '';
  let phonetic = false;
  await readXml(zip.members.get('xl/sharedStrings.xml'), {
    open(element) {
      if (element === 'si') runs = '';
      if (element === 'rPh') phonetic = true;
    },
    close(element, text) {
      if (element === 'rPh') phonetic = false;
      if (element === 't' && !phonetic) runs += text;
      if (element === 'si') texts.push(unescaped(runs));
    },
  });
  return texts;
}

async function numberStyles(zip: Archive): Promise<NumberStyle[]> {
  const formats = new Map<number, string>();
  const styles: NumberStyle[] = [];
  let section = '';
  await readXml(zip.members.get('xl/styles.xml'), {
    open(element, { numFmtId, formatCode = '' }) {
      const id = Number(numFmtId);
      if (element === 'numFmt' && section === 'numFmts') formats.set(id, formatCode);
      else if (element === 'xf' && section === 'cellXfs') styles.push(styleOf(id, formats.get(id)));
      else if (/^(numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(element)) section = element;
    },
  });
  return styles;
}

/** Formats with no code of their own are built in, and known by their numbers in ECMA-376. */
function styleOf(id: number, code: string | undefined): NumberStyle {
  if (code === undefined) {
    if (id === 9 || id === 10) return 'percent';
    const date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    return date ? 'date' : 'plain';
  }
  const symbols = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  if (symbols.includes('%')) return 'percent';
  return /^[^#0]*(d|y|mmm)/i.test(symbols) && !/standard/i.test(symbols) ? 'date' : 'plain';
}
