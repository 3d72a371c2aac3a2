import {
  approvalRequested,
  type Approvers,
  approversInWords,
  REQUEST_DAYS,
} from '../../../domain/access/approvals';
import { isAmong, samePerson } from '../../../domain/access/people';
import { DAY_MS } from '../../../domain/calendar/market-date';
import { addMs } from '../../../domain/calendar/moment';
import { canonicalJson } from '../../../domain/canonical-json';
import { draft, type Role } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import type { GuardedAct } from '../../../projections/access/guarded-events';
import { requests, stateOf } from '../../../projections/access/requests';
import type { Change } from '../../../projections/preview/changes';
import { previewOf } from '../../../projections/recording/preview';
import type { Outcome, Transaction } from '../../../projections/recording/transaction';
import { KeptRequests, type Shown } from '../approvals/kept-requests';
import { type Receipt, type Request, transact, type Work } from '../core/transact';
import { exchangeFiles, filesIn, type HashedFile } from '../facts/imports/hashed-files';
import { IMPORTERS } from '../facts/imports/import-options';
import type { Ledger } from '../store/ledger';
import { sha256Hex } from '../store/log/seal';
import { actsOf, reasonsOf, refuseRedefinition } from './guarded-work';
import { effectOf } from './effect';
import { BATCH, commandOf, contentOf, type WriteRequest } from './write-request';

interface Trial extends Shown {
  readonly acts: readonly GuardedAct[];
  /** Those that recorded anything. */
  readonly commands: readonly string[];
  readonly effect: string;
}

export const hashOf = (request: WriteRequest<HashedFile>): string =>
  sha256Hex(canonicalJson([commandOf(request), contentOf(request)]));

/** What an approver sees of some work that has been tried, with what its preview leaves out. */
export function shownOf(transaction: Transaction, outcome: Outcome): Shown {
  const { rows, notes = [] } = previewOf(transaction, outcome).table!;
  const holds = (outcome.holds ?? []).map(({ message }) => message);
  return {
    summary: outcome.summary,
    warnings: [...transaction.warnings, ...holds, ...notes],
    changes: rows as readonly Change[],
  };
}

/** Tries a request. If it is guarded, this keeps it and says so; if not, it records nothing. */
export async function keepIfGuarded(
  ledger: Ledger,
  run: Request,
  request: WriteRequest,
  work: Work,
): Promise<Receipt | undefined> {
  let trial: Trial | undefined;
  const tried = await transact(ledger, { ...run, dryRun: true }, async (transaction) => {
    const outcome = await work(transaction);
    refuseRedefinition(transaction);
    const acts = actsOf(transaction);
    if (acts.length === 0) return outcome;
    const shown = shownOf(transaction, outcome);
    const effect = effectOf(transaction.emitted, shown.changes);
    const commands = transaction.emitted.map(({ cause }) => cause.command);
    trial = { acts, commands, effect, ...shown };
    return outcome;
  });
  if (tried.repeated) return tried;
  return trial && transact(ledger, run, await keeping(request, trial));
}

async function keeping(request: WriteRequest, trial: Trial): Promise<Work> {
  const { acts, effect, summary, warnings, changes } = trial;
  const approvers = await approversOf(request, trial);
  const content = hashOf(request);
  return async (transaction) => {
    const { book, actor, now, today } = transaction;
    const earlier = [...book.project(requests).values()];
    const same = earlier.find(
      (each) =>
        each.content === content &&
        each.effect === effect &&
        samePerson(each.made.actor.name, actor.name) &&
        stateOf(each, now) === 'waiting',
    );
    // The hash in the id keeps apart the blobs of two requests that race for one number.
    const id = same?.id ?? `request-${earlier.length + 1}-${content.slice(0, 4)}`;
    const reasons = reasonsOf(acts);
    if (!same) {
      await keep(new KeptRequests(transaction.blobs), id, request, { summary, warnings, changes });
      const expires = addMs(now, REQUEST_DAYS * DAY_MS);
      const command = commandOf(request);
      const data = { id, command, reasons, approvers, content, effect, expires };
      transaction.emit(draft(approvalRequested, { date: today }, data));
    }
    for (const warning of warnings) transaction.warn(warning);
    return {
      id,
      waiting: true,
      summary: `Nothing has changed yet. This ${reasons.join(', and ')}, so ${id} waits for ${approversInWords(approvers)} to approve it.`,
    };
  };
}

async function keep(
  kept: KeptRequests<WriteRequest<HashedFile>>,
  id: string,
  sent: WriteRequest,
  shown: Shown,
): Promise<void> {
  const request = { ...sent, idempotency: undefined };
  await kept.shown.put(id, shown);
  if (request.kind !== 'import') return kept.sent.put(id, request);
  for (const file of filesIn(request)) await kept.keepFile(id, file);
  const files = await exchangeFiles(request, async ({ name, sha256 }) => ({ name, sha256 }));
  await kept.sent.put(id, { ...request, ...files });
}

async function approversOf(request: WriteRequest, { acts, commands }: Trial): Promise<Approvers> {
  const chairs = acts.flatMap(({ presiding }) => (presiding ? [presiding] : []));
  const presiding = chairs[0]?.filter((person) => chairs.every((each) => isAmong(each, person)));
  if (presiding?.length === 0) {
    throw new Refusal('no-approver', 'No one other person presided over all that this decides.', {
      remedy: 'Send each decision on its own, or let the members cast their own votes.',
    });
  }
  // The person presiding confirms as a member, and needs a role only for what else is guarded.
  const others = acts.filter((act) => !act.presiding).map(({ event }) => event.cause.command);
  return { roles: await rolesToSend(request, new Set(presiding ? others : commands)), presiding };
}

async function rolesToSend(
  request: WriteRequest,
  commands: ReadonlySet<string>,
): Promise<(readonly Role[])[]> {
  if (request.kind === 'import')
    return [IMPORTERS, ...(request.definitions ? [['admin'] as const] : [])];
  const { commandNamed } = await import('../catalogue/commands');
  return [...commands].filter((name) => name !== BATCH).map((name) => commandNamed(name).roles);
}

/** A repeat under an idempotency key must not say that a settled request still waits. */
export async function asItNowStands(ledger: Ledger, receipt: Receipt): Promise<Receipt> {
  const { book, now } = await ledger.view();
  const state = stateOf(book.project(requests).get(receipt.id!)!, now);
  if (state === 'waiting') return receipt;
  if (state === 'approved')
    return {
      ...receipt,
      waiting: undefined,
      summary: `${receipt.id} was approved and carried out.`,
    };
  throw new Refusal('request-settled', `This was sent as ${receipt.id}, which is ${state}.`, {
    remedy: 'To ask again, use a new idempotency key.',
  });
}
