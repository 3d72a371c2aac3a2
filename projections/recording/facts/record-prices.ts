import { isWeekend, type MarketDate, weekdayOf } from '../../../domain/calendar/market-date';
import type { Draft, Position } from '../../../domain/event';
import {
  type CloseRow,
  type Closes,
  closesReported,
  toColumns,
  toRows,
} from '../../../domain/market/closes';
import { badCell } from '../../../domain/market/facts/fact-kind';
import type { StandingClose } from '../../../domain/market/price-table';
import type { Book } from '../../book';
import type { PriceDay } from './reported-rows';
import { plural } from '../../../domain/wording';
import { contradiction, dayNotCome } from './faults';
import type { Importing, Tally } from './record-rows';

/** Records each day's new closes as one event. Returns the days that gained one. */
export function recordPrices(
  importing: Importing,
  days: readonly PriceDay[],
): { tally: Tally; recorded: Map<Position, PriceDay> } {
  const { transaction, faults, correction } = importing;
  const { book } = transaction;
  const tally = { added: 0, corrected: 0, unchanged: 0 };
  const recorded = new Map<Position, PriceDay>();
  const priced = new Set(book.prices.dates);

  for (const day of days) {
    const { date } = day;
    if (!transaction.hasCome(date)) {
      faults.add(day.origin(), dayNotCome(date, transaction.today, plural(day.count, 'close')));
      continue;
    }
    if (!anyIndexTrades(book, date)) {
      const closed = isWeekend(date)
        ? `a ${weekdayOf(date) === 6 ? 'Saturday' : 'Sunday'}`
        : 'a holiday';
      faults.add(
        day.origin(),
        badCell(
          `${date} is ${closed}: the market is closed, and no index of this ledger trades (${plural(day.count, 'close')}).`,
        ),
      );
      continue;
    }
    const { type, kind } = closesReported;
    let draft: Draft<Closes> | undefined;
    if (priced.has(date)) {
      const { rows, replaces } = compare(importing, day, tally);
      if (rows.length > 0) {
        draft = {
          type,
          kind,
          date,
          data: toColumns(rows),
          correction: correction && { ...correction, replaces },
        };
      }
    } else {
      tally.added += day.count;
      draft = {
        type,
        kind,
        date,
        correction,
        get data(): Closes {
          return day.closes();
        },
      };
    }
    if (draft) recorded.set(transaction.emit(draft).position, day);
  }
  return { tally, recorded };
}

/** Before any index is defined, only weekends are known to be closed. */
function anyIndexTrades(book: Book, date: MarketDate): boolean {
  const families = book.families();
  return families.length === 0
    ? !isWeekend(date)
    : families.some(({ calendar }) => calendar.isTradingDay(date));
}

/** The rows that add to a day already recorded, or that correct it. */
function compare(
  { transaction, faults, correction }: Importing,
  day: PriceDay,
  tally: Tally,
): { rows: CloseRow[]; replaces: Position[] | undefined } {
  const { prices } = transaction.book;
  const incoming = day.closes();
  const known = prices.columns(day.date);
  if (
    (['codes', 'closes', 'volumes', 'values'] as const).every(
      (column) => incoming[column] === known[column],
    )
  ) {
    tally.unchanged += day.count;
    return { rows: [], replaces: undefined };
  }
  const standing = prices.rows(day.date);
  const rows: CloseRow[] = [];
  const replaces = new Set<Position>();
  for (const row of toRows(incoming)) {
    const before = standing.get(row.code);
    // A figure that the new row leaves out is kept from the old one.
    const merged = {
      ...row,
      volume: row.volume ?? before?.volume,
      value: row.value ?? before?.value,
    };
    const clash = before && clashOf(before, merged);
    if (before && !clash && merged.volume === before.volume && merged.value === before.value) {
      tally.unchanged++;
    } else if (clash && !correction) {
      const said = `The ${clash} of ${row.code} on ${day.date} is recorded as ${before[clash]} (event ${before.position}), not ${merged[clash]}.`;
      faults.add(day.origin(row.code), contradiction(said));
    } else {
      rows.push(merged);
      if (clash) replaces.add(before.position);
      tally[clash ? 'corrected' : 'added']++;
    }
  }
  return { rows, replaces: replaces.size > 0 ? [...replaces] : undefined };
}

function clashOf(before: StandingClose, row: CloseRow): 'close' | 'volume' | 'value' | undefined {
  return (['close', 'volume', 'value'] as const).find(
    (name) => before[name] !== undefined && before[name] !== row[name],
  );
}
