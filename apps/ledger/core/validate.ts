import 'reflect-metadata';
import { plainToInstance, Transform, Type } from 'class-transformer';
import {
  IsOptional,
  ValidateBy,
  ValidateNested,
  validateSync,
  type ValidationError,
} from 'class-validator';
import { type Problem, Refusal } from '../../../domain/refusal';
import { declarationsOf, type Declared } from './field-declarations';

const MAX_PROBLEMS = 100;

/** Every door's bodies pass through here. It refuses unknown fields, and names every bad one. */
export function validateBody<Body extends object>(
  type: new () => Body,
  raw: unknown,
  what: string,
): Body {
  if (typeof raw !== 'object' || raw === null || Array.isArray(raw)) {
    throw new Refusal('invalid-command', `${what} must be a set of fields.`);
  }
  register(type);
  const body = plainToInstance(type, raw);
  const errors = validateSync(body, {
    whitelist: true,
    forbidNonWhitelisted: true,
    forbidUnknownValues: false,
  });
  const problems = errors.flatMap((error) => problemsOf(error, '')).slice(0, MAX_PROBLEMS);
  if (problems.length > 0)
    throw new Refusal('invalid-command', `${what} is not valid.`, { problems });
  return body;
}

const REGISTERED = new WeakSet<object>();

/** Tells class-validator of a body's fields, and of those of the bodies within it. */
function register(body: new () => object): void {
  for (const [prototype, fields] of declarationsOf(body)) {
    if (REGISTERED.has(prototype)) continue;
    REGISTERED.add(prototype);
    for (const [name, declared] of fields) {
      for (const decorate of decoratorsOf(name, declared)) decorate(prototype, name);
      if (declared.value.nested) register(declared.value.nested());
    }
  }
}

function decoratorsOf(name: string, { value, optional }: Declared): PropertyDecorator[] {
  const message = ({ value: given }: { value: unknown }): string =>
    given === undefined
      ? `is missing; it must be ${value.wanted}`
      : `must be ${value.wanted}, not ${JSON.stringify(given).slice(0, 60)}`;
  return [
    ValidateBy(
      { name: 'field', validator: { validate: (given) => value.accepts(given) } },
      { message },
    ),
    ...(optional ? [IsOptional()] : []),
    ...(value.nested ? [ValidateNested(), Type(value.nested)] : []),
    Transform(({ value: given, obj }) => {
      const raw: unknown = value.nested ? given : (obj as Record<string, unknown>)[name];
      return raw === null || raw === undefined ? undefined : (value.read?.(raw) ?? raw);
    }),
  ];
}

function problemsOf(
  { property, constraints, children = [] }: ValidationError,
  parent: string,
): Problem[] {
  const field = parent === '' ? property : `${parent}.${property}`;
  if (constraints?.whitelistValidation)
    return [{ field, message: `${field} is not a known field.` }];
  if (constraints?.field) return [{ field, message: `${field} ${constraints.field}.` }];
  if (constraints) return [{ field, message: `${field} must be a set of fields.` }];
  return children.flatMap((child) => problemsOf(child, field));
}
