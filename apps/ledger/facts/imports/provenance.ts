import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { PRICES } from '../../../../domain/catalogue/fact-kinds';
import { draft, type Position } from '../../../../domain/event';
import { paperAttached } from '../../../../domain/governance/events/meetings';
import type { SourceFile, TableRead } from '../../../../domain/source-file';
import { Refusal } from '../../../../domain/refusal';
import type { Imported } from '../../../../projections/recording/facts/check-import';
import type { LedgerTransaction } from '../../core/ledger-transaction';
import { diskFile, stampOf, statOf } from '../../intake/files/disk';
import { inMib, LIMITS, overLimit } from '../../intake/limits';
import type { DetectedLayout, Source } from '../../intake/source';
import { MAX_KEPT_BYTES, paperKey } from '../../store/papers';
import type { ImportFiles } from './import-files';

const DEFINITIONS = 'definitions';

/** A file whose bytes were the same after it was read as before. */
export interface ReadFile extends Pick<SourceFile, 'kind' | 'bytes' | 'sha256'> {
  /** What its sender calls it. */
  readonly name: string;
  /** Held only if it is to be kept. */
  readonly content: Buffer | undefined;
}

/** Looks at an import's files again once they have been read, as one may still have been arriving. */
export async function confirmFiles({
  files,
  definitions,
  options,
}: ImportFiles): Promise<ReadFile[]> {
  const kinds: [string, readonly Source[]][] = Object.entries(files);
  if (definitions) kinds.unshift([DEFINITIONS, [definitions]]);
  const confirmed: ReadFile[] = [];
  let held = 0;
  for (const [kind, sources] of kinds) {
    for (const source of sources) {
      const { name, sha256, stamp } = source;
      if (!sha256) continue;
      if (stamp && !options?.keep && stamp === stampOf(source)) {
        confirmed.push({ name, kind, bytes: statOf(source).size, sha256, content: undefined });
        continue;
      }
      const [hash, chunks] = [createHash('sha256'), [] as Buffer[]];
      let bytes = 0;
      for await (const chunk of (await diskFile(source)).chunks()) {
        hash.update(chunk);
        bytes += chunk.length;
        if (!options?.keep) continue;
        chunks.push(chunk);
        held += chunk.length;
        if (bytes > MAX_KEPT_BYTES || held > LIMITS.heldBytes) throw tooLargeToKeep(name);
      }
      if (hash.digest('hex') !== sha256) {
        throw new Refusal('file-damaged', `${name} changed while it was being read.`, {
          remedy: 'Import it once it is complete. Nothing was recorded.',
        });
      }
      const content = options?.keep ? Buffer.concat(chunks) : undefined;
      confirmed.push({ name, kind, bytes, sha256, content });
    }
  }
  return confirmed;
}

const tooLargeToKeep = (name: string): Refusal =>
  overLimit(
    `${name} cannot be kept: an import keeps ${inMib(MAX_KEPT_BYTES)} of a file, and ${inMib(LIMITS.heldBytes)} in all.`,
    'Compress it with gzip, or import it without keeping it.',
  );

/** Says of each file how it was read, and which events it gave. `defined` are those of the definitions. */
export function describeFiles(
  files: readonly ReadFile[],
  layouts: ReadonlyMap<string, readonly DetectedLayout[]>,
  { rows, days }: Imported,
  defined: readonly Position[],
): SourceFile[] {
  const found = new Map(
    files.map(({ kind, name }) => [
      `${kind} ${name}`,
      { tables: [] as TableRead[], events: [] as Position[] },
    ]),
  );
  // A table in an archive or a workbook is named by its file and then its part.
  const ownerOf = (kind: string, table: string): [TableRead[], Position[], string] | [] => {
    for (let end = table.length; end > 0; end--) {
      const owner = found.get(`${kind} ${table.slice(0, end)}`);
      if (owner) return [owner.tables, owner.events, table.slice(end).replace(/^[/,\s]+/, '')];
    }
    return [];
  };
  for (const [kind, ofKind] of layouts) {
    for (const { file, form, columns, named, dateOrder, from, through, taken } of ofKind) {
      const [tables, , part] = ownerOf(kind, file);
      const code = named.includes('code') ? /^\((\S+) /.exec(columns.code!)?.[1] : undefined;
      tables?.push({
        part: part || undefined,
        form,
        columns,
        code,
        dateOrder,
        from,
        through,
        rows: taken,
      });
    }
  }
  for (const { event, origin, kind } of rows)
    ownerOf(kind.name, origin.file)[1]?.push(event.position);

  const priced = [...days];
  return files.map(({ name, kind, bytes, sha256 }) => {
    const { tables, events } = found.get(`${kind} ${name}`)!;
    const spanned = (): Position[] =>
      priced.flatMap(([position, { date }]) =>
        tables.some(({ from, through }) => from && from <= date && date <= through!)
          ? position
          : [],
      );
    const positions = kind === DEFINITIONS ? defined : kind === PRICES ? spanned() : events;
    return { name: basename(name), kind, bytes, sha256, tables, events: rangesOf(positions) };
  });
}

function rangesOf(ascending: readonly Position[]): [Position, Position][] {
  const ranges: [Position, Position][] = [];
  for (const position of ascending) {
    const last = ranges.at(-1);
    if (last?.[1] === position - 1) last[1] = position;
    else ranges.push([position, position]);
  }
  return ranges;
}

/** Keeps files as papers, so that they go into audit packs and are checked with them. */
export async function keepFiles(
  transaction: LedgerTransaction,
  files: readonly ReadFile[],
): Promise<void> {
  if (!files.some(({ content }) => content)) return;
  const kept = new Set(transaction.book.eventsOf(paperAttached).map(({ data }) => data.sha256));
  for (const { name, bytes, sha256, content } of files) {
    if (!content || kept.has(sha256)) continue;
    kept.add(sha256);
    if (!transaction.dryRun) await transaction.blobs.put(paperKey(sha256), content);
    const paper = { sha256, name: basename(name), bytes };
    transaction.emit(draft(paperAttached, { date: transaction.today }, paper));
  }
}
