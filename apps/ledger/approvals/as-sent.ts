import { filesIn, type HashedFile } from '../facts/imports/hashed-files';
import type { WriteRequest } from '../writes/write-request';

/** A webhook's address may hold a secret, an email address is personal, and a paper is too long. */
const WITHHELD = ['url', 'email', 'content'];

const withheld = (field: string, value: unknown): unknown =>
  WITHHELD.includes(field) ? '…' : value;

/** A line for each command or file of a request. A summary leaves out such terms as a new quorum. */
export function asSent(request: WriteRequest<HashedFile>): string[] {
  return partsOf(request).map((part) => `As sent: ${JSON.stringify(part, withheld)}`);
}

function partsOf(request: WriteRequest<HashedFile>): unknown[] {
  if (request.kind === 'command') return [request.body].flat();
  if (request.kind === 'rotate-key') return [{ reason: request.reason }];
  return [...filesIn(request), ...(request.correction ? [request.correction] : [])];
}
