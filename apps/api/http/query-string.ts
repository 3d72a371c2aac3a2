import type { FastifyRequest } from 'fastify';
import { Refusal } from '../../../domain/refusal';

export type Pair = readonly [name: string, value: string];

export const badParameter = (field: string, message: string, remedy?: string): Refusal =>
  new Refusal('bad-parameter', message, { field, remedy });

export const pairsOf = ({ query }: FastifyRequest): Pair[] =>
  Object.entries(query as Record<string, string | string[]>).flatMap(([name, values]) =>
    [values].flat().map((value): Pair => [name, value]),
  );

/** Refuses a name that is not known, since a mistyped `dry-run` must not record anything. */
export function onlyKnown(
  pairs: readonly Pair[],
  known: readonly string[],
): Partial<Record<string, string>> {
  const given: Record<string, string> = {};
  for (const [name, value] of pairs) {
    if (!known.includes(name))
      throw badParameter(
        name,
        `There is no parameter ${name}.`,
        known[0] && `Use: ${known.join(', ')}.`,
      );
    if (name in given) throw badParameter(name, `${name} is given twice.`);
    given[name] = value;
  }
  return given;
}

/** A flag with no value is set. */
export function flagOf(name: string, value: string | undefined): boolean {
  if (value === undefined || value === 'false') return false;
  if (value === '' || value === 'true') return true;
  throw badParameter(name, `${name} must be true or false, not "${value}".`);
}

/** A timestamp's `+` arrives as a space unless it was escaped. */
export const knownAtOf = (value: string | undefined): string | undefined =>
  value?.replace(/(:\d\d(?:[.,]\d+)?) (\d\d(?::?\d\d)?)$/, '$1+$2');
