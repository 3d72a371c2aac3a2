import { isMarketDate, isMonth } from '../../../domain/calendar/market-date';
import type { Actor, Position } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import { indexMeantBy, requirePublicFamily } from '../../../projections/access/public-indices';
import { hasRole, INSIDERS, requireRole } from '../../../projections/access/require-role';
import type { Answer } from '../../../projections/answer';
import type { Ledger } from '../store/ledger';
import type { Progress } from '../../../projections/progress';
import { FAMILY, INDEX, type Query, type QueryParameter } from './query';

export interface Question {
  readonly actor: Actor;
  readonly given: Readonly<Partial<Record<string, string>>>;
  readonly knownAt?: string | undefined;
  readonly progress?: Progress | undefined;
}

/** Answers a query for any door. Only an insider learns the position that the answer is from. */
export async function ask(
  ledger: Ledger,
  query: Query<never>,
  question: Question,
): Promise<{ answer: Answer; position?: Position }> {
  const { actor, knownAt, progress } = question;
  requireRole(actor, query.roles, query.path);
  const insider = hasRole(actor, INSIDERS);
  // Positions would let a subscriber count what has been recorded and not yet announced.
  if (knownAt !== undefined) requireRole(actor, INSIDERS, 'known-at');
  const given = checkParameters(query, question.given);
  const view = await ledger.view(knownAt, progress);
  const position = view.book.head;
  if (!insider && query.parameters.family === FAMILY) requirePublicFamily(view.book, given.family!);
  const meant = Object.entries(given).map(([name, value]) => [
    name,
    value && query.parameters[name] === INDEX ? indexMeantBy(view.book, actor, value) : value,
  ]);
  const answer = await query.run(Object.fromEntries(meant) as never, { view, actor, ledger });
  return insider ? { answer, position } : { answer };
}

export function checkParameters(
  { parameters }: Query<never>,
  given: Question['given'],
): Question['given'] {
  const refusal = (field: string, message: string, remedy?: string): Refusal =>
    new Refusal('bad-parameter', message, { field, remedy });
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(parameters, name));
  if (unknown)
    throw refusal(
      unknown,
      `There is no parameter ${unknown}.`,
      `Use: ${Object.keys(parameters).join(', ')}.`,
    );
  for (const [name, parameter] of Object.entries(parameters)) {
    const value = given[name];
    if (value === undefined && parameter.required) throw refusal(name, `${name} is missing.`);
    const wanted = value === undefined ? undefined : misfit(parameter, value);
    if (wanted) throw refusal(name, `${name} must be ${wanted}, not "${value}".`);
  }
  if (given.from && given.to && given.from > given.to)
    throw refusal('from', `from (${given.from}) is after to (${given.to}).`);
  return Object.fromEntries(
    Object.entries(given).filter(
      ([name, value]) => parameters[name]!.takes !== 'flag' || value === 'true',
    ),
  );
}

/** What the value should have been, if it is not. */
function misfit({ takes }: QueryParameter, value: string): string | undefined {
  if (typeof takes !== 'string')
    return takes.includes(value) ? undefined : `one of ${takes.join(', ')}`;
  const [fits, wanted] = {
    text: [value !== '' && value.length <= 1000, 'text of 1 to 1000 characters'],
    date: [isMarketDate(value), 'a date such as 2019-07-01'],
    month: [isMonth(value), 'a month such as 2019-09'],
    count: [/^\d{1,15}$/.test(value), 'a whole number'],
    flag: [value === 'true' || value === 'false', 'true or false'],
  }[takes] as [boolean, string];
  return fits ? undefined : wanted;
}
