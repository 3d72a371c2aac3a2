import { CODE, type Column, DATE } from '../../../domain/market/column';
import { IN_DOLLARS, IN_UNITS } from '../../../domain/market/guard-columns';
import { noProgress, type Progress } from '../../../projections/progress';
import { LIMITS } from './limits';
import { ByteTable } from './prices/byte-table';
import type { Known } from './prices/clean-rows';
import { priceSink } from './prices/price-sink';
import { PriceStore } from './prices/price-store';
import type { IntakeOptions, PriceReading, Source } from './source';
import { Findings } from './tables/findings';
import { readRows } from './tables/read-rows';
import { requestFor } from './tables/request';

export const PRICE_COLUMNS: readonly Column[] = [
  DATE,
  CODE,
  {
    name: 'close',
    type: 'decimal',
    money: true,
    aliases: [
      ...['closing price', 'close price', 'closing', 'unadjusted close', 'close/last', 'px last'],
      ...['last price', 'last', 'last sale', 'last trade', 'price', 'share price', 'level'],
      ...['price close', 'official close', 'px official close', 'trdprc 1'],
    ],
  },
  {
    name: 'volume',
    type: 'decimal',
    optional: true,
    whole: true,
    rounded: true,
    aliases: [
      'vol',
      'volume traded',
      'traded volume',
      'total volume',
      'shares traded',
      'px volume',
      'acvol uns',
    ],
  },
  {
    name: 'value',
    type: 'decimal',
    optional: true,
    rounded: true,
    aliases: ['value traded', 'traded value', 'trade value', 'turnover'],
  },
  IN_DOLLARS,
  IN_UNITS,
];

/** Reads price files into days. Turning `fastPath` off changes nothing but the time taken. */
export async function readPrices(
  sources: readonly Source[],
  options: IntakeOptions,
  progress: Progress = noProgress,
  fastPath = true,
): Promise<PriceReading> {
  const request = requestFor(PRICE_COLUMNS, options, true);
  const findings = new Findings(options);
  const store = new PriceStore();
  const known: Known = { dates: new ByteTable(), codes: new ByteTable() };
  await readRows(sources, {
    request,
    findings,
    progress,
    maxRows: LIMITS.priceRows,
    sinkFor(reader) {
      // Only the general reader applies a heading's unit, or a figure that the options set.
      const figuresSet = Object.keys(request.set).some(
        (name) => name !== 'date' && name !== 'code',
      );
      const inUnits = reader.layout.places.some(({ unit }) => unit);
      return priceSink(reader, store, known, fastPath && !figuresSet && !inUnits);
    },
  });

  const repeats = findings.understood.map(() => ({ same: 0, all: 0 }));
  const days = store.finish(({ nthFile, origin, conflict }) => {
    repeats[nthFile]!.all++;
    if (conflict) findings.clash(origin, conflict);
    else repeats[nthFile]!.same++;
  });
  const understood = findings.understood.map((file, nth) => {
    const { same, all } = repeats[nth]!;
    const skipped = { ...file.skipped, ...(same > 0 && { repeated: same }) };
    return { ...file, taken: file.taken - all, skipped };
  });
  return { ...findings.reading(), understood, days };
}
