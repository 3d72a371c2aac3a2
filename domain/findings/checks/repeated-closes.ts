import { count, plural } from '../../wording';
import { type CheckedDay, MICROS } from '../checked-day';
import { exceeds } from '../figures';
import type { Suspicion } from '../finding';

/** Fewer closes than this can all be unchanged by chance. */
const LEAST_CLOSES = 5;

export function repeatedCloses(day: CheckedDay): Suspicion[] {
  const { members, opens, closes, lastCloses, opening } = day;
  const allowed = day.threshold('check-unchanged');
  // A repeated file has the close from before the day's actions.
  const unadjusted = new Map(
    opening.adjustments
      .toReversed()
      .map(({ event, before }) => [event.data.security, before?.toNumber()]),
  );
  const enough = (1 - allowed) * members.length;
  let priced = 0;
  let changed = 0;
  // On a real day this is settled by the first few members.
  for (let at = 0; at < members.length && changed <= enough; at++) {
    const security = members[at]!;
    if (opens[security]! < 0 || !lastCloses.hasCloseToday(security)) continue;
    priced++;
    const close = closes[security]!;
    if (close !== opens[security] && close / MICROS !== unadjusted.get(security)) changed++;
  }
  const same = priced - changed;
  if (
    changed > enough ||
    !exceeds(same, allowed * priced) ||
    (priced < LEAST_CLOSES && !isSameFile(day))
  )
    return [];
  return [
    {
      check: 'closes-repeated',
      evidence: opening.after,
      what: `${count(same)} of ${plural(priced, 'member')} closed at exactly the same price as on ${opening.after}.`,
      cause: "that day's file was sent again",
    },
  ];
}

/** A small index is judged by the rest of the day's file. */
function isSameFile({ family: { record }, opening: { after, day } }: CheckedDay): boolean {
  return (
    record.prices.closes(day).securities.length >= LEAST_CLOSES &&
    record.prices.columns(day).closes === record.prices.columns(after).closes
  );
}
