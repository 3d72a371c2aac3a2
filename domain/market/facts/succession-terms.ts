import { addDays } from '../../calendar/market-date';
import type { Recorded } from '../../event';
import type { Cells } from '../column';
import type { MarketRecord } from '../market-record';
import { resolveCode } from '../resolve-code';
import { type Delisting, securityDelisted, type Succession } from '../security';
import { hasTerms, termsOf } from './action-terms';
import { badCell, type Entry, required, securityOf, within } from './fact-kind';

/** A delisting by which holders get another security, cash or both. */
export function readSuccession(
  record: MarketRecord,
  cells: Cells,
  by: Succession['by'],
): Entry<Delisting> {
  const date = cells.date!;
  const named = securityOf(record, cells);
  const inShares = by !== 'acquisition' || (hasTerms(cells) && cells.new !== '0');
  const succession: Succession = {
    by,
    other: cells.other,
    cash:
      cells.amount && (inShares && cells.amount === '0' ? undefined : within(cells, 'amount', 0)),
    shares: inShares
      ? {
          security: resolveCode(record.securities, required(cells, 'other'), date).security,
          ...(hasTerms(cells) ? termsOf(cells) : { new: '1', old: '1' }),
        }
      : undefined,
  };
  if (succession.shares?.security === named.security)
    throw badCell(
      `${named.code} cannot be exchanged for its own shares.`,
      'Record that as a split.',
    );
  return { type: securityDelisted, date, data: { ...named, succession } };
}

export function checkDelisting(
  event: Recorded<Delisting>,
  record: MarketRecord,
): string | undefined {
  const { security, code, succession } = event.data;
  const other = record
    .table(securityDelisted)
    .of(security)
    .find((each) => each !== event);
  if (other) {
    throw badCell(
      `${code} is also delisted on ${other.date}.`,
      `If that date is wrong, withdraw it (event ${other.position}).`,
    );
  }
  const gone = succession?.shares && record.securities.lastDay(succession.shares.security);
  if (gone && gone < addDays(event.date, 1))
    throw badCell(
      `${succession.other} is delisted on ${gone}, so it cannot issue shares for ${code}.`,
    );
  const lastDay = record.securities.lastDay(security)!;
  return succession && lastDay < event.date
    ? `${code} leaves after ${lastDay}, on which its takeover is to be implemented. If that has moved, record the news of it.`
    : undefined;
}
