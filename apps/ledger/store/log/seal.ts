import { createHash, hash } from 'node:crypto';
import type { LedgerEvent } from '../../../../domain/event';
import { canonicalJson } from '../../../../domain/canonical-json';
import type { SealedEvent } from './log-store';

export const CHAIN_START: Buffer = Buffer.alloc(32);

const LEAF_PREFIX = Buffer.of(0);
const PAIR = Buffer.alloc(64);

/** SHA-256. Node makes a text and a pooled buffer several times faster than a buffer of its own. */
export const digest = (content: string | Buffer): Buffer =>
  Buffer.from(hash('sha256', content, 'binary'), 'binary');

export function leafHash(line: string | Buffer): Buffer {
  if (typeof line === 'string') return digest(`\0${line}`);
  return createHash('sha256').update(LEAF_PREFIX).update(line).digest();
}

export function chainAfter(previous: Buffer, leaf: Buffer): Buffer {
  if (previous.length + leaf.length !== PAIR.length) return digest(Buffer.concat([previous, leaf]));
  PAIR.set(previous);
  PAIR.set(leaf, previous.length);
  return digest(PAIR);
}

export function sha256Hex(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex');
}

/** Writes an event in its canonical form and links it to the one before. */
export function seal(event: LedgerEvent, previousChain: Buffer): SealedEvent {
  return link(event, canonicalJson(event), previousChain);
}

/** Seals a line that is already stored elsewhere, byte for byte as it is. */
export function reseal(line: string, previousChain: Buffer): SealedEvent {
  return link(JSON.parse(line) as LedgerEvent, line, previousChain);
}

/** Seals an event whose line is known. */
export function link(event: LedgerEvent, line: string, previousChain: Buffer): SealedEvent {
  const { position, type, kind, date, family, recordedAt, cause } = event;
  const leaf = leafHash(line);
  return {
    position,
    type,
    kind,
    date,
    family,
    recordedAt,
    commandEnd: cause.last,
    requestKey: cause.request?.key,
    line,
    leaf,
    chain: chainAfter(previousChain, leaf),
  };
}
