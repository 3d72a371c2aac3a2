import type { Column } from '../../../../domain/market/column';
import { commonCurrencyNamed } from '../../../../domain/market/currency';
import { readDate } from '../../../../domain/calendar/written-date';

// Cells that are not plain values of their columns, and yet are not wrong.

/** `0.78 USD` or `US$0.78`. */
export function withCurrency(text: string): { figure: string; currency: string } | undefined {
  const [, before, figure = '', after] = /^([^\d.,]*)([\d.,]+)(\D*)$/.exec(text) ?? [];
  const currency = commonCurrencyNamed(`${before}${after}`.trim());
  return currency ? { figure, currency } : undefined;
}

export const isRatio = (text: string, { takesRatio }: Column): boolean =>
  takesRatio === true && /\d[ -]?(:|for)[ -]?\d/i.test(text);

export function predatesRecord(text: string, { historic }: Column): boolean {
  if (!historic) return false;
  // Four centuries on, the calendar is the same.
  const later = text.replace(/(?<!\d)1[6-8]\d\d(?=\d{4}$|\D|$)/, (year) => `${Number(year) + 400}`);
  return later !== text && !!(readDate(later, 'day-first') ?? readDate(later, 'month-first'));
}
