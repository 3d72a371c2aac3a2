import type { Actor, Cause, Position } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import { earlierReceipt, keyReused, requestOf, usedBy } from '../core/idempotency';
import { type Receipt, transact, type Work } from '../core/transact';
import type { Ledger } from '../store/ledger';
import { BATCH, type WriteRequest } from './write-request';

const NOT_COMPARED =
  'Release 1.0 stored this key with the names of its files, and not their content. ' +
  'If a file has changed since, send it under a new key.';

const releasedCommand = (request: WriteRequest<unknown>): string =>
  request.kind === 'command' ? request.command : request.kind;

/** What release 1.0 would have stored for a request that has a key, where that differs. */
export function releasedIdentity(request: WriteRequest<unknown>, actor: Actor): Cause['request'] {
  const { key, commandLine, ...sent } = request.idempotency!;
  const { command, body } = commandLine ?? { command: releasedCommand(request), body: sent.body };
  if (body === undefined) return undefined;
  return requestOf({ actor, command, idempotency: { key, body } });
}

/** The first receipt, if release 1.0 stored this request's key for what looks like this request. */
export async function releasedRepeat(
  ledger: Ledger,
  request: WriteRequest,
  actor: Actor,
  work: Work,
): Promise<Receipt | undefined> {
  const identity = releasedIdentity(request, actor);
  if (!identity) return undefined;
  const { book } = await ledger.view();
  const cause = usedBy(ledger, book, identity);
  if (cause?.request?.body !== identity.body) return undefined;

  const receipt = (await earlierReceipt(ledger, book, identity))!;
  const command = releasedCommand(request);
  if (!request.idempotency!.commandLine || (command !== 'import' && command !== BATCH))
    return receipt;
  if (command === 'import' && (await hasOtherRows(ledger, cause, actor, work))) throw keyReused();
  return { ...receipt, warnings: [...receipt.warnings, NOT_COMPARED] };
}

/** The same files, tried just after they first landed, would add nothing and contradict nothing. */
async function hasOtherRows(
  ledger: Ledger,
  { command, first, last }: Cause,
  actor: Actor,
  work: Work,
): Promise<boolean> {
  const tryAt = (at: Position): Promise<Receipt | undefined> =>
    transact(ledger, { command, actor, dryRun: true, at }, work).catch((error: unknown) => {
      if (error instanceof Refusal) return undefined;
      throw error;
    });
  const after = await tryAt(last);
  // Files that are refused even before they landed have met a newer check, and prove nothing.
  return after ? after.events > 0 : (await tryAt(first - 1)) !== undefined;
}
