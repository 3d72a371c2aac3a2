import type { Correction } from '../../../../domain/event';
import type { FactKind } from '../../../../domain/market/facts/fact-kind';
import { Refusal } from '../../../../domain/refusal';
import { plural } from '../../../../domain/wording';
import { FACT_KINDS, factKindNamed, PRICES } from '../../../../domain/catalogue/fact-kinds';
import {
  recordFacts,
  type ReportedFacts,
} from '../../../../projections/recording/facts/record-facts';
import { nameFindings } from '../../../../projections/recording/findings/name-findings';
import { noProgress, type Progress } from '../../../../projections/progress';
import type { Outcome, Transaction } from '../../../../projections/recording/transaction';
import type { IntakeOptions, PriceReading, Source, TableReading } from '../../intake/source';
import type { Work } from '../../core/transact';
import { describeUnderstanding } from './detected-layout';
import { confirmFiles, describeFiles, keepFiles } from './provenance';

export interface ImportFiles<File = Source> {
  /** The files to read, by kind. */
  readonly files: Readonly<Record<string, readonly File[]>>;
  /** Definitions to record first. */
  readonly definitions?: File | undefined;
  readonly options?: IntakeOptions;
  /** What was noticed in gathering the files. */
  readonly warnings?: readonly string[];
  readonly correction?: Correction | undefined;
}

interface Readings {
  readonly tables: readonly { kind: FactKind; reading: TableReading }[];
  readonly prices: PriceReading | undefined;
  readonly warnings: readonly string[];
}

/** Reads the files once. The work that it returns records them, all or nothing, and can be retried. */
export async function prepareImport(
  request: ImportFiles,
  progress: Progress = noProgress,
): Promise<Work> {
  const { files, definitions, options = {}, correction } = request;
  for (const name of Object.keys(files)) if (name !== PRICES) factKindNamed(name);
  if (options.replace) checkReplacing(request);

  const define =
    definitions &&
    (await (
      await import('../commands/define-families')
    ).prepareDefinitions(definitions, correction, options));
  const tables = [];
  for (const kind of FACT_KINDS.filter(({ name }) => name in files)) {
    const { readTable } = await import('../../intake/read-table');
    tables.push({ kind, reading: await readTable(files[kind.name]!, kind.columns, options) });
  }
  const priceFiles = files[PRICES];
  const prices =
    priceFiles &&
    (await (await import('../../intake/read-prices')).readPrices(priceFiles, options, progress));
  const readings = { tables, prices, warnings: request.warnings ?? [] };
  const sources = await confirmFiles(request);
  const layouts = new Map(tables.map(({ kind, reading }) => [kind.name, reading.understood]));
  if (prices) layouts.set(PRICES, prices.understood);

  return async (transaction) => {
    const defined = define && (await define(transaction));
    const ofDefinitions = transaction.emitted.map(({ position }) => position);
    const outcome = recordReadings(transaction, readings, request, (imported) => {
      const described = describeFiles(sources, layouts, imported, ofDefinitions);
      if (described.length > 0) transaction.provenance = { files: described, options };
    });
    await keepFiles(transaction, sources);
    nameFindings(transaction);
    return { ...outcome, summary: [defined?.summary, outcome.summary].filter(Boolean).join('\n') };
  };
}

function checkReplacing({ files, options }: ImportFiles): void {
  if (files.constituents && !options?.skipBadRows) return;
  throw new Refusal(
    'option-invalid',
    files.constituents
      ? 'A bad row that is left out of a full list would remove its member.'
      : 'Only constituents can be replaced from a full list.',
    { remedy: `Leave out ${files.constituents ? '--skip-bad-rows' : '--replace'}.` },
  );
}

function recordReadings(
  transaction: Transaction,
  { tables, prices, warnings }: Readings,
  { correction, options }: ImportFiles,
  onRecorded: ReportedFacts['onRecorded'],
): Outcome {
  const readings = [...tables.map(({ reading }) => reading), ...(prices ? [prices] : [])];
  const tallies = recordFacts(transaction, {
    tables: tables.map(({ kind, reading }) => ({ kind, rows: reading.rows })),
    days: prices?.days,
    unreadable: readings,
    hints: [...warnings, ...readings.flatMap((reading) => reading.warnings)],
    correction,
    skipBadRows: options?.skipBadRows,
    replace: options?.replace,
    onRecorded,
  });

  const understood = readings.flatMap((reading) => reading.understood);
  const lines = [...tallies].map(
    ([kind, { added, corrected, unchanged }]) =>
      `${kind}: ${plural(added, 'new row')}, ${corrected} corrected, ${unchanged} already recorded.`,
  );
  return {
    summary: [
      ...readings.flatMap((reading) => describeUnderstanding(reading.understood)),
      ...lines,
    ].join('\n'),
    details: { understood, kinds: Object.fromEntries(tallies) },
  };
}
