import { withDatesSettled } from './documents/document-dates';
import { parseDocument } from './documents/parse-document';
import { diskFile } from './files/disk';
import { empty, wholeOf } from './files/saved-file';
import { SavedText } from './files/text';
import { LIMITS } from './limits';
import type { IntakeOptions, Source } from './source';

export { parseDocument };

/** Reads a YAML or JSON file, in any encoding that a table may have. */
export async function readDocument(
  source: Source,
  options: IntakeOptions = {},
  warn: (warning: string) => void = () => {},
): Promise<unknown> {
  const text = new SavedText(await diskFile(source), options.encoding);
  const file = { name: source.name, chunks: () => text.chunks() };
  const document = parseDocument(String(await wholeOf(file, LIMITS.documentBytes)), source.name);
  if (document === null) throw empty(source.name);
  return withDatesSettled(document, source.name, options.dateOrder, warn);
}
