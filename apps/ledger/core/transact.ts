import { randomInt } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { accessRevoked } from '../../../domain/access/grants';
import type { Actor, Cause, Position, Recorded } from '../../../domain/event';
import { toFailure } from '../../../domain/failure';
import { correctionCarriedForward } from '../../../domain/family/determinations';
import { decisionMade } from '../../../domain/governance/events/meetings';
import { levelsPublished, levelsRestated } from '../../../domain/publication/publication';
import { lossAccepted } from '../../../domain/record/integrity';
import { Refusal } from '../../../domain/refusal';
import { currentVersion, LEDGER_FORMAT } from '../../../migrations/upcasters';
import type { Book } from '../../../projections/book';
import { leaveOut } from '../../../projections/left-out';
import { type Progress, STARTING_AGAIN } from '../../../projections/progress';
import { completeCommand } from '../../../projections/recording/complete-command';
import type { Outcome, Transaction } from '../../../projections/recording/transaction';
import { SnapshotCache, type Timeline } from '../../../projections/snapshot-cache';
import type { Ledger } from '../store/ledger';
import { AppendConflict, type SealedEvent } from '../store/log/log-store';
import { seal } from '../store/log/seal';
import { LastWrite } from '../store/proof/last-write';
import { witness } from '../store/proof/witness';
import { earlierReceipt, keepReceipt, requestOf } from './idempotency';
import { LedgerTransaction } from './ledger-transaction';

export interface Request {
  readonly command: string;
  readonly actor: Actor;
  /** A repeat with the same key records nothing. `body` is what must be the same: any JSON value. */
  readonly idempotency?: { readonly key: string; readonly body: unknown } | undefined;
  /** Run the command and say what it would do, but record nothing. */
  readonly dryRun?: boolean | undefined;
  /** With `dryRun`: try it on the ledger as it stood at this position. */
  readonly at?: Position | undefined;
  /** With `dryRun`: try it without the events at these positions. */
  readonly without?: ReadonlySet<Position> | undefined;
  readonly progress?: Progress | undefined;
}

export interface Receipt extends Outcome {
  /** The log's head once the command had landed. */
  readonly position: Position;
  /** How many events it recorded, or in a dry run would record. */
  readonly events: number;
  readonly warnings: readonly string[];
  /** The key had been used, and this is the earlier command's receipt. */
  readonly repeated?: boolean;
}

/** A command's decisions. It is run again from the start if another writer gets in first. */
export type Work = (transaction: LedgerTransaction) => Outcome | Promise<Outcome>;

const MAX_ATTEMPTS = 60;
const MAX_BACKOFF_MS = 500;

/** Runs a command against the head of the log, and records all that it emits or nothing. */
export async function transact(ledger: Ledger, request: Request, work: Work): Promise<Receipt> {
  for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
    try {
      return await attemptOnce(ledger, request, work);
    } catch (error) {
      if (!(error instanceof AppendConflict)) ledger.throwCause(error);
      request.progress?.(STARTING_AGAIN, attempt, attempt);
      await sleep(randomInt(Math.min(MAX_BACKOFF_MS, 5 * 2 ** attempt)));
    }
  }
  throw new Refusal('ledger-busy', `Other writers got in first ${MAX_ATTEMPTS} times.`, {
    remedy: 'Nothing was recorded. Try again.',
  });
}

