import type { MarketDate } from '../../domain/calendar/market-date';
import { Refusal } from '../../domain/refusal';
import type { View } from '../view';
import { constituentList } from '../constituent-list';
import { is } from '../shape';
import { defineTable, type TableOf } from '../table';

export const CONSTITUENTS = defineTable('Constituent', {
  columns: {
    code: is.text("The member's code on that date"),
    name: is.text('Its name'),
    shares: is.decimal('The shares that the index counts, before the IWF'),
    iwf: is.decimal('The investable weight factor'),
    close: is.decimal('Its price'),
    weight: is.decimal('Its share of the index, as a fraction'),
  },
  extras: {
    security: is.integer('Its permanent identity'),
    indexShares: is.decimal('The units that the index holds'),
    sector: is.text('Its GICS code, or else its ICB code').optional(),
    sectorName: is.text("That sector's name").optional(),
  },
  details: is.object({
    date: is.text('The market date of the list. Empty before the first close'),
  }),
});

/** An index's members and weights at a close, or with the next trading day's changes applied to it. */
export function constituentsAt(
  view: View,
  id: string,
  on?: MarketDate,
  nextOpen: boolean = false,
): TableOf<typeof CONSTITUENTS> {
  const family = view.book.familyOf(id);
  if (on !== undefined && on < family.baseDate) {
    throw new Refusal('before-base', `${id} begins on ${family.baseDate}.`, {
      sort: 'invalid',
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
  return CONSTITUENTS.of(constituentList(view.book, calculation, id, date), {
    notes:
      on !== undefined && close !== '' && close !== on
        ? [`There is no close on ${on}; this is from ${close}.`]
        : [],
    details: { date },
  });
}
