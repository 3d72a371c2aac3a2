import type { SecurityId } from '../../market/security';
import { count, plural } from '../../wording';
import { type CheckedDay, closeOf } from '../checked-day';
import { exceeds, likely } from '../figures';
import type { Suspicion } from '../finding';

/** Fewer closes than this can all be unchanged by chance. */
const LEAST_CLOSES = 5;

export function* repeatedCloses(day: CheckedDay): Generator<Suspicion> {
  const { members, opens, closes, lastCloses, opening } = day;
  const allowed = day.threshold('check-unchanged');
  const isUnadjusted = (security: SecurityId): boolean =>
    opening.adjustments
      .find(({ event }) => event.data.security === security)
      ?.before?.toNumber() === closeOf(day, security);
  let [priced, changed] = [0, 0];
  for (const security of members) {
    if (opens[security]! < 0 || !lastCloses.hasCloseToday(security)) continue;
    priced++;
    if (closes[security] !== opens[security] && !isUnadjusted(security)) changed++;
    // On a real day this is settled by the first few members.
    if (changed > (1 - allowed) * members.length) return;
  }
  const same = priced - changed;
  if (!exceeds(same, allowed * priced) || (priced < LEAST_CLOSES && !isSameFile(day))) return;
  yield {
    check: 'closes-repeated',
    evidence: opening.after,
    what: `${count(same)} of ${plural(priced, 'member')} closed at exactly the same price as on ${opening.after}.${likely("that day's file was sent again")}`,
  };
}

/** A small index is judged by the rest of the day's file. */
function isSameFile({ family: { record }, opening: { after, day } }: CheckedDay): boolean {
  return (
    record.prices.closes(day).securities.length >= LEAST_CLOSES &&
    record.prices.columns(day).closes === record.prices.columns(after).closes
  );
}
