import { isMarketDate, yearOf } from '../../../domain/calendar/market-date';
import type { Actor } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import { audienceOf, isWatched } from '../../../projections/access/clearance';
import { isTable, type Table } from '../../../projections/answer';
import type { Ledger } from '../../ledger/store/ledger';
import { ask, type Question } from '../../ledger/core/ask';
import { QUERIES } from '../../ledger/catalogue/queries';
import type { Query } from '../../ledger/core/query';
import { dependenceOf, ResponseCache } from './response-cache';
import { readRequest, type Sent } from './read-request';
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
/** A longer range of dates is cheaper to ask for at once. */
const YEARS_JOINED = 3;

/** Rows for readers who want another page of an answer, or another range of its dates. */
const cache = new ResponseCache<Answered>(ROWS_KEPT);

export async function handle(ledger: Ledger, { name, actor, sent }: Reading): Promise<Rendered> {
  const query = await QUERIES[name]!();
  const request = readRequest(query, sent);
  const question = { actor, knownAt: request.knownAt, given: request.paging.given };
  // Whole years could show more than was asked for, and that would be recorded as read.
  const isCut = query.timeless && query.dated && !isWatched((await ledger.view()).book, actor);
  const answer = isCut ? fromWholeYears : query.timeless ? keptOrAsked : ask;
  return render(name, await answer(ledger, query, question), request);
}

async function keptOrAsked(ledger: Ledger, query: Query, question: Question): Promise<Answered> {
  const { actor, knownAt, given } = question;
  const { book } = await ledger.view();
  const [log, audience] = [book.events, audienceOf(book, actor)];
  if (audience === undefined) return ask(ledger, query, question);
  const position = log.length;
  const key = JSON.stringify([query.path, audience, knownAt, given]);
  const found = cache.get(key, log, dependenceOf(query, given, knownAt));
  const earlier = found?.value.position;
  const value = found
    ? { ...found.value, ...(earlier && found.position < position && { position }) }
    : await ask(ledger, query, question);
  const size = isTable(value.answer) ? value.answer.rows.length : 0;
  if (size >= ROWS_WORTH_KEEPING) cache.set(key, log, { value, size, position });
  return value;
}

/** Cuts a range of dates from calendar years, which many different ranges share. */
async function fromWholeYears(ledger: Ledger, query: Query, question: Question): Promise<Answered> {
  const { from, to } = question.given;
  if (!isMarketDate(from) || !isMarketDate(to) || yearOf(to) - yearOf(from) >= YEARS_JOINED)
    return keptOrAsked(ledger, query, question);

  const head = (await ledger.events()).length;
  const years: Answered[] = [];
  try {
    for (let year = yearOf(from); year <= yearOf(to); year++) {
      const given = { ...question.given, from: `${year}-01-01`, to: `${year}-12-31` };
      years.push(await keptOrAsked(ledger, query, { ...question, given }));
    }
  } catch (error) {
    // What stops the calculation may lie beyond the dates that are wanted.
    if (error instanceof Refusal) return ask(ledger, query, question);
    throw error;
  }
  // Years from two positions of the log would make an answer that never held.
  if ((await ledger.events()).length !== head) return ask(ledger, query, question);
  const rows = years
    .flatMap(({ answer }) => (answer as Table).rows)
    .filter(({ date }) => (date as string) >= from && (date as string) <= to);
  return { ...years[0], answer: { ...(years[0]!.answer as Table), rows } };
}
