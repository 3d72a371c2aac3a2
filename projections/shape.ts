/** A JSON Schema, in the dialect of OpenAPI 3.0. One with a `title` becomes a named component. */
export type Schema = Readonly<Record<string, unknown>>;

/** What a value in an answer looks like: to the compiler, and in the API's description. */
export class Shape<Type = unknown> {
  /** Never set. It tells the compiler what the value is. */
  declare readonly type: Type;

  constructor(
    readonly schema: Schema,
    readonly isOptional: boolean = false,
  ) {}

  /** It may be left out. In a row's JSON, an empty cell is null. */
  optional(): Shape<Type | undefined> {
    return new Shape(this.schema, true);
  }

  orNull(): Shape<Type | null> {
    const { type, enum: words } = this.schema;
    const nullable = {
      type,
      nullable: true,
      ...(Array.isArray(words) && { enum: [...words, null] }),
    };
    return new Shape(extended(this.schema, nullable), this.isOptional);
  }

  described(description: string | undefined): Shape<Type> {
    return description ? new Shape(extended(this.schema, { description }), this.isOptional) : this;
  }

  /** Its name in the API's description, and so in clients. */
  named(title: string): Shape<Type> {
    return new Shape({ ...this.schema, title }, this.isOptional);
  }
}

/** A named schema is shared, so what one use adds stands outside it. */
const extended = (schema: Schema, more: Schema): Schema =>
  schema.title ? { allOf: [schema], type: schema.type, ...more } : { ...schema, ...more };

export type Fields = Readonly<Record<string, Shape>>;

type OptionalIn<Declared extends Fields> = {
  [Name in keyof Declared]: undefined extends Declared[Name]['type'] ? Name : never;
}[keyof Declared];

type Flat<Type> = { [Name in keyof Type]: Type[Name] };

/** An object that has these fields. */
export type Holding<Declared extends Fields> = Flat<
  { readonly [Name in Exclude<keyof Declared, OptionalIn<Declared>>]: Declared[Name]['type'] } & {
    readonly [Name in OptionalIn<Declared>]?: Declared[Name]['type'];
  }
>;

const plain =
  <Type>(schema: Schema) =>
  (description: string): Shape<Type> =>
    new Shape<Type>(schema).described(description);

function object<Declared extends Fields>(
  fields: Declared,
  description?: string,
): Shape<Holding<Declared>> {
  const entries = Object.entries(fields);
  const required = entries.filter(([, { isOptional }]) => !isOptional).map(([name]) => name);
  return new Shape<Holding<Declared>>({
    type: 'object',
    properties: Object.fromEntries(entries.map(([name, { schema }]) => [name, schema])),
    ...(required.length > 0 && { required }),
  }).described(description);
}

/** The shapes of what is sent out. What comes in is read by the kinds of commands' fields. */
export const is = {
  text: plain<string>({ type: 'string' }),
  /** Exact, and so written as a string. */
  decimal: plain<string>({ type: 'string', format: 'decimal' }),
  /** A count or a position. */
  integer: plain<number>({ type: 'integer' }),
  flag: plain<boolean>({ type: 'boolean' }),
  date: plain<string>({ type: 'string', format: 'date' }),
  moment: plain<string>({ type: 'string', format: 'date-time' }),
  anything: plain<unknown>({}),
  /** An object whose fields vary. */
  anyObject: plain<object>({ type: 'object', additionalProperties: true }),
  object,
  /** An object with these fields, and others that vary. */
  withOthers: <Declared extends Fields>(fields: Declared): Shape<Holding<Declared>> =>
    new Shape({ ...object(fields).schema, additionalProperties: true }),
  oneOf: <const Word extends string>(words: readonly Word[], description: string): Shape<Word> =>
    plain<Word>({ type: 'string', enum: words })(description),
  either: <First, Second>(first: Shape<First>, second: Shape<Second>): Shape<First | Second> =>
    new Shape({ anyOf: [first.schema, second.schema] }),
  listOf: <Item>(item: Shape<Item>, description?: string): Shape<readonly Item[]> =>
    new Shape<readonly Item[]>({ type: 'array', items: item.schema }).described(description),
  /** Values under names that vary. */
  mapOf: <Item>(item: Shape<Item>, description?: string): Shape<Readonly<Record<string, Item>>> =>
    new Shape<Record<string, Item>>({
      type: 'object',
      additionalProperties: item.schema,
    }).described(description),
};
