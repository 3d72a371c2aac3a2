import type { MarketDate } from '../../../../domain/calendar/market-date';
import { decimalPlaces, type DecimalText } from '../../../../domain/decimal';
import { CODE, type Column, DATE } from '../../../../domain/market/column';
import { iwf } from '../../../../domain/market/facts/iwf';
import { shares } from '../../../../domain/market/facts/shares';
import { LEVEL_HEADINGS } from '../../../../domain/publication/imported-levels';
import { type Problem, Refusal } from '../../../../domain/refusal';
import { plural } from '../../../../domain/wording';
import type { TheirHolding } from '../../../../projections/reconciliation/attribute-holdings';
import type { Terms, TheirFigures } from '../../../../projections/reconciliation/reconcile';
import {
  MAX_PROBLEMS,
  type SourceRow,
} from '../../../../projections/recording/facts/reported-rows';
import { readTable } from '../../intake/read-table';
import type { IntakeOptions, Source } from '../../intake/source';

const MAX_DECIMALS = 20;

const LEVEL: Column = { name: 'level', type: 'decimal', aliases: LEVEL_HEADINGS };
const INDEX: Column = { name: 'index', type: 'word', optional: true, aliases: ['index id'] };
const VARIANT: Column = { name: 'variant', type: 'word', optional: true };

const optional = (columns: readonly Column[], name: string, ...more: string[]): Column => {
  const column = columns.find((each) => each.name === name)!;
  return { ...column, optional: true, aliases: [...(column.aliases ?? []), ...more] };
};

const HOLDINGS: readonly Column[] = [
  { ...DATE, optional: true },
  CODE,
  { name: 'close', type: 'decimal', optional: true, aliases: ['price', 'closing price', 'last'] },
  optional(shares.columns, 'shares', 'index shares', 'quantity', 'units'),
  optional(iwf.columns, 'iwf'),
  INDEX,
];

/** Another system's levels, with the places to which it writes them, also where those are zeros. */
export async function readTheirLevels(
  file: Source,
  terms: Terms,
  options: IntakeOptions,
): Promise<TheirFigures> {
  const read = (level: Column): Promise<SourceRow[]> =>
    rowsOf(file, [DATE, level, INDEX, VARIANT], terms, options);
  const rows = await read(LEVEL);
  const written = new Map(
    (await read({ ...LEVEL, type: 'text' })).map((each) => [
      `${each.row} ${each.file}`,
      each.cells.level!,
    ]),
  );
  const levels = new Map<MarketDate, DecimalText>();
  let decimals = 0;
  for (const { file: name, row, cells } of rows) {
    const [date, level] = [cells.date!, cells.level!];
    if ((levels.get(date) ?? level) !== level)
      throw badRows(
        file,
        [{ file: name, row, message: `${date} already has the level ${levels.get(date)}.` }],
        1,
      );
    levels.set(date, level);
    const text = written.get(`${row} ${name}`) ?? '';
    const digits = /[a-z]/i.test(text) ? '' : text.replace(/\D/g, '').replace(/^0+(?=\d)/, '');
    const zerosKept = level.startsWith('0') ? 0 : digits.length - level.split('.')[0]!.length;
    decimals = Math.max(decimals, decimalPlaces(level), zerosKept);
  }
  return { levels, decimals: Math.min(decimals, MAX_DECIMALS) };
}

export async function readTheirHoldings(
  file: Source,
  terms: Terms,
  options: IntakeOptions,
): Promise<TheirHolding[]> {
  const rows = await rowsOf(file, HOLDINGS, terms, options);
  return rows.map(({ cells }) => ({ ...cells, code: cells.code! }));
}

/** Of a file that covers several indices or variants, the rows of the one that is asked for. */
async function rowsOf(
  file: Source,
  columns: readonly Column[],
  terms: Terms,
  options: IntakeOptions,
): Promise<SourceRow[]> {
  const isOwn = ([name]: [string, string]): boolean => columns.some((each) => each.name === name);
  const chosen = Object.fromEntries(Object.entries(options.columns ?? {}).filter(isOwn));
  const reading = await readTable([file], columns, { ...options, columns: chosen });
  if (reading.problemCount > 0) throw badRows(file, reading.problems, reading.problemCount);
  let rows = [...reading.rows];
  for (const name of ['index', 'variant'] as const) {
    const named = new Set(rows.map(({ cells }) => cells[name]));
    // One name may be their own for the index, and digits are a data frame's row numbers.
    const isMixed =
      name === 'variant'
        ? !named.has(undefined)
        : named.size > 1 && ![...named].every((each) => /^\d+$/.test(each ?? ''));
    if (isMixed) rows = rows.filter(({ cells }) => cells[name] === terms[name]);
  }
  if (rows.length > 0) return rows;
  throw new Refusal(
    'cannot-reconcile',
    `${file.name} has no row for ${terms.index} (${terms.variant}).`,
    {
      remedy: 'Check its index and variant columns.',
    },
  );
}

const badRows = (file: Source, problems: readonly Problem[], count: number): Refusal =>
  new Refusal('bad-rows', `${plural(count, 'row')} of ${file.name} cannot be read.`, {
    problems: problems.slice(0, MAX_PROBLEMS),
  });
