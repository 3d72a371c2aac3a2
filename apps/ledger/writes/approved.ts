import { join } from 'node:path';
import { isAmong } from '../../../domain/access/people';
import type { Actor } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import { type GuardedAct, guardedActs } from '../../../projections/access/guarded-events';
import { type KeptRequest, requestNamed } from '../../../projections/access/requests';
import type { Approve } from '../approvals/approval-commands';
import { gone, KeptRequests } from '../approvals/kept-requests';
import type { Work } from '../core/transact';
import { exchangeFiles, type HashedFile } from '../facts/imports/hashed-files';
import { inScratchFolder } from '../store/scratch-folder';
import { effectOf } from './effect';
import { hashOf, shownOf } from './second-person';
import type { WriteRequest } from './write-request';

type Prepare = (request: WriteRequest, actor: Actor) => Promise<Work>;

/** An approval, and then the request that it approves, as whoever sent that. They land together. */
export function withApprovedRequest(approval: Work, seen: Approve, prepare: Prepare): Work {
  return async (transaction) => {
    const approved = await approval(transaction);
    const { book, blobs, actor: approver } = transaction;
    const kept = new KeptRequests<WriteRequest<HashedFile>>(blobs);
    const request = requestNamed(book, String(seen.id).trim());
    const { id, command, made } = request;
    const outcome = await withSent(kept, request, async (sent) => {
      const work = await prepare(sent, made.actor);
      transaction.actor = made.actor;
      transaction.command = command;
      return work(transaction);
    });

    requireSameApprover(request, guardedActs(book, transaction.emitted.slice(1)), approver);
    const shown = shownOf(transaction, outcome);
    const effect = effectOf(transaction.emitted.slice(1), shown.changes);
    if (effect !== (seen.effect ?? request.effect)) {
      const message = `The ledger has moved on, and ${id} would no longer do what was shown.`;
      if (!transaction.dryRun) {
        throw new Refusal('effect-changed', message, {
          field: 'effect',
          remedy: `Look again with \`index-ledger approve ${id} --preview\`, which names the effect to approve.`,
        });
      }
      transaction.warn(`${message} To approve what is shown now, give the effect ${effect}.`);
    }
    if (effect !== request.effect) transaction.onceRecorded.push(() => kept.shown.put(id, shown));
    return { ...outcome, effect, summary: `${approved.summary}\n${outcome.summary}` };
  };
}

/** Its approvers were chosen for what it did when it was sent. No second look makes up for that. */
function requireSameApprover(
  { id, reasons }: KeptRequest,
  acts: readonly GuardedAct[],
  { name }: Actor,
): void {
  const added = acts.find(({ reason }) => !reasons.includes(reason));
  if (!added && acts.every(({ presiding }) => !presiding || isAmong(presiding, name))) return;
  const change = added ? `it now also ${added.reason}` : `${name} no longer presides over it`;
  throw new Refusal('effect-changed', `The ledger has moved on since ${id} was sent: ${change}.`, {
    remedy: 'Reject it, and ask for it to be sent again.',
  });
}

/** Lends some work a request as it was sent, with its files on this machine's disk. */
async function withSent<Result>(
  kept: KeptRequests<WriteRequest<HashedFile>>,
  { id, content }: KeptRequest,
  work: (sent: WriteRequest) => Promise<Result>,
): Promise<Result> {
  const sent = await kept.sent.get(id);
  if (!sent || hashOf(sent) !== content) throw gone(id);
  if (sent.kind !== 'import') return work(sent);
  return inScratchFolder(async (folder) => {
    let copies = 0;
    const files = await exchangeFiles(sent, async (file) => {
      const path = join(folder, String(copies++));
      await kept.copyFile(id, file.sha256, path);
      return { ...file, path };
    });
    return work({ ...sent, ...files });
  });
}
