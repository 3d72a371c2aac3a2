import { createHash } from 'node:crypto';
import type { EventHeader, Position } from '../../../../domain/event';
import type { Ledger } from '../ledger';
import { eventDamaged } from '../log/damage';
import { chainAfter, leafHash } from '../log/seal';

const FOLDER = '.checked';

const textOf = ({ position, type, kind, date, family = '' }: EventHeader): string =>
  `${position} ${type} ${kind} ${date} ${family}\n`;

/** A canonical line has the header after `data`, so a long body need not be parsed to find it. */
const headerIn = (line: string): EventHeader =>
  JSON.parse(`{${line.slice(line.lastIndexOf(',"date":"') + 1)}`) as EventHeader;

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
  let chain = storage.local.chain(position);
  for (const row of storage.local.sealed(position, head)) {
    position++;
    const leaf = leafHash(row.line);
    chain = chainAfter(chain, leaf);
    if (!leaf.equals(row.leaf) || !chain.equals(row.chain)) throw eventDamaged(position);
    if (textOf(headerIn(row.line)) !== textOf(events[position - 1]!))
      throw eventDamaged(position, 'is filed under the wrong type, date or family');
  }
  if (position < head) throw eventDamaged(position + 1, 'is missing');

  headers.update(events.slice(last).map(textOf).join(''));
  for (const each of kept) cache.remove(`${FOLDER}/${each}`);
  cache.write(`${FOLDER}/${head}`, head, headers.digest());
}
