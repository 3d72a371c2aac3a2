import type { Column } from '../../../domain/market/column';
import { inMib, LIMITS, overLimit } from './limits';
import type { IntakeOptions, Source, TableReading } from './source';
import type { SourceRow } from '../../../projections/recording/facts/reported-rows';
import { Findings } from './tables/findings';
import { readRows } from './tables/read-rows';
import { requestFor } from './tables/request';

/** Reads files of any kind but prices into rows of clean cells. */
export async function readTable(
  sources: readonly Source[],
  columns: readonly Column[],
  options: IntakeOptions,
): Promise<TableReading> {
  const findings = new Findings(options);
  const rows: SourceRow[] = [];
  let characters = 0;
  await readRows(sources, {
    request: requestFor(columns, options),
    findings,
    maxRows: LIMITS.tableRows,
    sinkFor: ({ file }) => ({
      take(cells, row) {
        rows.push({ file, row: row.number, cells });
        for (const cell of Object.values(cells)) characters += cell!.length;
        if (characters <= LIMITS.heldBytes) return undefined;
        throw overLimit(`One import of this kind holds at most ${inMib(LIMITS.heldBytes)}.`);
      },
    }),
  });
  for (const { name } of columns.filter(({ type }) => type === 'percent')) {
    const figures = new Set(rows.map(({ cells }) => cells[name] ?? '0'));
    figures.delete('0');
    if (figures.size > 0 && [...figures].every((figure) => /^(0\.\d+|1)$/.test(figure))) {
      findings.warn(`No ${name} is above 1, and 1 was read as 1%. If it means 100%, write 100.`);
    }
  }
  return { ...findings.reading(), rows };
}
