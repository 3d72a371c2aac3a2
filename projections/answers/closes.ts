import { addDays, datesBetween, END, NO_DATE } from '../../domain/calendar/market-date';
import { corporateActionReported } from '../../domain/market/corporate-action';
import { dividendReported } from '../../domain/market/facts/dividends';
import { textAt } from '../../domain/market/scaled-prices';
import { Refusal } from '../../domain/refusal';
import type { Book } from '../book';
import type { DayRange } from '../findings';
import { is } from '../shape';
import { defineTable, type TableOf } from '../table';

export const CLOSES = defineTable('SecurityClose', {
  columns: {
    date: is.date('A day with prices'),
    code: is.text('Its code on that day'),
    close: is.decimal('As reported, with no adjustment. Empty if it had none').optional(),
    actions: is.text('The actions and dividends that went ex on that day').optional(),
  },
});

/** The closes of whichever security has a code at the end of a range, through any renames. */
export function closesOf(
  book: Book,
  code: string,
  { from, through = addDays(END, -1) }: DayRange,
): TableOf<typeof CLOSES> {
  const { securities, prices } = book;
  const security = securities.holdersOf(code).findLast((each) => each.from <= through)?.security;
  if (security === undefined) {
    throw new Refusal('unknown-security', `No security had the code ${code} by then.`, {
      field: 'code',
      remedy: '`index-ledger securities` lists them.',
    });
  }
  const own = ({ data }: { data: { security: number } }): boolean => data.security === security;
  const dates = datesBetween(prices.dates, from ? addDays(from, -1) : NO_DATE, through);
  return CLOSES.of(
    dates.map((date) => {
      const closes = prices.closes(date);
      const at = closes.securities.indexOf(security);
      const actions = [
        ...book
          .table(corporateActionReported)
          .on(date)
          .filter(own)
          .map(({ data }) => corporateActionReported.describe(data)),
        ...book
          .table(dividendReported)
          .on(date)
          .filter(own)
          .map(({ data }) => dividendReported.describe(data)),
      ];
      return {
        date,
        code: securities.on(security, date).code,
        close: at < 0 ? undefined : textAt(closes, at),
        actions: actions.join('; ') || undefined,
      };
    }),
  );
}
