import { END, type MarketDate } from '../calendar/market-date';
import { Refusal } from '../refusal';
import type { Named } from './security';
import type { SecurityRegister } from './security-register';

/** The security that a code means on a date. Refuses, saying what became of the code. */
export function resolveCode(securities: SecurityRegister, code: string, date: MarketDate): Named {
  const security = securities.meantBy(code, date);
  if (security !== undefined) return { security, code };
  const holders = securities.holdersOf(code);
  const nearest = holders.findLast(({ from }) => from <= date) ?? holders[0];
  if (!nearest) {
    throw new Refusal('unknown-code', `${code} is not a known code.`, {
      field: 'code',
      remedy: 'Import it with the securities first.',
    });
  }
  const change =
    nearest.from > date || nearest.until === END
      ? `is a code only from ${nearest.from}`
      : `was renamed on ${nearest.until}`;
  throw new Refusal('unknown-code', `${code} ${change}.`, {
    field: 'code',
    remedy: `On ${date} that security's code is ${securities.on(nearest.security, date).code}.`,
  });
}
