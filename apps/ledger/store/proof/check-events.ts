import type { Position } from '../../../../domain/event';
import type { Ledger } from '../ledger';
import { eventDamaged } from '../log/damage';
import type { LocalLog } from '../log/log-store';
import { chainAfter } from '../log/seal';

const FOLDER = '.checked';

/**
 * Refuses a log in which one of the first `head` events fails its hash, or is filed under another type or date than
 * its line gives. Each body is checked whenever it is read, but one that is misfiled may never be.
 * A node goes on from the last position that it checked, if the headers up to there are unchanged.
 */
export function requireSoundEvents(
  ledger: Ledger,
  head: Position,
  isChainSound: boolean = false,
): void {
  // A copy of a server's log takes its headers from lines that it has checked.
  if (ledger.settings.store) return;
  const { cache, storage, filing } = ledger;
  const noteOf = (position: Position): Buffer => Buffer.from(String(filing.sumThrough(position)));
  const kept = cache.positionsIn(FOLDER);
  const last = Math.max(0, ...kept.filter((each) => each <= head));
  const isVouchedFor = cache.read(`${FOLDER}/${last}`, last)?.equals(noteOf(last));

  const after = isVouchedFor ? last : 0;
  ledger.checkBodies(after, head);
  if (!isChainSound) requireUnbrokenChain(storage.local, after, head);

  for (const each of kept) cache.remove(`${FOLDER}/${each}`);
  cache.write(`${FOLDER}/${head}`, head, noteOf(head));
}

export function requireUnbrokenChain(log: LocalLog, after: Position, through: Position): void {
  const leaves = log.hashes('leaf', after, through)[Symbol.iterator]();
  let [position, chain] = [after, log.chain(after)];
  for (const stored of log.hashes('chain', after, through)) {
    position++;
    chain = chainAfter(chain, leaves.next().value as Buffer);
    if (!chain.equals(stored)) throw eventDamaged(position);
  }
}
