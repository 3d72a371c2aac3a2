import { type Correction, draft, type Recorded } from '../../../domain/event';
import { type Entry, type FactKind, badCell } from '../../../domain/market/facts/fact-kind';
import type { Origin, SourceRow } from './reported-rows';
import { canonicalJson } from '../../../domain/canonical-json';
import type { Transaction } from '../transaction';
import { contradiction, type Faults } from './faults';

export interface Importing {
  readonly transaction: Transaction;
  readonly faults: Faults;
  readonly correction: Correction | undefined;
}

export interface Tally {
  added: number;
  corrected: number;
  /** Already recorded, or repeated within the files. */
  unchanged: number;
}

export interface RecordedRow {
  readonly event: Recorded;
  readonly origin: Origin;
  readonly kind: FactKind;
}

/** Records the rows of one kind that are new. The order of the rows changes nothing. */
export function recordRows(
  importing: Importing,
  kind: FactKind,
  rows: readonly SourceRow[],
): { tally: Tally; recorded: RecordedRow[] } {
  const { transaction, faults, correction } = importing;
  // A row can make several entries. It counts once, under the first of them that changes anything.
  const changed = new Map<Origin, keyof Tally>();
  const recorded: RecordedRow[] = [];

  for (const stage of inStages(kind, rows)) {
    const read = kind.reader(
      transaction.book,
      stage.map(({ cells }) => cells),
    );
    const entries: { entry: Entry; origin: Origin }[] = [];
    for (const origin of stage) {
      const found = faults.attempt(origin, () => read(origin.cells)) ?? [];
      for (const entry of 'type' in found ? [found] : found) entries.push({ entry, origin });
    }
    const seen = new Map<string, { entry: Entry; origin: Origin }>();
    for (const { entry, origin } of entries) {
      const { type, date, family, data } = entry;
      const identity = `${type.type} ${family} ${date} ${type.key!(data)}`;
      const twin = seen.get(identity);
      const before =
        twin?.entry ?? entry.restates ?? transaction.book.table(type, family).find(date, data);
      if (!twin) seen.set(identity, { entry, origin });

      if (entry.warning) transaction.warn(`${origin.file}, row ${origin.row}: ${entry.warning}`);
      if (before && substance(before.data) === substance(data)) continue;
      if (twin) {
        faults.addClash(
          origin,
          badCell(
            `It contradicts row ${twin.origin.row} of ${twin.origin.file}: ${type.describe(twin.entry.data)}.`,
            entry.ifBothStand,
          ),
        );
      } else if (before && !correction && !entry.completes) {
        faults.add(
          origin,
          contradiction(
            `It contradicts event ${(before as Recorded).position}: ${type.describe(before.data)}.${entry.ifBothStand ? ` ${entry.ifBothStand}` : ''}`,
          ),
        );
      } else {
        const replaces = before && [(before as Recorded).position];
        const fact = draft(type, entry, data);
        const event = transaction.emit(
          correction ? { ...fact, correction: { ...correction, replaces } } : fact,
        );
        recorded.push({ event, origin, kind });
        if (!changed.has(origin)) changed.set(origin, before && correction ? 'corrected' : 'added');
      }
    }
  }
  const tally = { added: 0, corrected: 0, unchanged: 0 };
  for (const row of rows) tally[changed.get(row) ?? 'unchanged']++;
  return { tally, recorded };
}

/** What a fact says. The code is only its label, and the basis only its provenance. */
function substance(data: unknown): string {
  return canonicalJson({ ...(data as object), code: undefined, basis: undefined });
}

function inStages(kind: FactKind, rows: readonly SourceRow[]): SourceRow[][] {
  const keyed = rows.map((row) => ({
    row,
    stage: kind.stage?.(row.cells) ?? '',
    order: kind.columns.map(({ name }) => row.cells[name] ?? '').join('\0'),
  }));
  const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
  const stages = new Map<string, SourceRow[]>();
  for (const { row, stage } of keyed.sort(
    (a, b) => compare(a.stage, b.stage) || compare(a.order, b.order),
  )) {
    if (!stages.has(stage)) stages.set(stage, []);
    stages.get(stage)!.push(row);
  }
  return [...stages.values()];
}
