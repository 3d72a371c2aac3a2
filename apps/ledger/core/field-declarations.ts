/** One kind of value that a body or a parameter can hold: how it is read, checked and described. */
export interface Value<Type = unknown> {
  /** Never set. It tells the compiler what an accepted value is. */
  readonly type?: Type;
  /** Completes "must be …". */
  readonly wanted: string;
  /** Its JSON Schema, for the API's description. */
  schema(): Record<string, unknown>;
  read?(raw: unknown): unknown;
  accepts(value: unknown): boolean;
  /** For an object or a list of objects, the class that declares its fields. */
  readonly nested?: () => new () => object;
}

export interface Declared {
  readonly value: Value;
  readonly description: string;
  readonly optional: boolean;
}

const DECLARED = new WeakMap<object, Map<string, Declared>>();

/**
 * Declares a field of a command's body. Only `validate.ts` loads class-validator and hands it these,
 * so a query can use the same kinds without that cost.
 */
export const Field = (value: Value, description: string): PropertyDecorator =>
  declare({ value, description, optional: false });
export const Optional = (value: Value, description: string): PropertyDecorator =>
  declare({ value, description, optional: true });

function declare(declared: Declared): PropertyDecorator {
  return (prototype, name) =>
    void DECLARED.set(prototype, (DECLARED.get(prototype) ?? new Map()).set(name, declared));
}

/** The prototypes of a body's class, its bases first, each with the fields that it declares. */
export function declarationsOf(body: new () => object): [object, Map<string, Declared>][] {
  const found: [object, Map<string, Declared>][] = [];
  for (let at: object | null = body.prototype; at; at = Object.getPrototypeOf(at))
    if (DECLARED.has(at)) found.unshift([at, DECLARED.get(at)!]);
  return found;
}

/** A body's JSON Schema, with the fields that it inherits. */
export function schemaOf(body: new () => object): Record<string, unknown> {
  const fields = declarationsOf(body).flatMap(([, declared]) => [...declared]);
  const required = fields.filter(([, { optional }]) => !optional).map(([name]) => name);
  return {
    type: 'object',
    additionalProperties: false,
    properties: Object.fromEntries(
      fields.map(([name, { value, description }]) => [name, { ...value.schema(), description }]),
    ),
    ...(required.length > 0 && { required }),
  };
}
