import type { SavedText } from '../files/text';
import { CsvCursor } from './csv-cursor';
import type { Grid, Row, Shortcut } from './grid';

const DELIMITERS = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', '|': 'bars' };

/** The text split at each delimiter in turn. The one under which a header appears is right. */
export function textGrids(name: string, text: SavedText): Grid[] {
  return Object.entries(DELIMITERS).map(([delimiter, plural]) => ({
    delimiter,
    form: () => ['CSV', plural, text.encoding ?? 'UTF-8'].join(', '),
    async *rows(shortcut) {
      const cursor = new CsvCursor(name, delimiter.charCodeAt(0));
      for await (const chunk of text.chunks()) {
        cursor.append(chunk);
        yield rowsAt(cursor, shortcut);
      }
      cursor.end();
      yield rowsAt(cursor, shortcut);
    },
  }));
}

function* rowsAt(cursor: CsvCursor, shortcut?: Shortcut): Generator<Row> {
  for (;;) {
    shortcut?.(cursor);
    const row = cursor.next();
    if (!row) return;
    yield row;
  }
}
