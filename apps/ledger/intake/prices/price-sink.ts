import { NO_DATE } from '../../../../domain/calendar/market-date';
import { PLAIN_DATE } from '../../../../domain/calendar/written-date';
import { textOf } from '../grids/grid';
import type { RowSink } from '../tables/read-rows';
import type { RowReader } from '../tables/row-reader';
import { ByteTable } from './byte-table';
import { CleanRows, type Known } from './clean-rows';
import type { PriceStore } from './price-store';

/** Checks and stores one file's prices, and teaches the fast path each date and code that it meets. */
export function priceSink(
  reader: RowReader,
  store: PriceStore,
  known: Known,
  fastPath: boolean,
): RowSink {
  const base = store.openFile(reader.file);
  const clean = new CleanRows(reader, known, base);
  const [dateAt, codeAt] = ['date', 'code'].map(
    (name) => reader.layout.places.find(({ column }) => column.name === name)?.at,
  );
  let datesArePlain = true;
  return {
    // A currency that is given once is checked only by the general reader.
    ...(fastPath && !reader.layout.implied.currency && { shortcut: clean.scan }),
    take({ date = NO_DATE, code = '', close, volume, value }, row) {
      if (close === undefined) {
        reader.tally.skip('no close');
        return 'skipped';
      }
      if (close === '0' || close.startsWith('-')) {
        return { cause: `close ${close} is not above zero; leave it empty if there was no trade` };
      }
      if (volume?.startsWith('-')) return { cause: `volume ${volume} is negative` };
      if (value?.startsWith('-')) return { cause: `value ${value} is negative` };
      store.add(date, { code, close, volume, value }, base + row.number);
      if (!fastPath) return undefined;

      clean.day = store.dayOf(date);
      clean.code = store.numberOf(code);
      for (const [at, passed] of clean.guards) passed.learn(textOf(row.cells[at]), true);
      if (codeAt !== undefined) known.codes.learn(textOf(row.cells[codeAt]), clean.code);
      if (dateAt !== undefined) {
        const written = textOf(row.cells[dateAt]);
        datesArePlain &&= PLAIN_DATE.test(written);
        known.dates.learn(written, clean.day);
      }
      return undefined;
    },
    finish() {
      store.closeFile(reader.tally.lastRow);
      // The next file may mean another day by 01/07/2019.
      if (!datesArePlain) known.dates = new ByteTable();
    },
  };
}
