import { createHash } from 'node:crypto';
import type { EventHeader, Position } from '../../../../domain/event';
import type { Ledger } from '../ledger';
import { eventDamaged } from '../log/damage';
import { chainAfter } from '../log/seal';

const FOLDER = '.checked';

const textOf = ({ position, type, kind, date, family = '' }: EventHeader): string =>
  `${position} ${type} ${kind} ${date} ${family}\n`;

/**
 * Refuses a log in which one of `events` fails its hash, or is filed under another type or date than
 * its line gives. Each body is checked whenever it is read, but one that is misfiled may never be.
 * A node goes on from the last position that it checked, if the headers up to there are unchanged.
 */
export function requireSoundEvents(ledger: Ledger, events: readonly EventHeader[]): void {
  // A copy of a server's log takes its headers from lines that it has checked.
  if (ledger.settings.store) return;
  const { cache, storage } = ledger;
  const head = events.length;
  const kept = cache.positionsIn(FOLDER);
  const last = Math.max(0, ...kept.filter((each) => each <= head));
  const headers = createHash('sha256').update(events.slice(0, last).map(textOf).join(''));
  const isVouchedFor = cache.read(`${FOLDER}/${last}`, last)?.equals(headers.copy().digest());

  let position: Position = isVouchedFor ? last : 0;
  ledger.checkBodies(position, head);
  let chain = storage.local.chain(position);
  const leaves = storage.local.hashes('leaf', position, head)[Symbol.iterator]();
  for (const stored of storage.local.hashes('chain', position, head)) {
    position++;
    chain = chainAfter(chain, leaves.next().value as Buffer);
    if (!chain.equals(stored)) throw eventDamaged(position);
  }

  headers.update(events.slice(last).map(textOf).join(''));
  for (const each of kept) cache.remove(`${FOLDER}/${each}`);
  cache.write(`${FOLDER}/${head}`, head, headers.digest());
}
