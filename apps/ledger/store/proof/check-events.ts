import { createHash } from 'node:crypto';
import type { EventHeader, Position } from '../../../../domain/event';
import type { Ledger } from '../ledger';
import { eventDamaged } from '../log/damage';
import type { LocalLog } from '../log/log-store';
import { chainAfter } from '../log/seal';

const FOLDER = '.checked';

const textOf = ({ position, type, kind, date, family = '' }: EventHeader): string =>
  `${position} ${type} ${kind} ${date} ${family}\n`;

/**
 * Refuses a log in which one of `events` fails its hash, or is filed under another type or date than
 * its line gives. Each body is checked whenever it is read, but one that is misfiled may never be.
 * A node goes on from the last position that it checked, if the headers up to there are unchanged.
 */
export function requireSoundEvents(
  ledger: Ledger,
  events: readonly EventHeader[],
  isChainSound: boolean = false,
): void {
  // A copy of a server's log takes its headers from lines that it has checked.
  if (ledger.settings.store) return;
  const { cache, storage } = ledger;
  const head = events.length;
  const kept = cache.positionsIn(FOLDER);
  const last = Math.max(0, ...kept.filter((each) => each <= head));
  const headers = createHash('sha256').update(events.slice(0, last).map(textOf).join(''));
  const isVouchedFor = cache.read(`${FOLDER}/${last}`, last)?.equals(headers.copy().digest());

  const after = isVouchedFor ? last : 0;
  ledger.checkBodies(after, head);
  if (!isChainSound) requireUnbrokenChain(storage.local, after, head);

  headers.update(events.slice(last).map(textOf).join(''));
  for (const each of kept) cache.remove(`${FOLDER}/${each}`);
  cache.write(`${FOLDER}/${head}`, head, headers.digest());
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
