import type { MarketDate } from '../../calendar/market-date';
import { corporateActionReported } from '../../market/corporate-action';
import type { SecurityId } from '../../market/security';
import { type CheckedDay, closeOf, codeOf } from '../checked-day';
import { figure, isNear, sizeOf } from '../figures';
import { nearby } from './nearby';

/** How far a real day's trading may take a close from what a cause would give. */
const TOLERANCE = 0.06;
const UNIT_TOLERANCE = 0.25;

/** So many times the value traded at the previous close. */
const HEAVY_TRADING = 3;
/** The size of the largest move that is put down to news. */
const LARGEST_NEWS = 4;

const WHOLE_RATIOS = [2, 3, 4, 5, 6, 7, 8, 10, 15, 20, 25, 30, 40, 50];

/** New shares for old. Consolidations are seldom in any but whole ratios. */
const COMMON_SPLITS: readonly (readonly [number, number])[] = [
  [3, 2],
  [4, 3],
  [5, 2],
  ...WHOLE_RATIOS.flatMap((ratio) => [[ratio, 1] as const, [1, ratio] as const]),
];

/** The likeliest slip behind a close that is `ratio` times what was expected. */
export const causeOfMove = (
  day: CheckedDay,
  security: SecurityId,
  ratio: number,
): string | undefined =>
  misdatedSplit(day, security, ratio) ??
  swappedCodes(day, security) ??
  wrongUnit(ratio) ??
  news(day, security, ratio) ??
  wrongPreviousClose(day, security) ??
  missedSplit(ratio);

export function wrongUnit(ratio: number): string | undefined {
  const times = [100, 1000].find((each) => isNear(sizeOf(ratio), each, UNIT_TOLERANCE));
  if (!times) return undefined;
  const which = ratio > 1 ? 'this close' : 'the previous close';
  return `a wrong unit, as if ${which} were ${times === 100 ? 'in cents' : '1,000 times too large'}`;
}

/** A split multiplies the volume by its ratio, and leaves the value traded as it was. News does not. */
function news(day: CheckedDay, security: SecurityId, ratio: number): string | undefined {
  const { prices, securities } = day.family.record;
  const volumeOn = (date: MarketDate | undefined): number =>
    Number(date && prices.rows(date).get(securities.on(security, date).code)?.volume);
  if (sizeOf(ratio) > LARGEST_NEWS) return undefined;
  const times = volumeOn(day.date) / volumeOn(day.lastCloses.before(security)?.date);
  return Number.isFinite(times) && times * ratio > HEAVY_TRADING
    ? `news, as its volume was ${Math.round(times)} times that of its previous close`
    : undefined;
}

/** A price that leaps and comes straight back was more likely mistyped than split. */
function wrongPreviousClose(day: CheckedDay, security: SecurityId): string | undefined {
  const { record, calendar } = day.family;
  const closeOn = (date: MarketDate): number =>
    Number(record.prices.rows(date).get(record.securities.on(security, date).code)?.close);
  const previous = day.lastCloses.before(security)?.date;
  if (!previous) return undefined;
  const earlier = closeOn(calendar.previous(previous));
  const isBack = isNear(closeOf(day, security), earlier, TOLERANCE);
  return isBack && !isNear(closeOn(previous), earlier, TOLERANCE)
    ? `a wrong close on ${previous}, as the one before that was ${figure(earlier)}`
    : undefined;
}

function missedSplit(ratio: number): string | undefined {
  const misfit = ([fresh, old]: readonly [number, number]): number => sizeOf((ratio * fresh) / old);
  const best = COMMON_SPLITS.reduce((a, b) => (misfit(b) < misfit(a) ? b : a));
  if (misfit(best) > 1 + TOLERANCE) return undefined;
  const [fresh, old] = best;
  return `a ${fresh}-for-${old} ${fresh > old ? 'split' : 'consolidation'} that is not recorded`;
}

function misdatedSplit(day: CheckedDay, security: SecurityId, ratio: number): string | undefined {
  for (const { date, data } of nearby(day, corporateActionReported)) {
    if (data.security !== security || data.action !== 'split' || date === day.date) continue;
    if (isNear(sizeOf(ratio), sizeOf(Number(data.new) / Number(data.old)), TOLERANCE))
      return `its ${data.new}-for-${data.old} split, which is recorded for ${date}, has the wrong date`;
  }
  return undefined;
}

/** Another security has the close that this one should have, and the other way round. */
function swappedCodes(day: CheckedDay, security: SecurityId): string | undefined {
  const { opens, closes } = day;
  const fits = (close: SecurityId, open: SecurityId): boolean =>
    opens[open]! > 0 && closes[close]! > 0 && isNear(closes[close]!, opens[open]!, TOLERANCE);
  const partners: string[] = [];
  for (let other = 1; other < opens.length; other++)
    if (fits(other, security) && fits(security, other)) partners.push(codeOf(day, other));
  return partners[0] && `its close and that of ${partners.sort()[0]} are swapped`;
}
