import 'reflect-metadata';
import { plainToInstance } from 'class-transformer';
import { validateSync, type ValidationError } from 'class-validator';
import { type Problem, Refusal } from '../../../domain/refusal';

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
