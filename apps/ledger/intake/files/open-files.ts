import { join } from 'node:path';
import { Refusal } from '../../../../domain/refusal';
import { LIMITS, overLimit } from '../limits';
import { count } from '../../../../domain/wording';
import type { Source } from '../source';
import { diskFile, namesIn, statOf } from './disk';
import { empty, openingOf, type SavedFile } from './saved-file';
import type { Archive } from './zip';

/** A file that holds one table: text, or the archive that a workbook is. */
export type TableFile =
  | { readonly name: string; readonly text: SavedFile }
  | { readonly name: string; readonly workbook: Archive };

/** A file on disk, with the bytes by which progress is measured. */
export interface Listed extends Source {
  readonly bytes: number;
}

type Warn = (warning: string) => void;

const FOLDER_DEPTH = 16;
/** Hidden files, lock files of open workbooks, and what file browsers leave behind. */
const LITTER = /(^|\/)(\.|~\$|__MACOSX|thumbs\.db$|desktop\.ini$)/i;
const NOT_DATA =
  /(^|\/)(readme|licen[cs]e|notes)(\.txt)?$|\.(md|pdf|docx?|html?|png|jpe?g|ya?ml|json|log|bak|py|sh|url)$/i;

const OTHER_FORMS: readonly [RegExp, string][] = [
  [/^\xd0\xcf.\xe0\xa1\xb1/, 'an old .xls workbook, or a workbook with a password'],
  [/^%PDF/, 'a PDF document'],
  [
    /^(7z\xbc\xaf|Rar!|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|[^]{257}ustar)/,
    'an archive, but not zip',
  ],
  [/^(\xef\xbb\xbf)?\s*<(!doctype|html|\?xml|table)/i, 'a web page or XML'],
];

export const isLitter = (path: string): boolean => LITTER.test(path);

function holdsData(path: string, name: string, warn: Warn): boolean {
  if (isLitter(path)) return false;
  if (NOT_DATA.test(path)) warn(`Left out ${name}, which is not a table.`);
  return !NOT_DATA.test(path);
}

/** The sources, with each folder replaced by its files, in order of name. */
export function listFiles(sources: readonly Source[], warn: Warn): Listed[] {
  const listed: Listed[] = [];
  const visit = (source: Source, depth: number): void => {
    const stats = statOf(source);
    if (!stats.isDirectory()) {
      listed.push({ name: source.name, path: source.path, bytes: stats.size });
      if (listed.length <= LIMITS.files) return;
      throw overLimit(`One import reads at most ${count(LIMITS.files)} files.`);
    }
    if (depth > FOLDER_DEPTH) throw overLimit(`${source.name} lies too many folders deep.`);
    const before = listed.length;
    for (const entry of namesIn(source)) {
      const name = join(source.name, entry);
      if (holdsData(entry, name, warn)) visit({ name, path: join(source.path, entry) }, depth + 1);
    }
    if (depth === 0 && listed.length === before) throw empty(source.name);
  };
  for (const source of sources) visit(source, 0);
  return listed;
}

/** The tables in a file, which is known by its content and never by its extension. */
export async function* tablesIn(source: Source, warn: Warn): AsyncGenerator<TableFile> {
  yield* unpack(await diskFile(source), 0, warn);
}

async function* unpack(file: SavedFile, depth: number, warn: Warn): AsyncGenerator<TableFile> {
  const { name } = file;
  if (depth > LIMITS.archiveDepth) {
    throw overLimit(`${name} is packed more than ${LIMITS.archiveDepth} deep.`, 'Unpack it first.');
  }
  const opening = (await openingOf(file)).toString('latin1', 0, 512);
  if (opening.startsWith('\x1f\x8b')) {
    const { gunzipped } = await import('./gzip');
    yield* unpack(gunzipped(file), depth + 1, warn);
  } else if (opening.startsWith('PK\x03\x04') || opening.startsWith('PK\x05\x06')) {
    const { openZip } = await import('./zip');
    const archive = await openZip(file);
    try {
      if (archive.members.has('xl/workbook.xml')) yield { name, workbook: archive };
      else for (const each of dataIn(archive, name, warn)) yield* unpack(each, depth + 1, warn);
    } finally {
      archive.close();
    }
  } else {
    const [, form] = OTHER_FORMS.find(([pattern]) => pattern.test(opening)) ?? [];
    if (form) throw unknownForm(name, form);
    yield { name, text: file };
  }
}

function dataIn({ members }: Archive, name: string, warn: Warn): SavedFile[] {
  if (members.has('mimetype') || members.has('[Content_Types].xml')) {
    throw unknownForm(name, 'an office document other than an xlsx workbook');
  }
  const paths = [...members.keys()].sort();
  const data = paths.filter((path) =>
    holdsData(path.replace(/^\.\//, ''), `${name}/${path}`, warn),
  );
  if (data.length === 0) throw empty(name);
  return data.map((path) => members.get(path)!);
}

const unknownForm = (name: string, form: string): Refusal =>
  new Refusal('file-form-unknown', `${name} is ${form}.`, {
    remedy: 'Save the table as CSV or as an xlsx workbook.',
  });
