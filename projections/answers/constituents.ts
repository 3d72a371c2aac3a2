import type { MarketDate } from '../../domain/calendar/market-date';
import { Refusal } from '../../domain/refusal';
import type { Table } from '../answer';
import type { View } from '../view';
import { constituentList } from '../constituent-list';

/** An index's members and weights at a close, or with the next trading day's changes applied to it. */
export function constituentsAt(
  view: View,
  id: string,
  on?: MarketDate,
  nextOpen: boolean = false,
): Table {
  const family = view.book.familyOf(id);
  if (on !== undefined && on < family.baseDate) {
    throw new Refusal('before-base', `${id} begins on ${family.baseDate}.`, {
      field: 'on',
      remedy: 'Ask for that date or a later one.',
    });
  }
  const calculation = view.replay.calculationAt(
    family,
    on ?? view.book.prices.dates.at(-1) ?? family.baseDate,
  );
  const close = calculation.market.date;
  const date = nextOpen && close ? family.calendar.next(close) : close;
  if (date !== close) calculation.open(date);
  return {
    columns: ['code', 'name', 'shares', 'iwf', 'close', 'weight'],
    rows: constituentList(view.book, calculation, id, date),
    notes:
      on !== undefined && close !== '' && close !== on
        ? [`There is no close on ${on}; this is from ${close}.`]
        : [],
    details: { date },
  };
}
