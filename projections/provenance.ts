import type { Position, Recorded } from '../domain/event';
import type { SourceFile } from '../domain/source-file';
import { plural } from '../domain/wording';
import type { Book } from './book';

/** The files that an event was read from. `codes` narrow a day's closes to those securities'. */
export function sourceFilesOf(
  book: Book,
  position: Position,
  codes?: readonly (string | undefined)[],
): SourceFile[] {
  const { files = [] } = book.event(book.event(position).cause.first).cause.provenance ?? {};
  return files.filter(
    ({ events, tables }) =>
      events.some(([first, last]) => first <= position && position <= last) &&
      (!codes || tables.length === 0 || tables.some(({ code }) => !code || codes.includes(code))),
  );
}

/** The first event of each command that has files behind it, latest first. */
export function* importsIn(book: Book): Iterable<Recorded> {
  for (let end = book.head; end > 0;) {
    const first = book.event(book.event(end).cause.first);
    if (first.cause.provenance) yield first;
    end = first.position - 1;
  }
}

export function howRead({ tables }: SourceFile): string {
  const ways = tables.map(({ form, columns, dateOrder }) => {
    const mapped = Object.entries(columns).map(([ours, theirs]) =>
      ours === theirs ? ours : `${ours} = ${theirs}`,
    );
    return `${form}; columns ${mapped.join(', ')}${dateOrder ? `; dates ${dateOrder}` : ''}`;
  });
  const [first = '', ...others] = new Set(ways);
  return others.length > 0 ? `${first}; and ${plural(others.length, 'other layout')}` : first;
}

export const describeSource = (file: SourceFile): string =>
  [`${file.name}, of ${plural(file.bytes, 'byte')} with the SHA-256 ${file.sha256}`, howRead(file)]
    .filter(Boolean)
    .join(', read as ');
