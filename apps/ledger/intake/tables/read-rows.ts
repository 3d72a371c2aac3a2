import type { Cells } from '../../../../domain/market/column';

import { noProgress, type Progress } from '../../../../projections/progress';
import { listFiles, type TableFile, tablesIn } from '../files/open-files';
import { empty } from '../files/saved-file';
import { SavedText, WINDOWS_1252 } from '../files/text';
import type { Grid, Row, Shortcut } from '../grids/grid';
import { textGrids } from '../grids/text-grids';
import { inMib, LIMITS, overLimit } from '../limits';
import { count } from '../../../../domain/wording';
import type { Source } from '../source';
import { checkAgreement, type Verdict } from './conventions';
import type { Findings } from './findings';
import { findLayout } from './layout';
import type { Request } from './request';
import { RowReader } from './row-reader';

/** Receives the rows of one file. */
export interface RowSink {
  /** Gives a cause if the row is bad after all, and `skipped` if it has accounted for it. */
  take(cells: Cells, row: Row): { cause: string } | 'skipped' | undefined;
  readonly shortcut?: Shortcut;
  finish?(): void;
}

export interface RowsJob {
  readonly request: Request;
  readonly findings: Findings;
  readonly maxRows: number;
  readonly progress?: Progress;
  sinkFor(reader: RowReader): RowSink;
}

/** Reads every table in the sources, row by row. */
export async function readRows(sources: readonly Source[], job: RowsJob): Promise<void> {
  const { findings, progress = noProgress } = job;
  const listed = listFiles(sources, findings.warn);
  const totalBytes = listed.reduce((sum, { bytes }) => sum + bytes, 0);
  const verdicts: Verdict[] = [];
  let [doneBytes, textBytes, rows, files] = [0, 0, 0, 0];
  for (const source of listed) {
    for await (const table of tablesIn(source, findings.warn)) {
      if (findings.hopeless) return;
      if (++files > LIMITS.files) {
        throw overLimit(`One import reads at most ${count(LIMITS.files)} files.`);
      }
      const before = { rows, textBytes };
      await readFile(table, job, verdicts, (row, bytes) => {
        [rows, textBytes] = [before.rows + row, before.textBytes + bytes];
        if (textBytes > LIMITS.expandedBytes) {
          throw overLimit(`One import reads at most ${inMib(LIMITS.expandedBytes)} of text.`);
        }
        if (rows > job.maxRows) {
          throw overLimit(`One import of this kind reads at most ${count(job.maxRows)} rows.`);
        }
        progress('Reading', doneBytes + Math.min(bytes, source.bytes), totalBytes);
      });
    }
    progress('Reading', (doneBytes += source.bytes), totalBytes);
  }
  if (findings.understood.length === 0)
    throw empty(files > 1 ? 'Every file' : (listed[0]?.name ?? 'The import'));
  checkAgreement(verdicts);
}

async function readFile(
  table: TableFile,
  job: RowsJob,
  verdicts: Verdict[],
  reach: (row: number, bytes: number) => void,
): Promise<void> {
  const { request, findings } = job;
  const { grids, text } = await gridsOf(table, request);
  const layout = await findLayout(table.name, grids, request, findings.warn);
  if (!layout) return findings.warn(`${table.name} is empty.`);
  const reader = new RowReader(table.name, layout, request, findings);
  const { tally, conventions } = reader;
  const sink = job.sinkFor(reader);
  let reached = 0;
  for await (const rows of layout.grid.rows(sink.shortcut)) {
    for (const row of rows) {
      reached = row.number;
      const settling = row.number > layout.row && conventions.settleFor(row);
      if (settling) await settling;
      const cells = reader.read(row);
      const outcome = cells ? sink.take(cells, row) : 'skipped';
      if (outcome === undefined) {
        tally.taken++;
        if (cells?.date) tally.cover(cells.date);
      } else if (outcome !== 'skipped') reader.refuse(row, outcome.cause);
    }
    reach(Math.max(reached, tally.lastRow), text?.bytesRead ?? 0);
    if (findings.hopeless) break;
  }
  sink.finish?.();
  verdicts.push(...conventions.verdicts);
  findings.understood.push(reader.finish());
  if (tally.lastRow === 0) findings.warn(`${table.name} has a header, but no rows.`);
  if (text?.guessed && text.encoding === WINDOWS_1252) {
    findings.warn(
      `${table.name} is not UTF-8, so it was read as ${WINDOWS_1252}. If names come out wrong, add --encoding NAME.`,
    );
  }
}

async function gridsOf(
  table: TableFile,
  { options }: Request,
): Promise<{ grids: Grid[]; text?: SavedText }> {
  if ('workbook' in table) {
    const { workbookGrids } = await import('../grids/workbook');
    return { grids: await workbookGrids(table.name, table.workbook, options.sheet) };
  }
  const text = new SavedText(table.text, options.encoding);
  return { grids: textGrids(table.name, text), text };
}
