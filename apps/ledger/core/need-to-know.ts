import { isDeepStrictEqual } from 'node:util';
import { businessRead, auditPackExported } from '../../../domain/access/reads';
import { type Actor, draft, type Recorded } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import { isConfined, isWatched, mayBeConfined } from '../../../projections/access/clearance';
import { hiddenFrom, withDependants } from '../../../projections/access/hidden-events';
import { mattersRead, unreleasedMatters } from '../../../projections/access/unreleased-matters';
import type { Answer } from '../../../projections/answer';
import { governanceContext } from '../../../projections/governance';
import type { View } from '../../../projections/view';
import type { Ledger } from '../store/ledger';
import type { Query } from './query';
import { transact } from './transact';

/** With more unread matters than this, an answer that shows one counts as showing them all. */
const MATTERS_TOLD_APART = 12;

export interface Reader {
  readonly actor: Actor;
  /** Told if the read cannot be recorded. Without it, the answer is then withheld. */
  readonly onUnrecorded?: ((reason: string) => void) | undefined;
}

/**
 * Answers from a view that lacks what the caller may not read, and records what they then learn.
 * They have read a matter if the answer would be different without it, so no query has to say.
 */
export async function answerInConfidence(
  ledger: Ledger,
  query: Query,
  { actor, onUnrecorded }: Reader,
  [present, asked]: readonly [View, View],
  run: (view: View) => Promise<Answer>,
): Promise<Answer> {
  if (query.needsWholeRecord) requireWholeRecord(present, actor);
  const hidden = hiddenFrom(present, actor);
  const isWatching = isWatched(present.book, actor) && !query.showsNoBusiness;
  const known = present.book.project(mattersRead).get(actor.name);
  const unread = (isWatching ? mattersWithin(present, asked) : []).filter(
    ([id, events]) => !known?.has(id) && events.some(({ position }) => !hidden.has(position)),
  );
  // The present book grows while the query waits, and what it gains has not been vetted.
  const view = mayBeConfined(actor) || unread.length > 0 ? asked.without(hidden) : asked;
  const outcome = await outcomeOf(run(view));

  const shows = async (events: readonly Recorded[]): Promise<boolean> => {
    const lacking = view.without(withDependants(view.book.events, events));
    // An answer that cannot be made at all without them depends on them.
    const other = await outcomeOf(run(lacking)).then(plain, () => undefined);
    return !isDeepStrictEqual(plain(outcome), other);
  };
  const matters: string[] = [];
  if (unread.length > 0 && (await shows(unread.flatMap(([, events]) => events)))) {
    const isApart = unread.length > 1 && unread.length <= MATTERS_TOLD_APART;
    for (const [id, events] of isApart ? unread : []) if (await shows(events)) matters.push(id);
    if (matters.length === 0) matters.push(...unread.map(([id]) => id));
    await transact(ledger, { command: 'read', actor }, (transaction) => {
      const recorded = transaction.book.project(mattersRead).get(actor.name);
      const data = { query: query.path, matters: matters.filter((id) => !recorded?.has(id)) };
      if (data.matters[0]) transaction.emit(draft(businessRead, { date: transaction.today }, data));
      return { summary: businessRead.describe(data) };
    }).catch(reportTo(onUnrecorded));
  }
  if (outcome instanceof Refusal) throw outcome;
  return outcome;
}

/** Refuses a member what must be whole, such as a pack, which could not otherwise prove itself. */
export function requireWholeRecord({ book }: View, actor: Actor): void {
  if (!isConfined(book, actor)) return;
  throw new Refusal('forbidden', "This holds every body's confidential business.", {
    remedy: 'Under need-to-know it is not for a member. Ask the secretary or an auditor.',
  });
}

/** Comes before every export, so that a pack of the whole log tells of itself. */
export async function recordExport(
  ledger: Ledger,
  { actor, onUnrecorded }: Reader,
  knownAt: string | undefined,
): Promise<void> {
  const present = await ledger.view();
  requireWholeRecord(present, actor);
  if (!isWatched(present.book, actor)) return;
  const past = knownAt === undefined ? undefined : await ledger.view(knownAt);
  await transact(ledger, { command: 'export', actor }, (transaction) => {
    const asked = past ?? transaction;
    const matters = mattersWithin(transaction, asked).map(([id]) => id);
    const data = { through: asked.book.head, matters };
    transaction.emit(draft(auditPackExported, { date: transaction.today }, data));
    return { summary: auditPackExported.describe(data) };
  }).catch(reportTo(onUnrecorded));
}

/** The matters that are unreleased now, and had begun by the time that is asked about. */
const mattersWithin = (present: View, asked: View): [string, Recorded[]][] =>
  [...unreleasedMatters(governanceContext(present))].filter(
    ([, [first]]) => first!.position <= asked.book.head,
  );

/** A refusal can tell as much as an answer. */
const outcomeOf = (answer: Promise<Answer>): Promise<Answer | Refusal> =>
  answer.catch((error: unknown) => (error instanceof Refusal ? error : Promise.reject(error)));

const plain = (outcome: Answer | Refusal): unknown =>
  outcome instanceof Refusal ? [outcome.message, outcome.details] : outcome;

const reportTo =
  (onUnrecorded: Reader['onUnrecorded']) =>
  (error: Error): void => {
    if (!onUnrecorded) throw error;
    onUnrecorded(`This read could not be recorded. ${error.message}`);
  };
