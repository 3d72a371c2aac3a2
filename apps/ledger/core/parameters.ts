import { Refusal } from '../../../domain/refusal';
import { declarationsOf, type Value } from './field-declarations';
import { flag } from './fields';

/** A named value in a query string, a path, a job's request or a command line. */
export interface Parameter<Type = unknown, Required extends boolean = boolean> {
  readonly takes: Value<Type>;
  readonly description: string;
  readonly required: Required;
}

/** By their names in flags and query strings, which are in kebab case. */
export type Parameters = Readonly<Record<string, Parameter>>;

/** The values of some parameters, once they have been read. */
export type Given<Declared extends Parameters> = {
  readonly [Name in keyof Declared]: Declared[Name] extends Parameter<infer Type, infer Required>
    ? Required extends true
      ? Type
      : Type | undefined
    : never;
};

export const required = <Type>(takes: Value<Type>, description: string): Parameter<Type, true> => ({
  takes,
  description,
  required: true,
});

export const optional = <Type>(
  takes: Value<Type>,
  description: string,
): Parameter<Type, false> => ({ takes, description, required: false });

/** The fields that a class declares, as parameters. */
export const parametersOf = (type: new () => object): Parameters =>
  Object.fromEntries(
    declarationsOf(type)
      .flatMap(([, fields]) => [...fields])
      .map(([name, { value, description, optional }]) => [
        name,
        { takes: value, description, required: !optional },
      ]),
  );

export const badParameter = (field: string, message: string, remedy?: string): Refusal =>
  new Refusal('bad-parameter', message, { field, remedy });

/** A flag with no value is set. */
const FLAGS = new Map<unknown, boolean>([
  ['', true],
  ['true', true],
  ['false', false],
]);

/**
 * Gives text that a caller sent the shape of a body. A name that is not known is refused, since a
 * mistyped `dry-run` must not record anything. Only a list may be given more than once.
 */
export function sortParameters(
  declared: Parameters,
  sent: Readonly<Record<string, unknown>>,
): Record<string, unknown> {
  const sorted: Record<string, unknown> = {};
  for (const [name, text] of Object.entries(sent)) {
    if (!Object.hasOwn(declared, name)) {
      const known = Object.keys(declared);
      const remedy = known[0] && `Use: ${known.join(', ')}.`;
      throw badParameter(name, `There is no parameter ${name}.`, remedy);
    }
    if (text === undefined) continue;
    const { takes } = declared[name]!;
    const isList = takes.schema().type === 'array';
    if (Array.isArray(text) && !isList) throw badParameter(name, `${name} is given twice.`);
    sorted[name] = isList ? [text].flat() : takes === flag ? (FLAGS.get(text) ?? text) : text;
  }
  return sorted;
}

/** Reads what a caller sent as text. */
export function readParameters<Declared extends Parameters>(
  declared: Declared,
  sent: Readonly<Record<string, unknown>>,
): Given<Declared> {
  const given = sortParameters(declared, sent);
  for (const [name, { takes, required }] of Object.entries(declared)) {
    if (given[name] === undefined) {
      if (required) throw badParameter(name, `${name} is missing.`);
      continue;
    }
    given[name] = takes.read?.(given[name]) ?? given[name];
    if (!takes.accepts(given[name]))
      throw badParameter(name, `${name} must be ${takes.wanted}, not "${String(sent[name])}".`);
  }
  return given as Given<Declared>;
}
