import { addDays, countThrough, type MarketDate } from '../../../domain/calendar/market-date';
import { Decimal } from '../../../domain/decimal';
import type { Recorded } from '../../../domain/event';
import type { CorporateAction } from '../../../domain/market/corporate-action';
import { openingPrice } from '../../../domain/market/price-history';
import type { SecurityId } from '../../../domain/market/security';
import type { Transaction } from '../transaction';
import type { Book } from '../../book';
import { plural } from '../../../domain/wording';

const MAX_LISTED = 20;

/** How many earlier priced days are read, to find the last close of a security that seldom trades. */
const DAYS_BACK = 5;

/** Warns of closes in a range that are more than half away from the adjusted previous close. */
export function warnOfJumps(transaction: Transaction, from: MarketDate, through: MarketDate): void {
  const { book } = transaction;
  const { dates } = book.prices;
  if (book.securities.count === 0) return;
  // The day after the range is read too: a corrected close changes its move as well.
  const days = dates.slice(
    Math.max(0, countThrough(dates, from) - 1 - DAYS_BACK),
    countThrough(dates, through) + 1,
  );
  const last = new Float64Array(book.securities.count + 1);
  const jumps: string[] = [];
  let unlisted = 0;
  days.forEach((date, done) => {
    const { securities, micros, irregular } = book.prices.closes(date);
    for (let at = 0; at < securities.length; at++) {
      // Floating point only picks the candidates. Each is then judged exactly.
      const security = securities[at]!;
      const close = micros[at]! > 0 ? micros[at]! : Number(irregular.get(at)) * 1e6;
      const suspect =
        security > 0 &&
        date >= from &&
        last[security]! > 0 &&
        Math.abs(close / last[security]! - 1) > 0.499;
      last[security] = close;
      const jump = suspect && describeJump(book, security, date);
      if (jump && jumps.length < MAX_LISTED) jumps.push(jump);
      else if (jump) unlisted++;
    }
    transaction.progress('Checking prices', done + 1, days.length);
  });
  for (const jump of jumps) transaction.warn(jump);
  if (unlisted > 0)
    transaction.warn(
      `${plural(unlisted, 'more close')} moved by more than half with no action to explain it.`,
    );
}

function describeJump(book: Book, security: SecurityId, date: MarketDate): string | undefined {
  const { price, adjustments } = openingPrice(book, security, date);
  const close = new Decimal(book.prices.lastClose(security, date)!.close);
  if (!price || close.minus(price).abs().times(2).lte(price)) return undefined;
  const from = price.toSignificantDigits(8);
  const unexplained =
    adjustments.length > 0 ? 'even after its corporate actions' : 'with no action to explain it';
  return `${book.securities.on(security, date).code} moved by more than half on ${date}, from ${from} to ${close}, ${unexplained}.`;
}

/** Warns of a split whose ex-date close fits the ratio turned upside down better than any other reading. */
export function warnOfInvertedSplit(
  transaction: Transaction,
  event: Recorded<CorporateAction>,
): void {
  const { book } = transaction;
  const { date, data } = event;
  if (data.action !== 'split') return;
  const exDay = book.prices.dates[countThrough(book.prices.dates, addDays(date, -1))];
  const first = exDay && book.prices.lastClose(data.security, exDay);
  const { before, after } =
    openingPrice(book, data.security, date).adjustments.find(
      (each) => each.event.position === event.position,
    ) ?? {};
  if (!first || first.date !== exDay || !before || !after?.gt(0)) return;
  const misfit = (expected: Decimal): Decimal =>
    Decimal.max(expected.div(first.close), new Decimal(first.close).div(expected));
  const inverted = misfit(before.times(data.new).div(data.old));
  if (inverted.lt(misfit(after)) && inverted.lt(misfit(before)) && misfit(after).gt('1.25')) {
    transaction.warn(
      `The split of ${data.code} on ${date}, ${data.new} for ${data.old}, looks inverted: the price went from ${before.toSignificantDigits(8)} to ${first.close}. Was it ${data.old} for ${data.new}?`,
    );
  }
}
