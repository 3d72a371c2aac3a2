import type { CheckedDay } from '../checked-day';

/** Fewer closes than this say nothing of the market. */
const LEAST_CLOSES = 10;
/** No market moves further in a day. Beyond this it is the whole file that is wrong. */
const WIDEST = 1.25;

/** The median member's close over its previous close. It is worked out when first asked for. */
export function marketMove({ members, opens, closes, lastCloses }: CheckedDay): () => number {
  let median: number | undefined;
  const measure = (): number => {
    const ratios = new Float64Array(members.length);
    let count = 0;
    for (const security of members) {
      if (opens[security]! > 0 && lastCloses.hasCloseToday(security))
        ratios[count++] = closes[security]! / opens[security]!;
    }
    if (count < LEAST_CLOSES) return 1;
    const middle = ratios.subarray(0, count).sort()[count >> 1]!;
    return middle > WIDEST || middle < 1 / WIDEST ? 1 : middle;
  };
  return () => (median ??= measure());
}