async function attemptOnce(ledger: Ledger, request: Request, work: Work): Promise<Receipt> {
  const { store } = ledger.storage;
  const lastWrite = new LastWrite(ledger.settings);
  const noted = lastWrite.read();
  const all = await ledger.events();
  const fault = lastWrite.faultOf(ledger.storage.local, noted);
  const trial = request.dryRun && leaveOut(all.slice(0, request.at), request.without ?? new Set());
  const recorded = trial ? trial.events : all;
  const start = recorded.length;
  const identity = requestOf(request);
  const { command, actor, progress, dryRun = false } = request;

  const unrecorded: Timeline['unrecorded'] = [];
  let timeline: Timeline | undefined;
  const snapshotsFor = (own: Book): SnapshotCache => {
    // The first book is the transaction's. Its views of earlier positions lie on the same line.
    timeline ??= { events: own.events, recorded: start, unrecorded };
    return new SnapshotCache(ledger.snapshotFiles, timeline, () => own.head);
  };
  const transaction = new LedgerTransaction(recorded, {
    command,
    actor,
    now: ledger.now(),
    progress,
    dryRun,
    snapshotsFor: trial ? (own) => trial.apart(snapshotsFor(own)) : snapshotsFor,
    blobs: store.blobs,
    loss: fault && { noted: noted!, fault },
  });
  const clockWarning = ledger.clockWarning();
  if (clockWarning) transaction.warn(clockWarning);

  const repeated = identity && (await earlierReceipt(ledger, transaction.book, identity));
  if (repeated) return repeated;

  const outcome = completeCommand(transaction, await unlessEventsAreLost(transaction, work));
  const events = transaction.book.head - start;
  const receipt = {
    ...outcome,
    events,
    position: dryRun ? start : start + events,
    warnings: transaction.warnings,
  };
  if (dryRun) return receipt;
  if (needsSoundLog(transaction.emitted, outcome)) {
    const { requireSoundEvents } = await import('../store/proof/check-events');
    requireSoundEvents(ledger, start);
  }
  if (events === 0) return receipt;

  await store.append(start, sealedEvents(ledger, transaction, identity));
  // From here the command has landed, and must be reported so whatever else fails.
  const warnOf = (error: unknown): void =>
    transaction.warn(
      `This was recorded, but what follows a command failed: ${toFailure(error).message}`,
    );
  try {
    await ledger.storage.catchUp();
    snapshotsFor(transaction.book).keepUnrecorded();
    transaction.warnings.push(...(await witness(ledger, transaction.emitted)));
  } catch (error) {
    warnOf(error);
  }
  for (const step of transaction.onceRecorded) await step().catch(warnOf);
  if (identity) await keepReceipt(store.blobs, identity, receipt).catch(warnOf);
  return receipt;
}

const OFFICIAL_ACTS = [levelsPublished, levelsRestated, correctionCarriedForward, decisionMade];

/**
 * A misfiled event is simply not seen, be it a fact, a vote or the turning on of a control. So it
 * may also be why work was held. Ending someone's access never waits for a repair.
 */
const needsSoundLog = (events: readonly Recorded[], { doneAlone, holds = [] }: Outcome): boolean =>
  holds.length > 0 ||
  events.some(
    (event) =>
      OFFICIAL_ACTS.some(({ type }) => type === event.type) ||
      (doneAlone !== undefined && event.type !== accessRevoked.type),
  );

/** On a log that has lost events, only a command that begins by accepting the loss may land. */
async function unlessEventsAreLost(transaction: LedgerTransaction, work: Work): Promise<Outcome> {
  const { loss, dryRun } = transaction;
  if (loss && dryRun) transaction.warn(loss.fault.message);
  if (!loss || dryRun) return work(transaction);
  const isAccepted = (): boolean => transaction.emitted[0]?.type === lossAccepted.type;
  try {
    const outcome = await work(transaction);
    if (isAccepted()) return outcome;
  } catch (error) {
    // Any other refusal may be only a result of the loss.
    if (isAccepted() || !(error instanceof Refusal)) throw error;
  }
  throw loss.fault;
}

function sealedEvents(
  ledger: Ledger,
  transaction: Transaction,
  request: Cause['request'],
): Iterable<SealedEvent> {
  const { emitted, start, progress } = transaction;
  const startChain = ledger.storage.local.chain(start);
  const { recordedAt, clockTime } = ledger.stamp();
  return {
    *[Symbol.iterator]() {
      let chain = startChain;
      for (const event of emitted) {
        const cause = event.position === start + 1 ? { ...event.cause, request } : event.cause;
        const version = currentVersion(event.type);
        const { position, type, kind, date, family, actor, correction, data } = event;
        const sealed = seal(
          {
            position,
            type,
            kind,
            date,
            family,
            format: LEDGER_FORMAT,
            version,
            recordedAt,
            clockTime,
            actor,
            cause,
            correction,
            data,
          },
          chain,
        );
        chain = sealed.chain;
        progress('Recording', event.position - start, emitted.length);
        yield sealed;
      }
    },
  };
}
