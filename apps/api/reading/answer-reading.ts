import { END } from '../../../domain/calendar/market-date';
import type { Actor } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import { isTable, type Table } from '../../ledger/answer';
import type { Ledger } from '../../ledger/ledger';
import { ask, type Question } from '../../ledger/queries/ask';
import { QUERIES } from '../../ledger/queries/catalogue';
import type { Query } from '../../ledger/queries/query';
import { historyOf } from './history';
import { readRequest, type Sent } from './read-request';
import { Recent } from './recent';
import { render, type Rendered } from './render';

/** A request for a query, as a reading thread gets it. */
export interface Reading {
  readonly name: string;
  readonly actor: Actor;
  readonly sent: Sent;
}

type Answered = Awaited<ReturnType<typeof ask>>;

const ROWS_KEPT = 200_000;
/** A shorter answer is soon worked out again, and has no second page to speak of. */
const ROWS_WORTH_KEEPING = 100;

/** Rows for readers who want another page of an answer, or another range of its dates. */
const kept = new Recent<Answered>(ROWS_KEPT);

export async function handle(ledger: Ledger, { name, actor, sent }: Reading): Promise<Rendered> {
  const query = await QUERIES[name]!();
  const request = readRequest(query, sent);
  const question = { actor, knownAt: request.knownAt, given: request.paging.given };
  const answer = !query.timeless ? ask : query.dated ? fromAllDates : keptOrAsked;
  return render(name, await answer(ledger, query, question), request);
}

async function keptOrAsked(
  ledger: Ledger,
  query: Query<never>,
  question: Question,
): Promise<Answered> {
  const { actor, knownAt, given } = question;
  const key = JSON.stringify([await historyOf(ledger), query.path, actor.roles, knownAt, given]);
  const found = kept.get(key);
  if (found) return found;
  const answered = await ask(ledger, query, question);
  const rows = isTable(answered.answer) ? answered.answer.rows.length : 0;
  if (rows >= ROWS_WORTH_KEEPING) kept.set(key, answered, rows);
  return answered;
}

async function fromAllDates(
  ledger: Ledger,
  query: Query<never>,
  question: Question,
): Promise<Answered> {
  const { from = '', to = END, ...given } = question.given;
  let all: Answered;
  try {
    all = await keptOrAsked(ledger, query, { ...question, given });
  } catch (error) {
    // What stops the calculation may lie beyond the dates that are wanted.
    if (error instanceof Refusal && to !== END) return ask(ledger, query, question);
    throw error;
  }
  const table = all.answer as Table;
  const rows = table.rows.filter(({ date }) => (date as string) >= from && (date as string) <= to);
  return { ...all, answer: { ...table, rows } };
}
