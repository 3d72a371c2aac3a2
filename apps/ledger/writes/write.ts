import { isOn } from '../../../domain/access/controls';
import { type Actor, isEvent } from '../../../domain/event';
import { isConfined, mayBeConfined } from '../../../projections/access/clearance';
import { requireRole } from '../../../projections/access/require-role';
import { noProgress, type Progress } from '../../../projections/progress';
import { type Receipt, type Request, transact, type Work } from '../core/transact';
import { IMPORTERS } from '../facts/imports/import-options';
import type { Ledger } from '../store/ledger';
import { unlessGuarded } from './guarded-work';
import { releasedRepeat } from './released-keys';
import {
  approvalIn,
  BATCH,
  commandOf,
  type CommandRequest,
  contentOf,
  type WriteRequest,
} from './write-request';

/** The one way in for every write, from the command line, the API and jobs alike. */
export async function write(
  ledger: Ledger,
  request: WriteRequest,
  actor: Actor,
  progress: Progress = noProgress,
): Promise<Receipt> {
  // Whoever may approve a request is shown all that it does.
  const present = mayBeConfined(actor) && !approvalIn(request) ? await ledger.view() : undefined;
  if (!present || !isConfined(present.book, actor))
    return perform(ledger, request, actor, progress);

  const { hiddenFrom } = await import('../../../projections/access/hidden-events');
  const known = { at: present.book.head, without: hiddenFrom(present, actor) };
  // A refusal can quote the record, so a member's comes from a trial on what they may read.
  const trial = await perform(ledger, { ...request, dryRun: true }, actor, progress, known);
  return request.dryRun || request.preview ? trial : perform(ledger, request, actor, progress);
}

async function perform(
  ledger: Ledger,
  request: WriteRequest,
  actor: Actor,
  progress: Progress,
  known?: Pick<Request, 'at' | 'without'>,
): Promise<Receipt> {
  const own = await workOf(ledger, request, actor, progress);
  const approval = approvalIn(request);
  const work = approval
    ? (await import('./approved')).withApprovedRequest(own, approval, (sent, by) =>
        workOf(ledger, sent, by, progress),
      )
    : unlessGuarded(own);
  const run = { command: commandOf(request), actor, dryRun: request.dryRun, progress, ...known };
  if (request.preview) return (await import('../publication/preview')).preview(ledger, run, work);
  const { key } = request.idempotency ?? {};
  const keyed = {
    ...run,
    idempotency: key === undefined ? undefined : { key, body: contentOf(request) },
  };
  const repeat = keyed.idempotency && (await releasedRepeat(ledger, request, actor, own));
  if (repeat) return repeat;
  const mayWait = !approval && !request.dryRun && (await isControlled(ledger));
  const kept =
    mayWait && (await (await import('./second-person')).keepIfGuarded(ledger, keyed, request, own));
  const receipt = kept || (await transact(ledger, keyed, work));
  return receipt.repeated && receipt.waiting
    ? (await import('./second-person')).asItNowStands(ledger, receipt)
    : receipt;
}

/** It reads only the events' headers, as every write asks. */
async function isControlled(ledger: Ledger): Promise<boolean> {
  const events = await ledger.events();
  return isOn(
    { eventsOf: (type) => events.filter((each) => isEvent(each, type)) },
    'second-person',
  );
}

/** Refuses what can be refused without reading a file or the ledger, for a request that will wait. */
export async function checkWrite(request: WriteRequest<unknown>, actor: Actor): Promise<void> {
  if (request.kind === 'command') return void (await commandWork(request, actor));
  if (request.kind === 'rotate-key') return requireRole(actor, ['admin'], request.kind);
  requireRole(actor, IMPORTERS, request.kind);
  if (!request.definitions) return;
  const { defineFamilies } = await import('../facts/commands/define-families');
  requireRole(actor, defineFamilies.roles, defineFamilies.name);
}

/** Checks a request and reads its files. Each kind loads only the code that it needs. */
async function workOf(
  ledger: Ledger,
  request: WriteRequest,
  actor: Actor,
  progress?: Progress,
): Promise<Work> {
  if (request.kind === 'command') return commandWork(request, actor);
  await checkWrite(request, actor);
  return request.kind === 'import'
    ? (await import('../facts/imports/import-files')).prepareImport(request, progress)
    : (await import('../audit/rotate-key')).rotateKey(ledger, request.reason, request.lost);
}

async function commandWork({ command, body }: CommandRequest, actor: Actor): Promise<Work> {
  const { prepareBatch, prepareCommand } = await import('../catalogue/prepare');
  const { commandNamed } = await import('../catalogue/commands');
  return command === BATCH
    ? prepareBatch(body, actor)
    : prepareCommand(commandNamed(command), body, actor);
}
