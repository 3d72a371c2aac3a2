import type { Month } from '../../calendar/market-date';
import type { SecurityId } from '../../market/security';
import { type Buffer, type Move, type Selection, selectMembers } from '../../review/buffers';
import { indexOfSize, type Size } from './indices';
import { bufferOf } from './parameters';
import { isReviewed } from './schedule';
import type { Ranking, Screens } from './screens';
import { exceptionFor } from './terms';

/** One index before and after a review. */
export interface Rebalance extends Selection, Ranking {
  readonly size: Size;
  readonly index: string;
  readonly buffer: Buffer;
  readonly before: ReadonlySet<SecurityId>;
  /** False where only nesting can change it. */
  readonly reviewed: boolean;
  /** The next index within it, if there is one. */
  readonly inner: Rebalance | undefined;
  /** Members that an exception keeps from leaving on rank, with that exception. */
  readonly spared: ReadonlyMap<SecurityId, string>;
}

/** Reviews the indices from the innermost out, so that each can take in all of the one before. */
export function rebalanceAll(
  screens: Screens,
  membership: ReadonlyMap<Size, ReadonlySet<SecurityId>>,
  period: Month,
): Rebalance[] {
  const { family, survey, parameters } = screens;
  const rebalances: Rebalance[] = [];
  for (const [size, before] of membership) {
    const index = indexOfSize(family, size);
    const inner = rebalances.at(-1);
    const ranking = screens.rank(size, before);
    const buffer = bufferOf(parameters, size);

    const required = new Set(inner?.members);
    const spared = new Map<SecurityId, string>();
    for (const security of before) {
      const failure = ranking.failures.get(security);
      const exception =
        !failure && exceptionFor(family, 'exit-rank', { security, index }, survey.effective);
      if (exception) spared.set(security, exception.exception);
      if (exception || failure?.rule === 'missing-data') required.add(security);
    }
    const reviewed = isReviewed(size, period) || before.size === 0;
    const selection = reviewed
      ? selectMembers(ranking.ranks, before, buffer, required)
      : keepNested(before, required, buffer.size, lowestFirst(screens, ranking));
    rebalances.push({
      ...selection,
      ...ranking,
      size,
      index,
      buffer,
      before,
      reviewed,
      inner,
      spared,
    });
  }
  return rebalances;
}

/** The order in which members make room: those that fail a screen, then the others; smallest first. */
export function lowestFirst({ survey }: Screens, { ranks }: Ranking): SecurityId[] {
  const unranked = survey.candidates
    .map(({ security }) => security)
    .filter((each) => !ranks.has(each));
  return [...ranks.keys(), ...unranked].reverse();
}

/** An index that is not under review takes in what it must, and sheds only what it has no room for. */
function keepNested(
  before: ReadonlySet<SecurityId>,
  required: ReadonlySet<SecurityId>,
  places: number,
  leavingOrder: readonly SecurityId[],
): Selection {
  const members = new Set([...before, ...required]);
  const moves = new Map(
    [...members].map((each): [SecurityId, Move] => [
      each,
      before.has(each) ? 'stayed' : 'required',
    ]),
  );
  for (const security of leavingOrder) {
    if (members.size <= places) break;
    if (!required.has(security) && members.delete(security)) moves.set(security, 'displaced');
  }
  return { members, moves };
}
