import type { Position } from '../../../domain/event';
import { isWatched } from '../../../projections/access/clearance';
import { indexMeantBy, requirePublicFamily } from '../../../projections/access/public-indices';
import { hasRole, INSIDERS, requireRole } from '../../../projections/access/require-role';
import type { Answer } from '../../../projections/answer';
import type { Ledger } from '../store/ledger';
import type { Progress } from '../../../projections/progress';
import type { View } from '../../../projections/view';
import type { Reader } from './need-to-know';
import { badParameter, type Given, type Parameters, readParameters } from './parameters';
import { FAMILY, INDEX, type Query } from './query';

export interface Question extends Reader {
  readonly given: Readonly<Partial<Record<string, string>>>;
  readonly knownAt?: string | undefined;
  readonly progress?: Progress | undefined;
}

/** Answers a query for any door. Only an insider learns the position that the answer is from. */
export async function ask(
  ledger: Ledger,
  query: Query,
  question: Question,
): Promise<{ answer: Answer; position?: Position }> {
  const { actor, knownAt, progress } = question;
  requireRole(actor, query.roles, query.path);
  const insider = hasRole(actor, INSIDERS);
  // Positions would let a subscriber count what has been recorded and not yet announced.
  if (knownAt !== undefined) requireRole(actor, INSIDERS, 'known-at');
  const given = readQuestion(query, question.given);
  const run = async (view: View): Promise<Answer> => {
    if (!insider && query.parameters.family === FAMILY)
      requirePublicFamily(view.book, given.family as string);
    const meant = Object.entries(given).map(([name, value]) => [
      name,
      query.parameters[name] === INDEX ? indexMeantBy(view.book, actor, value as string) : value,
    ]);
    return query.run(Object.fromEntries(meant), { view, actor, ledger });
  };

  const asked = await ledger.view(knownAt, progress);
  const present = knownAt === undefined ? asked : await ledger.view();
  const vetting =
    actor.families || isWatched(present.book, actor) ? await import('./need-to-know') : undefined;
  const position = asked.book.head;
  const answer = await (
    vetting?.answerInConfidence(ledger, query, question, [present, asked], run) ?? run(asked)
  ).catch((error) => ledger.throwCause(error));
  return insider ? { answer, position } : { answer };
}

/** A query's parameters, from the text that a door or a job holds. */
export function readQuestion({ parameters }: Query, sent: Question['given']): Given<Parameters> {
  const given = readParameters(parameters, sent);
  const { from, to } = given;
  if (from && to && from > to) throw badParameter('from', `from (${from}) is after to (${to}).`);
  return given;
}
