import { canonicalJson } from '../../../domain/canonical-json';
import type { Actor, Correction, Draft, Recorded } from '../../../domain/event';
import { Book } from '../../../projections/book';
import { completeCommand } from '../../../projections/recording/complete-command';
import { previewOf } from '../../../projections/recording/preview';
import { Transaction } from '../../../projections/recording/transaction';
import { SnapshotCache, type Timeline } from '../../../projections/snapshot-cache';
import { View } from '../../../projections/view';
import { readers } from './readers';
import { emitting, type Work, type Command, commands } from './commands';
import { facts, type Facts } from './facts';
import { snapshotsInMemory } from './snapshots';
import { inAdvance } from '../in-advance';

export const STAFF: Actor = { name: 'Administrator', roles: ['admin', 'operator', 'secretary'] };

const NAMES_A_FINDING = /\[\d{8}-\w+]|^`index-ledger findings`/;

export interface Step {
  now: string;
  actor?: Actor;
  document?: Command | Command[];
  facts?: Facts;
  drafts?: Draft[];
  correction?: Correction;
}

/**
 * Events in memory. Given a history, when a command runs, then it returns the events that it recorded
 * or throws its refusal, and the readers show the result. All of it is the product's own logic.
 */
export function history({
  now = '2020-01-06T07:00:00.000Z',
  events = [] as readonly Recorded[],
} = {}) {
  const book = new Book(events);
  const snapshots = snapshotsInMemory();
  /** As in a ledger, time never runs backwards. */
  const moment = () => [now, book.events.at(-1)?.recordedAt ?? ''].sort()[1]!;

  /** The book as known now, or at an earlier position. */
  function view(position?: number): View {
    const timeline = { events: book.events, recorded: book.head, unrecorded: [] };
    const snapshotsFor = (own: Book) => new SnapshotCache(snapshots, timeline, () => own.head);
    const present = new View(book, { snapshotsFor, now: moment() });
    return position === undefined
      ? present
      : present.asOf(position, book.event(position).recordedAt);
  }

  function attempt(work: Work, actor: Actor) {
    let timeline: Timeline | undefined;
    const snapshotsFor = (own: Book) => {
      timeline ??= { events: own.events, recorded: book.head, unrecorded: [] };
      return new SnapshotCache(snapshots, timeline, () => own.head);
    };
    const setting = { command: 'test', actor, now: moment(), snapshotsFor };
    const transaction = inAdvance(new Transaction(book.events, setting));
    const outcome = completeCommand(transaction, work(transaction));
    // Events are read back as a log would give them: plain JSON, with its keys in order.
    const emitted: any[] = transaction.emitted.map((event) =>
      JSON.parse(canonicalJson({ ...event, cause: event.cause, data: event.data })),
    );
    // Made-up closes stand still or jump, so the findings that are named come apart from the warnings.
    const named = transaction.warnings.filter((line) => NAMES_A_FINDING.test(line));
    const warnings = transaction.warnings.filter((line) => !named.includes(line));
    const receipt = { ...outcome, emitted, warnings, named };
    return { receipt, keepSnapshots: () => snapshotsFor(transaction.book).keepUnrecorded() };
  }

  /** Runs any work as one command, which lands whole or not at all. */
  function run(work: Work, actor = STAFF) {
    const { receipt, keepSnapshots } = attempt(work, actor);
    for (const event of receipt.emitted) book.apply(event);
    keepSnapshots();
    return receipt;
  }

  const steps: Step[] = [];
  function take(step: Omit<Step, 'now'>, work: Work) {
    const receipt = run(work, step.actor);
    steps.push({ ...step, now: moment() });
    return receipt;
  }
  const record = (document: Command | Command[], actor = STAFF) =>
    take({ document, actor }, commands(document));

  return {
    book,
    view,
    /** The commands and imports that have landed, so that a stored ledger can be given the same. */
    steps,
    now: moment,
    setClock: (to: string) => void (now = new Date(to).toISOString()),
    /** Another history with the same past, which goes its own way from here. */
    branch: () => history({ now, events: book.events }),

    run,
    record,
    /** What some `commands(…)` or `facts(…)` would change. It records nothing. */
    preview: (work: Work) =>
      attempt((transaction) => previewOf(transaction, work(transaction)), STAFF).receipt,
    /** Records events as they are, without asking any rule. */
    given: (...drafts: Draft[]) => take({ drafts }, emitting(drafts)),
    define: (...definitions: object[]) => record({ command: 'define', definitions }),
    import: (given: Facts, correction?: Correction) =>
      take({ facts: given, correction }, facts(given, correction)),
    publish: (through?: string) => record({ command: 'publish', through }),
    recalculate: (decision?: string) => record({ command: 'recalculate', decision }),

    ...readers(view),
  };
}

export type History = ReturnType<typeof history>;
