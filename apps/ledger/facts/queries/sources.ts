import { paperAttached } from '../../../../domain/governance/events/meetings';
import { INSIDERS } from '../../../../projections/access/require-role';
import { howRead, importsIn } from '../../../../projections/provenance';
import { is } from '../../../../projections/shape';
import { defineTable, type RowOf } from '../../../../projections/table';
import { integer, verbatim } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery } from '../../core/query';

const SOURCES = defineTable('Source', {
  columns: {
    position: is.integer('The first event of its import'),
    recorded: is.moment('When it was imported'),
    actor: is.text('Who imported it'),
    kind: is.text('What it holds'),
    file: is.text('Its name'),
    bytes: is.integer('Its size'),
    sha256: is.text('Its hash, in hexadecimal'),
    kept: is.flag('`attachment` gives the file itself'),
    read: is.text('How it was read'),
  },
});

export const sources = defineQuery({
  summary: 'The files that imports have recorded from, oldest first',
  path: '/sources',
  roles: INSIDERS,
  parameters: {
    file: optional(verbatim, 'Only files with this name or SHA-256 hash'),
    last: optional(integer(1), 'Only so many of the latest imports'),
  },
  table: SOURCES,
  example: '--last 5',
  timeless: true,
  run({ file: asked, last = Infinity }, { view: { book } }) {
    const kept = new Set(book.eventsOf(paperAttached).map(({ data }) => data.sha256));
    const imports: RowOf<typeof SOURCES>[][] = [];
    for (const { position, recordedAt, actor, cause } of importsIn(book)) {
      const rows = cause
        .provenance!.files.filter(({ name, sha256 }) => !asked || [name, sha256].includes(asked))
        .map((file) => {
          const { kind, name, bytes, sha256 } = file;
          const when = { position, recorded: recordedAt, actor: actor.name };
          return {
            ...when,
            kind,
            file: name,
            bytes,
            sha256,
            kept: kept.has(sha256),
            read: howRead(file),
          };
        });
      if (rows.length > 0 && imports.push(rows) >= last) break;
    }
    return SOURCES.of(imports.reverse().flat());
  },
});
