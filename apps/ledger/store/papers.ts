import { paperAttached } from '../../../domain/governance/events/meetings';
import type { Book } from '../../../projections/book';
import { sha256Hex } from './log/seal';
import { eventFails } from './proof/failures';

/** The largest that an audit pack may hold. */
export const MAX_KEPT_BYTES = 64 * 1024 * 1024;

/** Where a paper is in the blob store. */
export const paperKey = (sha256: string): string => `attachment/${sha256}`;

/** Each attached paper, once, checked against the hash that the log has for it. */
export async function* soundPapers(
  book: Book,
  read: (sha256: string) => Promise<Buffer | undefined> | Buffer | undefined,
): AsyncIterable<{ sha256: string; content: Buffer }> {
  const seen = new Set<string>();
  for (const { position, data } of [...book.eventsOf(paperAttached)]) {
    const { sha256, name } = data;
    if (seen.has(sha256)) continue;
    seen.add(sha256);
    const content = /^[0-9a-f]{64}$/.test(sha256) ? await read(sha256) : undefined;
    if (!content || sha256Hex(content) !== sha256) {
      const how = `attached ${name}, whose copy is ${content ? 'altered' : 'missing'}`;
      throw eventFails('paper-damaged', position, how);
    }
    yield { sha256, content };
  }
}
