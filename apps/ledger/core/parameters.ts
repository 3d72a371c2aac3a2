import { Refusal } from '../../../domain/refusal';
import { flag, type Value } from './fields';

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

export const badParameter = (field: string, message: string, remedy?: string): Refusal =>
  new Refusal('bad-parameter', message, { field, remedy });

/** A flag with no value is set. */
const FLAGS = new Map<unknown, boolean>([
  ['', true],
  ['true', true],
  ['false', false],
]);

/**
 * Reads what a caller sent as text. A name that is not known is refused, since a mistyped `dry-run`
 * must not record anything. Only a parameter that takes a list may be given more than once.
 */
export function readParameters<Declared extends Parameters>(
  declared: Declared,
  sent: Readonly<Record<string, unknown>>,
): Given<Declared> {
  const known = Object.keys(declared);
  const unknown = Object.keys(sent).find((name) => !Object.hasOwn(declared, name));
  if (unknown !== undefined) {
    const remedy = known[0] && `Use: ${known.join(', ')}.`;
    throw badParameter(unknown, `There is no parameter ${unknown}.`, remedy);
  }
  const given: Record<string, unknown> = {};
  for (const [name, parameter] of Object.entries(declared)) {
    if (sent[name] !== undefined) given[name] = valueOf(name, parameter.takes, sent[name]);
    else if (parameter.required) throw badParameter(name, `${name} is missing.`);
  }
  return given as Given<Declared>;
}

function valueOf(name: string, takes: Value, sent: unknown): unknown {
  const isList = takes.schema().type === 'array';
  if (Array.isArray(sent) && !isList) throw badParameter(name, `${name} is given twice.`);
  const raw = isList ? [sent].flat() : takes === flag ? (FLAGS.get(sent) ?? sent) : sent;
  const value = takes.read?.(raw) ?? raw;
  if (takes.accepts(value)) return value;
  throw badParameter(name, `${name} must be ${takes.wanted}, not "${String(sent)}".`);
}
